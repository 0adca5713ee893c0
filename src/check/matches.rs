//! The check that a regular expression of the user's finds a match.

use core::marker::PhantomData;

use regex::Regex;

use super::shape::{Direct, Text};
use crate::text::Spelled;
use crate::{Check, Violation};

/// Passes a string in which the regular expression finds a match, anywhere. It needs the feature
/// `regex`.
///
/// It is for a `Regex` that you have already, as in a `LazyLock`.
/// [`pattern!`](crate::check::pattern) needs none, and must match the whole string.
///
/// Code `matches`. Param `pattern`: the `Debug` text of the pattern.
///
/// ```
/// use std::sync::LazyLock;
///
/// use regex::Regex;
/// use surebuild::{Check, check::matches};
///
/// static DIGIT: LazyLock<Regex> = LazyLock::new(|| Regex::new("[0-9]").unwrap());
///
/// assert!(matches(&DIGIT).check("room 7").is_ok());
/// assert_eq!(matches(&DIGIT).check("room").unwrap_err().message(), r#"must match the pattern "[0-9]""#);
/// ```
#[must_use]
#[inline]
pub const fn matches<M>(regex: &Regex) -> Matches<'_, M> {
    Matches(regex, PhantomData)
}

/// The check that [`matches()`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Matches<'a, M = Direct>(&'a Regex, PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for Matches<'_, M> {
    standard!(
        T,
        |Matches(regex, _), value| regex.is_match(value.text()),
        mismatch("matches", regex.as_str())
    );
}

pub(super) fn mismatch(code: &'static str, pattern: &str) -> Violation {
    let pattern = Spelled(pattern);
    Violation::new(code, alloc::format!("must match the pattern {pattern}"))
        .with_param("pattern", pattern)
}
