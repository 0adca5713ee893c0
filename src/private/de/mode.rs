//! What becomes of a missing member or a violation, which depends on who is reading.

use core::fmt::{self, Display, Formatter};
use core::marker::PhantomData;

use serde::de::{Deserializer, Error};

#[cfg(feature = "alloc")]
use super::tape::{self, Payload};
use crate::BuildError;
use crate::error::write_rejection;

/// The format's own error, or else a value or its violations.
pub type Reading<T, E, Format> = Result<Result<T, E>, Format>;

pub trait Mode {
    /// Whether a missing member is the format's error, as with serde's derive.
    const STOPS_AT_MISSING: bool = false;

    /// Whether violations become part of a value, so that all input must be read although there are
    /// some.
    const IS_INSIDE_VALUE: bool = false;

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

/// A newtype or a transparent struct. No format calls a visitor of its own at the place of its
/// content.
pub trait Wrapper {
    const TITLE: &'static str;
}

/// For `Checked` and for children: violations stay data.
pub struct KeepViolations;

impl Mode for KeepViolations {
    type Child = Self;
    type Content<W: Wrapper> = Self;
}

/// For a `Checked` that is read from a tape, as a member or as the draft of an enum.
pub struct InsideChecked;

impl Mode for InsideChecked {
    const IS_INSIDE_VALUE: bool = true;

    type Child = Self;
    type Content<W: Wrapper> = Self;
}

/// For a variant of an untagged enum, and all that is nested in it. It does not fit if anything is
/// missing.
pub struct Attempt;

impl Mode for Attempt {
    const STOPS_AT_MISSING: bool = true;
    const IS_INSIDE_VALUE: bool = true;

    type Child = Self;
    type Content<W: Wrapper> = Self;
}

/// For `Deserialize`. Violations become the format's error inside the visitor, where the format
/// knows its place.
pub struct FailAsSerdeError;

impl Mode for FailAsSerdeError {
    type Child = KeepViolations;
    type Content<W: Wrapper> = FailAsWrapper<W>;

    #[inline]
    fn end<T, E: Failure, Format: Error>(outcome: Result<T, E>) -> Reading<T, E, Format> {
        match outcome {
            Ok(value) => Ok(Ok(value)),
            #[cfg(feature = "alloc")]
            Err(reasons)
                if const { may_hold::<E, Format>() } && tape::is_tape_error::<Format>() =>
            {
                Ok(Err(reasons))
            }
            Err(reasons) => Err(as_text(reasons)),
        }
    }
}

/// Like [`FailAsSerdeError`], for the content of `W`. The error has the name of `W`.
pub struct FailAsWrapper<W>(PhantomData<W>);

impl<W: Wrapper> Mode for FailAsWrapper<W> {
    type Child = KeepViolations;
    type Content<Inner: Wrapper> = Self;

    fn end<T, E: Failure, Format: Error>(outcome: Result<T, E>) -> Reading<T, E, Format> {
        #[cfg(feature = "alloc")]
        if const { may_hold::<E, Format>() } && tape::is_tape_error::<Format>() {
            return Ok(outcome);
        }
        outcome
            .map(Ok)
            .map_err(|reasons| rejected(W::TITLE, &reasons))
    }
}

/// For `Deserialize`, which has only the format's error to fail with.
#[inline]
pub fn accept<'de, D: Deserializer<'de>, T, E: Failure>(
    reading: Reading<T, E, D::Error>,
) -> Result<T, D::Error> {
    // `?` and `map_err` would each be compiled for every item.
    match reading {
        Ok(Ok(value)) => Ok(value),
        #[cfg(feature = "alloc")]
        Ok(Err(reasons))
            if const { may_hold::<E, D::Error>() } && tape::is_tape_error::<D::Error>() =>
        {
            Err(reasons.into_data().map_or_else(as_text, into_de_error::<D>))
        }
        Ok(Err(reasons)) => Err(as_text(reasons)),
        Err(error) => Err(error),
    }
}

/// False unless the format's error may be the tape's, and can hold the failure as data.
///
/// The tape's errors have no line number, so there is no need to fail inside the visitor.
#[cfg(feature = "alloc")]
const fn may_hold<E: Failure, Format>() -> bool {
    E::IS_DATA && tape::may_be_tape_error::<Format>()
}

/// Wraps the violations of a value that was read from a `D` in that deserializer's error.
#[cfg(feature = "alloc")]
#[cold]
pub(super) fn into_de_error<'de, D: Deserializer<'de>>(error: BuildError) -> D::Error {
    tape::error_from(Payload {
        violations: error.into_violations(),
        is_located: tape::is_tape::<D>(),
    })
}

/// Whether a missing member ends the reading of everything around it, although the mode would go
/// on.
///
/// That is so if the deserializer or access `X` is below an untagged variant on a tape, or in one
/// of serde's buffers, which may be one. To go on would read each level of a recursive enum once
/// for each variant of the level above.
#[cfg(feature = "alloc")]
#[inline]
pub(super) fn gives_up_at_missing<M: Mode, X, E>() -> bool {
    !M::IS_INSIDE_VALUE && tape::is_from_tape::<E>() && !tape::recovers::<X>()
}

#[cold]
fn as_text<Format: Error>(reasons: impl Reasons) -> Format {
    rejected(reasons.title(), &reasons)
}

#[cold]
fn rejected<Format: Error>(title: &str, reasons: &dyn Reasons) -> Format {
    let rejection = Rejection { title, reasons };
    // On a tape, `custom` would say that the type has refused the input, and not that a check has.
    #[cfg(feature = "alloc")]
    if const { tape::may_be_tape_error::<Format>() } && tape::is_tape_error::<Format>() {
        return tape::error_from(Payload {
            violations: alloc::vec![crate::Violation::formatted("parse", rejection, "")],
            is_located: false,
        });
    }
    Format::custom(rejection)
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

struct Rejection<'a> {
    title: &'a str,
    reasons: &'a dyn Reasons,
}

impl Display for Rejection<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.reasons.write(self.title, f)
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

/// The report of an item with its own error type. serde's error is only text, so it lists every
/// failure that there is room for, also with `error = E`.
#[cfg(feature = "alloc")]
pub type Listed<E> = crate::__private::report::All<E>;
#[cfg(not(feature = "alloc"))]
pub type Listed<E> = crate::__private::report::First<E>;

/// The item's name, and what a [`Listed`] report holds.
pub struct Listing<E> {
    pub title: &'static str,
    pub failures: <Listed<E> as crate::__private::report::Sink>::Error,
}

impl<E: Display> Reasons for Listing<E> {
    fn title(&self) -> &'static str {
        self.title
    }

    fn write(&self, title: &str, f: &mut Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        let failures = self.failures.iter();
        #[cfg(not(feature = "alloc"))]
        let failures = core::iter::once(&self.failures);
        write_rejection(f, title, failures)
    }
}
