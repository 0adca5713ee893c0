//! Reads serde's input for `deserialize` and for drafts.
//!
//! Generated code has only a table of the fields and a `match` that reads one. The visitor is here,
//! so that it is type-checked once, and so that it can go on after a missing field, where serde's
//! derive has to stop. Off a tape, whatever needs a buffer is still left to that derive: `flatten`,
//! and enums that are not tagged externally.

/// In a debug build `$value` is passed as `$erased`, so that the function which takes it is compiled
/// once for all items. An optimised build needs to see through it.
macro_rules! shared {
    ($value:expr => $erased:ty) => {{
        #[cfg(debug_assertions)]
        let value: $erased = $value;
        #[cfg(not(debug_assertions))]
        let value = $value;
        value
    }};
}

/// A function that gives the `SHAPE` of `$item`. As with `shared!`, only an optimised build has a
/// type of its own for each item.
macro_rules! shape_of {
    ($item:ty) => {{
        #[cfg(debug_assertions)]
        let shape = $crate::__private::de::shape::Shape::getter(<$item>::SHAPE);
        #[cfg(not(debug_assertions))]
        let shape = || <$item>::SHAPE;
        shape
    }};
}

mod children;
mod flatten;
mod mode;
pub(crate) mod no_input;
mod record;
mod shape;
#[cfg(feature = "alloc")]
pub(crate) mod tape;

pub use serde::de::{MapAccess, VariantAccess};
pub use serde::{self, Deserialize, Deserializer};

pub use self::children::*;
pub use self::flatten::*;
pub use self::mode::*;
pub use self::no_input::{KeyQuery, KeyUse};
pub use self::record::*;
pub use self::shape::Absence::*;
pub use self::shape::Place::*;
pub use self::shape::*;
