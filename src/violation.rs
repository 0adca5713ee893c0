//! One reason why a value was rejected.

use core::fmt::{self, Debug, Display};

use crate::path::{Path, Segment};
use crate::text::{self, IntoText, Text};

pub(crate) const MISSING_CODE: &str = "required";
pub(crate) const MISSING_MESSAGE: &str = "is required";

/// How many violations one member reports, so that a large input cannot make a larger error.
pub(crate) const MOST_PER_MEMBER: usize = 100;

/// One failed check, broken rule or missing member.
///
/// It prints as `path: message`, or as the message alone if it is about the whole item. surebuild
/// never puts a member's value in it, but its path holds the key of a map's entry.
///
/// ```
/// use surebuild::check::range;
///
/// #[derive(surebuild::Builder, Debug)]
/// struct Table {
///     #[invariant(range(1..=8))]
///     guests: u8,
/// }
///
/// let error = Table::builder().guests(9).build().unwrap_err();
/// let violation = error.violations().next().unwrap();
/// assert_eq!(violation.to_string(), "guests: must be from 1 to 8");
/// assert_eq!((violation.code(), violation.param("max")), ("range", Some("8")));
/// ```
///
/// With the feature `serde` it is `Serialize`, in a form that later releases keep:
///
/// ```json
/// {"path": "guests", "pointer": "/guests", "code": "range", "message": "must be from 1 to 8", "params": {"min": "1", "max": "8"}}
/// ```
#[derive(Clone)]
pub struct Violation {
    pub(crate) path: Path,
    pub(crate) code: &'static str,
    pub(crate) message: Text,
    #[cfg(feature = "alloc")]
    params: alloc::vec::Vec<(&'static str, text::ParamText)>,
    pub(crate) cause: Cause,
    /// Where it is listed among the violations of the item that has reported it last.
    pub(crate) rank: u32,
    /// Whether a check has made its path with [`Violation::under`], and it is not reported yet.
    pub(crate) is_relative: bool,
}

/// What a violation says of its member. Logic goes by this, as a user's check may have any code and
/// message.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    /// The member has failed a check or a rule.
    Check,
    /// The member is required, and has no value.
    Missing,
    /// The member's type has refused the input.
    #[cfg(all(feature = "serde", feature = "alloc"))]
    Refused,
}

impl Violation {
    /// A violation for a check of your own to return. `message` is a `&'static str` or a `String`.
    ///
    /// It gets its path when it is reported.
    ///
    /// ```
    /// use surebuild::Violation;
    ///
    /// let violation = Violation::new("multiple", "must be a multiple of 5").with_param("of", 5);
    /// assert_eq!(violation.param("of"), Some("5"));
    /// ```
    #[must_use]
    pub fn new(code: &'static str, message: impl IntoText) -> Self {
        Self::with_text(code, message.into_text())
    }

    fn with_text(code: &'static str, message: Text) -> Self {
        Self {
            path: Path::new(None),
            code,
            message,
            #[cfg(feature = "alloc")]
            params: alloc::vec::Vec::new(),
            cause: Cause::Check,
            rank: 0,
            is_relative: false,
        }
    }

    /// With the message `text`, or with `fixed` where there is no heap to keep that in.
    pub(crate) fn formatted(code: &'static str, text: impl Display, fixed: &'static str) -> Self {
        Self::with_text(code, text::formatted(&text, text::fixed(fixed)))
    }

    #[cfg(all(feature = "serde", feature = "alloc"))]
    pub(crate) fn missing() -> Self {
        Self {
            cause: Cause::Missing,
            ..Self::new(MISSING_CODE, MISSING_MESSAGE)
        }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn is_missing(&self) -> bool {
        self.cause == Cause::Missing
    }

    /// Adds a param, or replaces the one of that name. Without the `alloc` feature params are not
    /// kept.
    #[must_use]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables, unused_mut))]
    pub fn with_param(mut self, name: &'static str, value: impl Display) -> Self {
        #[cfg(feature = "alloc")]
        {
            self.params.retain(|(earlier, _)| *earlier != name);
            self.params.push((name, text::ParamText::of(&value)));
        }
        self
    }

    /// Puts a segment in front of its path: a `&'static str` for a member, a `usize` for an index,
    /// or a [`Segment::Key`] for a text that is known only at run time. It needs the feature
    /// `alloc`.
    ///
    /// Returned from a check, it keeps that path, below the member or the item. So a check on the
    /// whole can mark a field.
    ///
    /// ```
    /// use surebuild::Violation;
    ///
    /// let violation = Violation::new("overlap", "starts too early").under("start").under(2).under("stays");
    /// assert_eq!(violation.to_string(), "stays[2].start: starts too early");
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn under<'a>(mut self, segment: impl Into<Segment<'a>>) -> Self {
        self.path
            .prepend_step(crate::path::OwnedSegment::new(segment.into()));
        self.is_relative = true;
        self
    }

    /// Whether it was taken from another build's error, so that its path is about another value.
    pub(crate) fn is_foreign(&self) -> bool {
        !(self.path.is_empty() || self.is_relative)
    }

    /// Where it is.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The name that its path starts with, or `None` for a rule or a check on the whole item.
    #[must_use]
    pub fn member(&self) -> Option<&'static str> {
        if let Segment::Member(name) = self.path.segments().next()? {
            Some(name)
        } else {
            None
        }
    }

    /// What kind of violation it is: the check's code or else `invariant`, `required`, `parse`, or
    /// a rule's keyword.
    #[must_use]
    pub fn code(&self) -> &str {
        self.code
    }

    /// The check's `message`, else the text of its error, else ``must satisfy `<the check>` ``.
    ///
    /// Without the `alloc` feature an error's text cannot be kept, so the last form stands in for
    /// it.
    #[must_use]
    pub fn message(&self) -> &str {
        AsRef::as_ref(&self.message)
    }

    /// The names and texts that a message in another language needs, such as a range's `min` and
    /// `max`.
    pub fn params(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&'static str, &str)> + ExactSizeIterator + Clone {
        #[cfg(feature = "alloc")]
        return self
            .params
            .iter()
            .map(|(name, value)| (*name, value.as_str()));
        #[cfg(not(feature = "alloc"))]
        core::iter::empty()
    }

    /// The text of one param.
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&str> {
        self.params()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }
}

impl PartialEq for Violation {
    fn eq(&self, other: &Self) -> bool {
        (&self.path, self.code, &self.message) == (&other.path, other.code, &other.message)
            && self.params().eq(other.params())
    }
}

impl Eq for Violation {}

impl Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "{}: ", self.path)?;
        }
        // A check's own error may span lines, and a report must stay on one.
        write!(
            f,
            "{}",
            text::Joined {
                items: self.message().lines(),
                separator: " "
            }
        )
    }
}

impl Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Violation");
        fields
            .field("path", &self.path)
            .field("code", &self.code)
            .field("message", &self.message);
        for (name, value) in self.params() {
            fields.field(name, &value);
        }
        fields.finish()
    }
}

impl core::error::Error for Violation {}
