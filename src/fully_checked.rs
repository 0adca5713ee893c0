//! A value from serde's input, or every mistake in it, wrong types too.

use serde::{Deserialize, Deserializer};

use crate::__private::de::KeepViolations;
use crate::__private::de::tape::{Reader, Tape, Texts};
use crate::{BuildError, DeserializeChecked};

/// Reads a `T` as [`Checked`](crate::Checked) does, and lists wrong types and unknown keys among
/// its violations.
///
/// It is for input that can be had only once. For a body or a file, [`read!`](crate::read) is
/// quicker and takes any format.
///
/// Only malformed text is the format's own error. The input is buffered first, so the format must
/// describe itself, as JSON, YAML, TOML and MessagePack do. It needs the features `serde` and
/// `alloc`.
///
/// ```
/// use surebuild::{Builder, FullyChecked, check::range};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Line {
///     article: String,
///     #[invariant(range(1..))]
///     count: u8,
/// }
///
/// let FullyChecked(line) = serde_json::from_str::<FullyChecked<Line>>(r#"{"article": null, "count": 0}"#)?;
/// assert_eq!(line.unwrap_err().to_string(), "invalid Line: article: must be a string; count: must be at least 1");
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FullyChecked<T>(pub Result<T, BuildError>);

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for FullyChecked<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read_tape(&Tape::record(input)?, Texts::Plain)))
    }
}

pub(crate) fn read_tape<'de, T: DeserializeChecked<'de>>(
    tape: &Tape<'de>,
    texts: Texts,
) -> Result<T, BuildError> {
    let reader = Reader::new(tape, texts);
    let violations = match T::read::<KeepViolations, _>(reader) {
        Ok(Err(error)) if error.is_malformed() => error.into_violations(),
        Ok(outcome) => return outcome,
        Err(error) => reader.violations(error),
    };
    Err(BuildError::listed(T::TITLE, violations))
}
