//! A value from serde's input, or its violations as data.

use serde::{Deserialize, Deserializer};

use crate::__private::children::{Recheck, child_trait};
use crate::__private::de::{KeepViolations, KeyQuery, KeyUse, Mode, Nested, Reading, read_checked};
use crate::BuildError;

child_trait! {
    /// A type that [`Checked`] and the other wrappers can read: one with `#[builder(deserialize)]`,
    /// a draft with `derive(Deserialize)`, or one of those inside any container that `nested`
    /// takes.
    ///
    /// It is the bound for generic code. It is sealed: only the derive implements it.
    ///
    /// ```
    /// use surebuild::{BuildError, Builder, Checked, DeserializeChecked};
    ///
    /// fn parse<'de, T: DeserializeChecked<'de>>(text: &'de str) -> serde_json::Result<Result<T, BuildError>> {
    ///     serde_json::from_str(text).map(|Checked(outcome)| outcome)
    /// }
    ///
    /// #[derive(Builder)]
    /// #[builder(deserialize)]
    /// struct Line {
    ///     count: u32,
    /// }
    ///
    /// assert_eq!(parse::<Vec<Line>>(r#"[{"count": 2}]"#)??[0].count, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[error(
        message = "`{Self}` cannot be read as a `nested` member or in a `Checked`, `FullyChecked` or `CheckedForm`",
        label = "either the child lacks `#[builder(deserialize)]`, or `nested` does not know its container",
        note = "a nested draft needs `draft(derive(serde::Deserialize))`"
    )]
    pub trait DeserializeChecked<'de>: Nested<'de> {}
}

#[diagnostic::do_not_recommend]
impl<'de, T: Nested<'de>> DeserializeChecked<'de> for T {}

/// Reads a `T`, and keeps its violations as data, where `T`'s own `Deserialize` could only give
/// serde's text.
///
/// `T` is a type with `#[builder(deserialize)]`, or one inside any container that `nested` takes.
/// Malformed input and a value of the wrong type are still the format's own error; `read!` lists
/// wrong types too.
///
/// ```
/// use surebuild::{Builder, Checked, check::range};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Line {
///     article: String,
///     #[invariant(range(1..))]
///     count: u32,
/// }
///
/// let Checked(lines) = serde_json::from_str::<Checked<Vec<Line>>>(r#"[{"count": 0}]"#)?;
/// let error = lines.unwrap_err();
/// let pointers = Vec::from_iter(error.violations().map(|violation| violation.path().pointer().to_string()));
/// assert_eq!(pointers, ["/0/article", "/0/count"]);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checked<T>(pub Result<T, BuildError>);

impl<T> From<T> for Checked<T> {
    fn from(value: T) -> Self {
        Self(Ok(value))
    }
}

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for Checked<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        read_checked::<T, KeepViolations, D>(input).map(Self)
    }
}

#[doc(hidden)]
impl<T> Recheck for Checked<T> {}

/// This is the draft of an enum.
#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<'de, T: Nested<'de>> Nested<'de> for Checked<T> {
    const TITLE: &'static str = T::TITLE;

    fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        read_checked::<T, M::Child, D>(input).map(|outcome| Ok(Self(outcome)))
    }

    fn key_use(query: &KeyQuery<'_>) -> KeyUse {
        T::key_use(query)
    }
}
