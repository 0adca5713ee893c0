//! Reads a child whose violations join its parent's.

use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer};

use crate::__private::children::{Recheck, child_trait};
#[cfg(feature = "alloc")]
use crate::__private::de::mode::{InsideChecked, gives_up_at_missing, into_de_error};
use crate::__private::de::mode::{KeepViolations, Mode, Reading};
use crate::__private::de::no_input::{KeyQuery, KeyUse, Request};
use crate::__private::de::record::Child;
#[cfg(feature = "alloc")]
use crate::__private::de::tape;
use crate::__private::dispatch::{Maybe, Otherwise};
use crate::BuildError;

child_trait! {
    #[error(
        message = "`{Self}` cannot be read as a `nested` member or in a `Checked`, `FullyChecked` or `CheckedForm`",
        label = "either the child lacks `#[builder(deserialize)]`, or `nested` does not know its container",
        note = "a nested draft needs `draft(derive(serde::Deserialize))`"
    )]
    pub trait Nested<'de>: Recheck + Sized {
        /// The name of the item, for an error that comes before any item was reached.
        const TITLE: &'static str;

        fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error>;

        /// What a key is to it if it is flattened. An impl replaces this where the type asks for
        /// all keys but uses only some.
        fn key_use(query: &KeyQuery<'_>) -> KeyUse {
            Request::of(|probe| Self::read::<KeepViolations, _>(probe)).key_use(query.key)
        }

        /// For a struct's draft: one that has met input, so that serde's defaults apply, and has
        /// nothing set.
        fn empty_draft() -> Option<Self> {
            None
        }
    }
}

#[inline]
pub fn fill_nested<'de, M: Mode, T: Nested<'de>, D: Deserializer<'de>>(
    slot: &mut Child<T>,
    input: D,
) -> Result<(), D::Error> {
    store_child::<M, T, D>(slot, T::read::<M, D>(input))
}

/// It is apart from [`fill_nested`], so that a debug build has its copies of the child on the stack
/// once, and not at each level.
#[inline]
#[cfg_attr(not(feature = "alloc"), expect(clippy::extra_unused_type_parameters))]
fn store_child<'de, M: Mode, T, D: Deserializer<'de>>(
    slot: &mut Child<T>,
    reading: Reading<T, BuildError, D::Error>,
) -> Result<(), D::Error> {
    #[cfg(feature = "alloc")]
    if const { tape::may_be_from_tape::<D::Error>() } {
        *slot = Some(keep_as_data::<M, T, D>(reading?)?);
        return Ok(());
    }
    *slot = Some(reading?);
    Ok(())
}

/// Makes a child's violations the tape's error again if they include a wrong type, which a draft or
/// a `Checked` cannot hold, or if reading must give up.
#[cfg(feature = "alloc")]
#[inline]
fn keep_as_data<'de, M: Mode, T, D: Deserializer<'de>>(
    child: Result<T, BuildError>,
) -> Reading<T, BuildError, D::Error> {
    match child {
        Err(error) if error.is_malformed() => Err(into_de_error::<D>(error)),
        Err(error) if gives_up_at_missing::<M, D, D::Error>() && error.has_missing() => {
            Err(into_de_error::<D>(error))
        }
        child => Ok(child),
    }
}

/// Reads what a `Checked` holds.
#[inline]
pub(crate) fn read_checked<'de, T: Nested<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<T, BuildError, D::Error> {
    #[cfg(feature = "alloc")]
    if const { tape::may_be_from_tape::<D::Error>() && !M::STOPS_AT_MISSING } {
        return T::read::<InsideChecked, D>(input).and_then(keep_as_data::<InsideChecked, T, D>);
    }
    T::read::<M, D>(input)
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
        #[cfg(feature = "alloc")]
        if const { tape::may_be_from_tape::<D::Error>() } && !tape::recovers::<D>() {
            return T::read::<M, D>(input)
                .and_then(keep_as_data::<M, T, D>)
                .map(|child| Self(child, PhantomData));
        }
        Ok(Self(T::read::<M, D>(input)?, PhantomData))
    }
}
