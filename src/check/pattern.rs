//! The check that a string matches a regular expression.

use core::marker::PhantomData;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};

use super::matches::mismatch;
use super::shape::{Direct, Text};
use crate::Check;

/// Passes a string that matches the pattern *as a whole*. It needs the feature `regex`.
///
/// The pattern is a string literal in the syntax of the `regex` crate. A wrong one is a compile
/// error. It is compiled when it is first used, once for the process.
///
/// Code `pattern`. Param `pattern`: the `Debug` text of the literal.
///
/// ```
/// use surebuild::{Check, check::pattern};
///
/// let postcode = pattern!("[0-9]{5}");
/// assert!(postcode.check("10115").is_ok());
/// assert_eq!(postcode.check("D-10115").unwrap_err().message(), r#"must match the pattern "[0-9]{5}""#);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_pattern {
    ($($pattern:tt)*) => {
        $crate::__private::pattern_of({
            static REGEX: $crate::__private::LazyRegex =
                $crate::__private::LazyRegex::new($crate::__private::anchored!($($pattern)*));
            &REGEX
        })
    };
}

/// The check that [`pattern!`](crate::check::pattern) makes.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<M = Direct>(&'static LazyRegex, PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for Pattern<M> {
    standard!(
        T,
        |Pattern(regex, _), value| regex.is_match(value.text()),
        mismatch("pattern", regex.written)
    );
}

/// The `static` that `pattern!` declares.
#[derive(Debug)]
pub struct LazyRegex {
    written: &'static str,
    anchored: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl LazyRegex {
    /// Takes the pattern as it was written, and with anchors around it.
    pub const fn new((written, anchored): (&'static str, &'static str)) -> Self {
        Self {
            written,
            anchored,
            compiled: OnceLock::new(),
        }
    }

    fn is_match(&self, text: &str) -> bool {
        // The macro has compiled the same text within the usual size limit, so this does not fail.
        let compile = || {
            RegexBuilder::new(self.anchored)
                .size_limit(usize::MAX)
                .build()
                .ok()
        };
        self.compiled
            .get_or_init(compile)
            .as_ref()
            .is_some_and(|regex| regex.is_match(text))
    }
}

/// What `pattern!` calls.
pub const fn pattern_of<M>(regex: &'static LazyRegex) -> Pattern<M> {
    Pattern(regex, PhantomData)
}
