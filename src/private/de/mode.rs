//! What becomes of a missing member or a violation, which depends on who is reading.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;

use serde::de::Error;

use crate::BuildError;
use crate::error::write_rejection;

/// The format's own error, or else a value or its violations.
pub type Reading<T, E, Format> = Result<Result<T, E>, Format>;

pub trait Mode {
    /// Whether a missing member is the format's error, as with serde's derive.
    const STOPS_AT_MISSING: bool = false;

    /// The mode for a `nested` member.
    type Child: Mode;
    /// The mode for a `nested` member that is all there is in the struct `W`.
    type Content<W: Wrapper>: Mode;

    /// What a visitor returns for its outcome.
    #[inline]
    fn end<T, E: Failure, Format: Error>(outcome: Result<T, E>) -> Reading<T, E, Format> {
        Ok(outcome)
    }
}

/// A newtype or a transparent struct. No format calls a visitor of its own at the place of its content.
pub trait Wrapper {
    const TITLE: &'static str;
}

/// For `Checked` and for children: violations stay data.
pub struct Gather;

impl Mode for Gather {
    type Child = Self;
    type Content<W: Wrapper> = Self;
}

/// For a variant of an untagged enum, and all that is nested in it. It does not fit if anything is missing.
pub struct Attempt;

impl Mode for Attempt {
    const STOPS_AT_MISSING: bool = true;

    type Child = Self;
    type Content<W: Wrapper> = Self;
}

/// For `Deserialize`. Violations become the format's error inside the visitor, where the format knows its place.
pub struct Refuse;

impl Mode for Refuse {
    type Child = Gather;
    type Content<W: Wrapper> = RefuseAs<W>;

    #[inline]
    fn end<T, E: Failure, Format: Error>(outcome: Result<T, E>) -> Reading<T, E, Format> {
        match outcome {
            Ok(value) => Ok(Ok(value)),
            Err(reasons) if const { is_data::<E, Format>() } => Ok(Err(reasons)),
            Err(reasons) => Err(refusal(reasons)),
        }
    }
}

/// The same for the content of `W`, which fails in its name.
pub struct RefuseAs<W>(PhantomData<W>);

impl<W: Wrapper> Mode for RefuseAs<W> {
    type Child = Gather;
    type Content<Inner: Wrapper> = Self;

    fn end<T, E: Failure, Format: Error>(outcome: Result<T, E>) -> Reading<T, E, Format> {
        if const { is_data::<E, Format>() } {
            return Ok(outcome);
        }
        outcome.map(Ok).map_err(|reasons| Format::custom(Rejection(W::TITLE, &reasons)))
    }
}

/// For `Deserialize`, whose error is only text.
#[inline]
pub fn accept<T, E: Failure, Format: Error>(reading: Reading<T, E, Format>) -> Result<T, Format> {
    // `?` and `map_err` would each be compiled for every item.
    match reading {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(reasons)) => Err(refusal(reasons)),
        Err(error) => Err(error),
    }
}

/// Whether the format's error can hold the violations. Then it has no place in the input to keep.
#[cfg_attr(not(feature = "alloc"), expect(clippy::extra_unused_type_parameters))]
const fn is_data<E: Failure, Format>() -> bool {
    #[cfg(feature = "alloc")]
    return E::IS_DATA && super::full::carries::<Format>();
    #[cfg(not(feature = "alloc"))]
    false
}

#[cold]
fn refusal<E: Failure, Format: Error>(reasons: E) -> Format {
    #[cfg(feature = "alloc")]
    if const { is_data::<E, Format>() } {
        return reasons.into_data().map_or_else(as_text, super::full::gather::thrown);
    }
    as_text(reasons)
}

fn as_text<Format: Error>(reasons: impl Reasons) -> Format {
    Format::custom(Rejection(reasons.title(), &reasons))
}

/// Why an item was rejected.
pub trait Reasons {
    fn title(&self) -> &'static str;
    fn write(&self, title: &str, f: &mut Formatter<'_>) -> fmt::Result;
}

/// The error of a record: a [`BuildError`], or what is listed for an item with an error of its own.
pub trait Failure: Reasons + Sized {
    const IS_DATA: bool = false;

    fn into_data(self) -> Result<BuildError, Self> {
        Err(self)
    }

    fn from_data(error: BuildError) -> Result<Self, BuildError> {
        Err(error)
    }
}

impl Failure for BuildError {
    const IS_DATA: bool = true;

    fn into_data(self) -> Result<Self, Self> {
        Ok(self)
    }

    fn from_data(error: Self) -> Result<Self, Self> {
        Ok(error)
    }
}

impl<E: Display> Failure for Listing<E> {}

struct Rejection<'a>(&'a str, &'a dyn Reasons);

impl Display for Rejection<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.1.write(self.0, f)
    }
}

impl Reasons for BuildError {
    fn title(&self) -> &'static str {
        self.item()
    }

    fn write(&self, title: &str, f: &mut Formatter<'_>) -> fmt::Result {
        write_rejection(f, title, self.violations())
    }
}

/// The report of an item with its own error type. serde's error is only text, so it lists every failure that there is
/// room for, also with `error = E`.
#[cfg(feature = "alloc")]
pub type Listed<E> = crate::__private::All<E>;
#[cfg(not(feature = "alloc"))]
pub type Listed<E> = crate::__private::First<E>;

/// The item's name, and what a [`Listed`] report holds.
pub struct Listing<E>(pub &'static str, pub <Listed<E> as crate::__private::Sink>::Error);

impl<E: Display> Reasons for Listing<E> {
    fn title(&self) -> &'static str {
        self.0
    }

    fn write(&self, title: &str, f: &mut Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        let failures = self.1.iter();
        #[cfg(not(feature = "alloc"))]
        let failures = core::iter::once(&self.1);
        write_rejection(f, title, failures)
    }
}
