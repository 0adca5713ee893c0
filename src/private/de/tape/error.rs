//! The two errors of a [`Reader`](super::Reader): one that holds violations, and one that holds
//! nothing.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cell::RefCell;
use core::fmt::{self, Display, Formatter};

use serde::de::{Deserialize, Deserializer, Error, Expected, Unexpected};

#[cfg(not(feature = "std"))]
use super::as_text;
use super::expected::Wanted;
use crate::Violation;
use crate::check::not_one_of;
use crate::path::{OwnedSegment, Path, Segment};
use crate::text::Joined;
use crate::violation::Cause;

/// The alignment of both errors is unusual, so that a constant can rule out nearly every format's
/// error.
#[derive(Debug)]
#[repr(align(16))]
pub(crate) struct TapeError {
    source: Box<Source>,
    /// Whether it says what was expected in a visitor's words, which may be meant for programmers.
    is_vague: bool,
}

/// The error of an attempt at an untagged variant. Nobody reads it, so nothing below the variant
/// goes on after it.
#[derive(Debug)]
#[repr(align(16))]
pub(super) struct Misfit;

/// Generic code reaches this through `Error::source`.
#[derive(Debug)]
struct Source(RefCell<Payload>);

/// What a [`TapeError`] holds.
#[derive(Debug, Default)]
pub(crate) struct Payload {
    pub(crate) violations: Vec<Violation>,
    /// Whether the paths are known to start at the value that is being read. They may start further
    /// down if they were made in one of serde's buffers, which adds no segments on the way out.
    pub(crate) is_located: bool,
}

impl Payload {
    pub(crate) fn located(violations: Vec<Violation>) -> Self {
        Self {
            violations,
            is_located: true,
        }
    }

    pub(crate) fn prepend(&mut self, segment: Segment<'_>) {
        let step = OwnedSegment::new(segment);
        for violation in &mut self.violations {
            violation.path.prepend_step(step.clone());
        }
    }

    /// Moves each path into its message, so that the violation points at the whole value that is
    /// being read.
    pub(super) fn move_paths_into_messages(&mut self) {
        for violation in &mut self.violations {
            if violation.path.in_input().next().is_some() {
                violation.message = violation.to_string().into();
                violation.path = Path::new(None);
            }
        }
    }
}

/// The payload of a [`TapeError`]. Any other error is given back.
pub(crate) fn extract_violations<E: Error>(error: E) -> Result<Payload, E> {
    #[cfg(feature = "std")]
    return source_of(&error).map(RefCell::take).ok_or(error);
    #[cfg(not(feature = "std"))]
    match typeid::of::<E>() == typeid::of::<TapeError>() {
        true => as_text::read(&error)
            .map(|(violations, is_located)| Payload {
                violations,
                is_located,
            })
            .ok_or(error),
        false => Err(error),
    }
}

/// A [`TapeError`] with this payload. Any other error gets the violations as text.
#[cfg(feature = "std")]
pub(crate) fn error_from<E: Error>(payload: Payload) -> E {
    let error = E::custom("");
    let Some(source) = source_of(&error) else {
        return E::custom(Source(payload.into()));
    };
    source.replace(payload);
    error
}

#[cfg(not(feature = "std"))]
pub(crate) fn error_from<E: Error>(payload: Payload) -> E {
    E::custom(Source(payload.into()))
}

#[cfg(feature = "std")]
fn source_of(error: &dyn core::error::Error) -> Option<&RefCell<Payload>> {
    Some(&error.source()?.downcast_ref::<Source>()?.0)
}

pub(super) fn unknown_key(key: &str) -> Violation {
    let mut violation = Violation::new("unknown", "is not a known key");
    violation
        .path
        .prepend_step(OwnedSegment::new(Segment::Key(key)));
    violation
}

fn duplicate() -> Violation {
    Violation::new("duplicate", "is given twice")
}

/// Refuses the value of a key that has come before. As the error comes out of that value, the tape
/// sees it pass.
pub(crate) enum Duplicate {}

impl<'de> Deserialize<'de> for Duplicate {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(error_from(Payload::located(vec![duplicate()])))
    }
}

/// Puts a field's name in front of an error that has not come through the tape, as serde's buffers
/// add no segments.
#[cold]
pub(crate) fn under_name_if_buffered<E: Error>(error: E, name: &'static str) -> E {
    match extract_violations(error) {
        Ok(mut payload) => {
            if !payload.is_located {
                payload.prepend(Segment::Member(name));
            }
            error_from(payload)
        }
        Err(error) => error,
    }
}

impl TapeError {
    pub(super) fn new(payload: Payload) -> Self {
        Self {
            source: Box::new(Source(RefCell::new(payload))),
            is_vague: false,
        }
    }

