//! Reads serde's input for `deserialize` and for drafts.
//!
//! Generated code has only a table of the fields and a `match` that reads one. The visitor is here,
//! so that it is type-checked once, and so that it can go on after a missing field, where serde's
//! derive has to stop. Off a tape, whatever needs a buffer is still left to that derive: `flatten`,
//! and enums that are not tagged externally.

/// In a debug build a closure is passed as `$erased`, so that the function which takes it is
/// compiled once for all items. An optimised build needs to see through it.
macro_rules! shared {
    (let $name:ident: $erased:ty = [$($borrow:tt)*] $closure:expr) => {
        #[cfg(debug_assertions)]
        let $name: $erased = $($borrow)* $closure;
        #[cfg(not(debug_assertions))]
        let $name = $closure;
    };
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
