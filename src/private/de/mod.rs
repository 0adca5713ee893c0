//! Reads serde's input for `deserialize` and for drafts.
//!
//! Generated code has only a table of the fields and a `match` that reads one. The visitor is here, so that it is
//! type-checked once, and so that it can go on after a missing field, where serde's derive has to stop. Whatever needs a
//! buffer is still left to that derive: `flatten`, and enums that are not tagged externally.

#[cfg(feature = "alloc")]
mod collections;
mod flatten;
#[cfg(feature = "alloc")]
mod full;
mod key;
mod mode;
mod nested;
mod no_input;
mod origin;
mod record;
mod shape;
mod variants;
mod wrongs;

pub use serde::de::{MapAccess, VariantAccess};
pub use serde::{self, Deserialize, Deserializer};

#[cfg(feature = "alloc")]
pub(crate) use self::collections::*;
pub use self::flatten::*;
#[cfg(feature = "alloc")]
pub(crate) use self::full::read_fully;
pub use self::mode::*;
pub use self::nested::*;
pub use self::no_input::{Asked, Claim};
pub use self::origin::*;
pub use self::record::*;
pub use self::shape::Absence::*;
pub use self::shape::Place::*;
pub use self::shape::*;
pub use self::variants::*;
pub use self::wrongs::Wrongs;
