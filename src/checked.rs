//! A value from serde's input, or its violations as data.

use serde::{Deserialize, Deserializer};

use crate::__private::Recheck;
use crate::__private::de::{Asked, Claim, Gather, Mode, Nested, Reading, well_formed};
use crate::BuildError;

/// Reads a `T`, and keeps its violations as data, where `T`'s own `Deserialize` could only give serde's text.
///
/// `T` is a type with `#[builder(deserialize)]`, or one inside any container that `nested` takes.
/// Malformed input and a value of the wrong type are still the format's own error; `FullyChecked` lists wrong types too.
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

impl<'de, T: Nested<'de>> Deserialize<'de> for Checked<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        well_formed(T::read::<Gather, D>(input)).map(Self)
    }
}

#[doc(hidden)]
impl<T> Recheck for Checked<T> {}

/// This is the draft of an enum.
#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<'de, T: Nested<'de>> Nested<'de> for Checked<T> {
    fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        well_formed(T::read::<M::Child, D>(input)).map(|outcome| Ok(Self(outcome)))
    }

    fn claim(asked: &Asked<'_>) -> Claim {
        T::claim(asked)
    }
}
