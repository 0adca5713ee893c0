//! `nested` members, for `validate` and for drafts. Reading them is in `de`.

mod drafts;
#[cfg(feature = "alloc")]
pub(super) mod gather;
#[cfg(feature = "alloc")]
mod validate;

pub use self::drafts::*;
