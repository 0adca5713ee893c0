//! `nested` members: what a parent asks of a child.

/// Declares a trait that a child must have, with the note that all their errors share.
macro_rules! child_trait {
    ($(#[doc = $doc:literal])* #[error($($error:tt)*)] $($item:tt)*) => {
        $(#[doc = $doc])*
        #[diagnostic::on_unimplemented(
            $($error)*,
            note = "the child may not have `error` or `errors`; `nested = false` opts a member out of an `on(..)`",
            note = "`nested` knows `Option`, `Box`, `Rc`, `Arc`, arrays, slices, `Vec`, `VecDeque`, and std's sets and maps with `Display` keys; for `validate` also references",
            note = "for another container, leave `nested` off, and read a `FullyChecked` or check with `each`"
        )]
        $($item)*
    };
}

#[cfg(feature = "serde")]
pub(crate) use child_trait;

mod drafts;
#[cfg(feature = "alloc")]
pub(super) mod join;
mod recheck;
mod validate;

pub use self::drafts::*;
pub use self::recheck::*;
pub use self::validate::*;
