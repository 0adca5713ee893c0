//! Reads a child whose violations join its parent's.

use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error};

#[cfg(feature = "alloc")]
use super::full::{carries, gather};
use super::mode::{Gather, Mode, Reading};
use super::no_input::{Asked, Claim, Request};
use crate::__private::nested::{Recheck, child_trait};
use crate::__private::values::{Maybe, Otherwise};
use crate::BuildError;

child_trait! {
    #[error(
        message = "`{Self}` cannot be read as a `nested` member or in a `Checked`, `FullyChecked` or `CheckedForm`",
        label = "either the child lacks `#[builder(deserialize)]`, or `nested` does not know its container",
        note = "a nested draft needs `draft(derive(serde::Deserialize))`"
    )]
    pub trait Nested<'de>: Recheck + Sized {
        fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error>;

        /// What a key is to it if it is flattened. It is replaced where the type asks for all keys but uses only some.
        fn claim(asked: &Asked<'_>) -> Claim {
            Request::of(|probe| Self::read::<Gather, _>(probe)).claim(asked.key)
        }

        /// For a struct's draft: one that has met input, so that serde's defaults apply, and has nothing set.
        fn empty_draft() -> Option<Self> {
            None
        }
    }
}

/// A child as it waits for its parent's finish.
pub type Child<T> = Option<Result<T, BuildError>>;

#[inline]
pub fn fill_nested<'de, M: Mode, T: Nested<'de>, D: Deserializer<'de>>(
    slot: &mut Child<T>,
    input: D,
) -> Result<(), D::Error> {
    *slot = Some(well_formed(T::read::<M, D>(input))?);
    Ok(())
}

/// Makes a wrong type in a child the format's error again, as a draft or a `Checked` cannot hold it.
#[inline]
pub(crate) fn well_formed<T, E: Error>(reading: Reading<T, BuildError, E>) -> Reading<T, BuildError, E> {
    #[cfg(feature = "alloc")]
    if const { carries::<E>() } {
        return match reading {
            Ok(Err(error)) if error.is_malformed() => Err(gather::thrown(error)),
            other => other,
        };
    }
    reading
}

// Without a bound, a child that cannot be read is one error, at `fill_nested`.
impl<'de, T: Nested<'de>> Maybe<T> {
    pub fn empty_draft(&self) -> Option<T> {
        T::empty_draft()
    }
}

impl<T> Otherwise<T> {
    pub fn empty_draft(&self) -> Option<T> {
        None
    }
}

/// A child for serde's own impls to read.
pub(crate) struct Read<T, M>(pub(crate) Result<T, BuildError>, PhantomData<M>);

impl<'de, T: Nested<'de>, M: Mode> Deserialize<'de> for Read<T, M> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let reading = T::read::<M, D>(input);
        #[cfg(feature = "alloc")]
        if const { carries::<D::Error>() && !M::STOPS_AT_MISSING } {
            return Ok(Self(gather::caught(reading, "")?, PhantomData));
        }
        Ok(Self(reading?, PhantomData))
    }
}
