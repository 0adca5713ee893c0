//! Reads a child whose violations join its parent's.

use core::fmt::{self, Display, Formatter};

use serde::de::Deserializer;

use super::no_input::{Claim, Request};
use super::record::Reading;
use crate::BuildError;
use crate::error::write_rejection;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read as a `nested` member or in a `Checked`",
    label = "this needs `#[builder(deserialize)]`, without `error` or `errors`",
    note = "a nested draft needs `draft(derive(serde::Deserialize))`",
    note = "the type may be inside an `Option`, `Box`, `Vec`, `VecDeque`, `BTreeMap` or `HashMap`"
)]
pub trait Nested<'de>: Sized {
    fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error>;

    /// What it does with a key if it is flattened. It is replaced where the type asks for all keys but uses only some.
    fn claim(key: &[u8]) -> Claim {
        Request::of(|probe| Self::read(probe)).claim(key)
    }
}

/// A child as it waits for its parent's finish.
pub type Child<T> = Option<Result<T, BuildError>>;

#[inline]
pub fn fill_nested<'de, T: Nested<'de>, D: Deserializer<'de>>(slot: &mut Child<T>, input: D) -> Result<bool, D::Error> {
    let outcome = T::read(input)?;
    *slot = Some(outcome.result);
    Ok(outcome.is_complete)
}

/// For a flattened `Option`, which would turn every error of the child into `None`.
pub fn fill_some<'de, T: Nested<'de>, D: Deserializer<'de>>(
    slot: &mut Child<Option<T>>,
    input: D,
) -> Result<bool, D::Error> {
    let outcome = T::read(input)?.map(Some);
    *slot = Some(outcome.result);
    Ok(outcome.is_complete)
}

/// The report of an item with its own error type. serde's error is only text, so it lists every failure that there is
/// room for, also with `error = E`.
#[cfg(feature = "alloc")]
pub type Listed<E> = crate::__private::All<E>;
#[cfg(not(feature = "alloc"))]
pub type Listed<E> = crate::__private::First<E>;

/// The item's name, and what a [`Listed`] report holds.
pub struct Listing<E>(pub &'static str, pub <Listed<E> as crate::__private::Sink>::Error);

impl<E: Display> Display for Listing<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        let failures = self.1.iter();
        #[cfg(not(feature = "alloc"))]
        let failures = core::iter::once(&self.1);
        write_rejection(f, self.0, failures)
    }
}
