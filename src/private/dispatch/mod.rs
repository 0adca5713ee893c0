//! The choices that rustc makes for a macro, which cannot see types.
//!
//! Stable Rust has no specialisation, so these use method lookup. Generated code calls a method on
//! a wrapper. If the wrapper has no such method for the user's type, rustc goes on through `Deref`
//! to the wrapper in its field `next`, and so on. The first that fits is taken. Unlike a bound,
//! that asks nothing of the user's type, and it sees only what is known of a generic one.

/// Implements `Deref` from each wrapper to the one in its field `next`.
macro_rules! falls_back {
    ($(impl[$($params:tt)*] $from:ty => $to:ty;)*) => {$(
        impl<$($params)*> core::ops::Deref for $from {
            type Target = $to;

            #[inline]
            fn deref(&self) -> &$to {
                &self.next
            }
        }
    )*};
}

mod child;
mod maybe;
mod mistakes;
mod recount;
mod through_options;
mod verdict;

pub use self::child::*;
pub use self::maybe::*;
pub use self::mistakes::*;
pub use self::recount::*;
pub use self::through_options::*;
pub use self::verdict::*;
