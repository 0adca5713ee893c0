//! Reads serde's input for `deserialize` and for drafts.
//!
//! Generated code has only a table of the fields and a `match` that reads one. The visitor is here, so that it is
//! type-checked once, and so that it can go on after a missing field, where serde's derive has to stop. Whatever needs a
//! buffer is still left to that derive: `flatten`, and enums that are not tagged externally.

/// In a debug build a closure is passed as `$erased`, so that the function which takes it is compiled once for all items.
/// An optimised build needs to see through it.
macro_rules! shared {
    (let $name:ident: $erased:ty = [$($borrow:tt)*] $closure:expr) => {
        #[cfg(debug_assertions)]
        let $name: $erased = $($borrow)* $closure;
        #[cfg(not(debug_assertions))]
        let $name = $closure;
    };
}

mod buffered_enum;
#[cfg(feature = "alloc")]
mod collections;
mod flatten;
mod form;
mod key;
mod mode;
mod nested;
mod no_input;
mod origin;
mod record;
#[cfg(feature = "alloc")]
mod recover;
mod shape;
#[cfg(feature = "alloc")]
pub(crate) mod tape;
mod type_errors;
mod variants;
mod visitor;

pub use serde::de::{MapAccess, VariantAccess};
pub use serde::{self, Deserialize, Deserializer};

pub use self::buffered_enum::*;
#[cfg(feature = "alloc")]
pub(crate) use self::collections::*;
pub use self::flatten::*;
pub use self::form::*;
pub use self::mode::*;
pub use self::nested::*;
pub use self::no_input::{Asked, Claim};
pub use self::origin::*;
pub use self::record::*;
pub use self::shape::Absence::*;
pub use self::shape::Place::*;
pub use self::shape::*;
pub use self::type_errors::TypeErrors;
pub use self::variants::*;
pub use self::visitor::*;
