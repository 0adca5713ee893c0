//! What generated code calls. None of it is public API: it changes with the pinned macro crate.
//!
//! Generated code names even the prelude through here, as the user's module may shadow any of it.

pub(crate) mod bits;
pub(crate) mod children;
mod containers;
#[cfg(feature = "serde")]
pub mod de;
#[cfg(feature = "schema")]
pub mod description;
mod dispatch;
#[cfg(all(feature = "serde", feature = "alloc"))]
pub mod read;
mod report;
mod type_state;
mod values;

pub use core::clone::Clone;
pub use core::cmp::{Eq, PartialEq};
pub use core::convert::{From, Infallible, Into, TryFrom, TryInto};
pub use core::default::Default;
pub use core::fmt;
pub use core::future::{Future, IntoFuture};
pub use core::iter::{Extend, FromIterator, IntoIterator, Iterator};
pub use core::marker::{PhantomData, Send, Sized};
pub use core::ops::Deref;
pub use core::option::Option::{self, None, Some};
pub use core::pin::Pin;
pub use core::primitive::{bool, char, str, u8, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::str::FromStr;

#[cfg(feature = "alloc")]
pub use alloc::{boxed::Box, vec, vec::Vec};

pub use surebuild_macros::{builder, builders, hide, pairs};

pub use self::bits::*;
pub use self::children::*;
pub use self::dispatch::*;
pub use self::report::*;
pub use self::type_state::*;
pub use self::values::Slot::{Full, Vacant};
pub use self::values::*;
pub use crate::__surebuild_if_alloc as if_alloc;
#[cfg(feature = "regex")]
pub use crate::check::pattern::{LazyRegex, pattern_of};
pub use crate::state::{self, IsSet, IsUnset};
#[cfg(feature = "regex")]
pub use surebuild_macros::anchored;

// The macro crate cannot see the facade's features, so this chooses between two expansions for it.

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_if_alloc {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_if_alloc {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}
