//! Reads structs and the variants of enums.

mod buffered_enum;
mod fields;
mod key;
mod positions;
#[cfg(feature = "alloc")]
mod recover;
mod type_errors;
mod variants;
mod visitor;

pub use self::buffered_enum::*;
pub use self::fields::*;
pub use self::type_errors::TypeErrors;
#[cfg(feature = "alloc")]
pub(super) use self::type_errors::UNKNOWN_KEYS;
pub use self::variants::*;
pub use self::visitor::*;