    /// An error that is not located yet.
    pub(super) fn of(mut violation: Violation) -> Self {
        violation.is_relative = false;
        if !violation.is_missing() {
            violation.cause = Cause::Refused;
        }
        Self::new(Payload {
            violations: vec![violation],
            is_located: false,
        })
    }

    fn wrong_type(expected: &Wanted<'_>) -> Self {
        Self::of(expected.violation())
    }

    /// Puts a segment in front of the paths. The error is then about a part, and no longer about
    /// the visitor's own value.
    pub(super) fn prepend(&mut self, segment: Segment<'_>) {
        self.is_vague = false;
        self.payload().prepend(segment);
    }

    /// Whether the type has refused the value as a whole, before any check could run.
    pub(super) fn is_refusal(&mut self) -> bool {
        self.payload().violations.iter().all(|violation| {
            violation.cause == Cause::Refused && violation.path.in_input().next().is_none()
        })
    }

    pub(super) fn payload(&mut self) -> &mut Payload {
        self.source.0.get_mut()
    }
}

/// What a reader does with its error. For a [`Misfit`] that is nothing, at no cost.
pub(crate) trait ReadError: Error {
    /// Whether this is an attempt at an untagged variant.
    const IS_ATTEMPT: bool;

    fn from_fn(make: impl FnOnce() -> TapeError) -> Self;
    fn changed(self, change: impl FnOnce(&mut TapeError)) -> Self;
    fn into_violations(self) -> Vec<Violation>;

    #[cold]
    fn must_be(expected: &Wanted<'_>) -> Self {
        Self::from_fn(|| TapeError::wrong_type(expected))
    }

    /// Replaces a visitor's own words by those for what it has asked for.
    #[cold]
    fn asked_for(self, expected: &Wanted<'_>) -> Self {
        self.changed(|error| {
            if error.is_vague {
                *error = TapeError::wrong_type(expected);
            }
        })
    }

    /// Marks the paths as starting at the value that is being read.
    #[cold]
    fn located(self) -> Self {
        self.changed(|error| error.payload().is_located = true)
    }

    /// Puts a segment in front of paths that are located.
    #[cold]
    fn under(self, segment: Segment<'_>) -> Self {
        self.changed(|error| error.prepend(segment))
    }
}

impl ReadError for TapeError {
    const IS_ATTEMPT: bool = false;

    fn from_fn(make: impl FnOnce() -> Self) -> Self {
        make()
    }

    fn changed(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn into_violations(self) -> Vec<Violation> {
        self.source.0.into_inner().violations
    }
}

impl ReadError for Misfit {
    const IS_ATTEMPT: bool = true;

    fn from_fn(_: impl FnOnce() -> TapeError) -> Self {
        Self
    }

    fn changed(self, _: impl FnOnce(&mut TapeError)) -> Self {
        self
    }

    fn into_violations(self) -> Vec<Violation> {
        Vec::new()
    }
}

/// None of these quotes the value.
impl Error for TapeError {
    fn custom<T: Display>(words: T) -> Self {
        #[cfg(not(feature = "std"))]
        if let Some((violations, is_located)) = as_text::read(&words) {
            return Self::new(Payload {
                violations,
                is_located,
            });
        }
        Self::of(Violation::new("parse", words.to_string()))
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let words = expected.to_string();
        match Wanted::from_serde(&words) {
            Some(plain) => Self::wrong_type(&plain),
            None => Self {
                is_vague: true,
                ..Self::wrong_type(&Wanted::Other(&words))
            },
        }
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let words = expected.to_string();
        match Wanted::from_serde(&words) {
            Some(plain) => Self::wrong_type(&plain),
            None => Self::of(Violation::new("parse", format!("must be {words}"))),
        }
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::invalid_type(Unexpected::Seq, expected)
    }

    fn unknown_variant(_: &str, allowed: &'static [&'static str]) -> Self {
        Self::of(not_one_of(allowed))
    }

    fn unknown_field(key: &str, _: &'static [&'static str]) -> Self {
        Self::of(unknown_key(key))
    }

    fn missing_field(key: &'static str) -> Self {
        Self::of(Violation::missing().under(key))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::of(duplicate().under(key))
    }
}

impl Error for Misfit {
    fn custom<T: Display>(_: T) -> Self {
        Self
    }
}

impl Display for Source {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let payload = self.0.borrow();
        #[cfg(not(feature = "std"))]
        if f.sign_plus() {
            return as_text::write(&payload.violations, payload.is_located, f);
        }
        Joined {
            items: payload.violations.iter(),
            separator: "; ",
        }
        .fmt(f)
    }
}

impl Display for TapeError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}

impl Display for Misfit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("the variant does not fit")
    }
}

impl core::error::Error for Source {}

impl core::error::Error for Misfit {}

impl core::error::Error for TapeError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.source)
    }
}
