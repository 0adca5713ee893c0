//! The field types of the twin struct that serde's derive reads for `deserialize` and drafts.

use core::fmt::{self, Display};
use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny};

use crate::error::write_rejection;

/// A field that may be missing. Unlike `Option<T>` it reads exactly the bytes of a `T`, and does
/// not take `null` for a missing key.
pub struct Found<T>(pub Option<T>);

impl<T> Found<T> {
    pub fn missing() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Found<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(|value| Self(Some(value)))
    }
}

/// A `skip` member. Binary formats need its type to find where it ends.
pub struct Ignored<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Ignored<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            IgnoredAny::deserialize(deserializer)?;
        } else {
            T::deserialize(deserializer)?;
        }
        Ok(Self(PhantomData))
    }
}

/// The report of a struct with its own error type. serde's error is only text, so it lists every
/// failure that there is room for, also with `error = E`.
#[cfg(feature = "alloc")]
pub type Listed<E> = super::All<E>;
#[cfg(not(feature = "alloc"))]
pub type Listed<E> = super::First<E>;

#[cfg(feature = "alloc")]
type Failures<E> = alloc::vec::Vec<E>;
#[cfg(not(feature = "alloc"))]
type Failures<E> = E;

/// Turns what a [`Listed`] report holds into the format's error.
pub fn list_error<E: Display, Format: Error>(item: &'static str, failures: &Failures<E>) -> Format {
    struct List<'a, E>(&'static str, &'a [E]);

    impl<E: Display> Display for List<'_, E> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write_rejection(f, self.0, self.1.iter())
        }
    }

    #[cfg(not(feature = "alloc"))]
    let failures = core::slice::from_ref(failures);
    Format::custom(List(item, failures))
}
