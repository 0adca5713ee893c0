//! The error of a [`Tree`](super::tree::Tree): violations, with paths from the value that was being read.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cell::RefCell;
use core::fmt::{self, Display, Formatter};

use serde::de::{Error, Expected, Unexpected};

#[cfg(not(feature = "std"))]
use super::as_text;
use super::expected::reworded;
use crate::Violation;
use crate::check::not_one_of;
use crate::path::{OwnedSegment, Segment};
use crate::text::Joined;

/// Its alignment is for [`carries`].
#[derive(Debug)]
#[repr(align(16))]
pub(super) struct Wrong {
    load: Box<Load>,
    /// Whether it says what was expected in a visitor's words, which may be meant for programmers.
    is_vague: bool,
}

/// Generic code reaches this through `Error::source`, whichever deserializers the error has passed through.
#[derive(Debug)]
struct Load(RefCell<Vec<Violation>>);

/// Whether `E` may be [`Wrong`]. It is a constant, so that no other reader has the code for violations in an error.
pub(crate) const fn carries<E>() -> bool {
    size_of::<E>() == size_of::<Wrong>() && align_of::<E>() == align_of::<Wrong>()
}

#[cfg(feature = "std")]
fn load(error: &dyn core::error::Error) -> Option<&RefCell<Vec<Violation>>> {
    Some(&error.source()?.downcast_ref::<Load>()?.0)
}

/// The violations in the error, or else the error.
pub(crate) fn take<E: Error>(error: E) -> Result<Vec<Violation>, E> {
    #[cfg(feature = "std")]
    return load(&error).map(RefCell::take).ok_or(error);
    #[cfg(not(feature = "std"))]
    as_text::read(&error).ok_or(error)
}

/// An error with these violations, of which there is at least one.
#[cfg(feature = "std")]
pub(crate) fn raise<E: Error>(violations: Vec<Violation>) -> E {
    let error = E::custom("");
    let Some(load) = load(&error) else { return E::custom(Joined(violations.iter(), "; ")) };
    load.replace(violations);
    error
}

#[cfg(not(feature = "std"))]
pub(crate) fn raise<E: Error>(violations: Vec<Violation>) -> E {
    E::custom(Load(violations.into()))
}

pub(crate) fn unknown_key(key: &str) -> Violation {
    Violation::new("unknown", "is not a known key").under(Segment::Key(key))
}

pub(super) fn duplicate() -> Violation {
    Violation::new("duplicate", "is given twice")
}

impl Wrong {
    pub(super) fn all(violations: Vec<Violation>) -> Self {
        Self { load: Box::new(Load(RefCell::new(violations))), is_vague: false }
    }

    pub(super) fn one(mut violation: Violation) -> Self {
        violation.is_relative = false;
        Self::all(vec![violation])
    }

    pub(super) fn must_be(expected: impl Display) -> Self {
        Self::one(Violation::new("type", format!("must be {expected}")).with_param("expected", expected))
    }

    /// `code` is for words that are not serde's own.
    fn unlike(expected: &dyn Expected, code: &'static str) -> Self {
        let words = expected.to_string();
        match reworded(&words) {
            Some(plain) => Self::must_be(plain),
            None if code == "type" => Self { is_vague: true, ..Self::must_be(words) },
            None => Self::one(Violation::new(code, format!("must be {words}"))),
        }
    }

    /// Replaces a visitor's words by those for what it asked for.
    #[cold]
    pub(super) fn asked_for(self, expected: impl Display) -> Self {
        if self.is_vague { Self::must_be(expected) } else { self }
    }

    #[cold]
    pub(super) fn under(self, segment: Segment<'_>) -> Self {
        let mut violations = self.into_violations();
        violations.iter_mut().for_each(|violation| violation.path.prepend_step(OwnedSegment::new(segment)));
        Self::all(violations)
    }

    pub(super) fn into_violations(self) -> Vec<Violation> {
        self.load.0.into_inner()
    }
}

/// None of these quotes the value.
impl Error for Wrong {
    fn custom<T: Display>(words: T) -> Self {
        #[cfg(not(feature = "std"))]
        if let Some(violations) = as_text::read(&words) {
            return Self::all(violations);
        }
        Self::one(Violation::new("parse", words.to_string()))
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::unlike(expected, "type")
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::unlike(expected, "parse")
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::unlike(expected, "type")
    }

    fn unknown_variant(_: &str, allowed: &'static [&'static str]) -> Self {
        Self::one(not_one_of(allowed))
    }

    fn unknown_field(key: &str, _: &'static [&'static str]) -> Self {
        Self::one(unknown_key(key))
    }

    fn missing_field(key: &'static str) -> Self {
        Self::one(Violation::missing().under(key))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::one(duplicate().under(key))
    }
}

impl Display for Load {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        #[cfg(not(feature = "std"))]
        if f.sign_plus() {
            return as_text::write(&self.0.borrow(), f);
        }
        Joined(self.0.borrow().iter(), "; ").fmt(f)
    }
}

impl core::error::Error for Load {}

impl Display for Wrong {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.load.fmt(f)
    }
}

impl core::error::Error for Wrong {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.load)
    }
}
