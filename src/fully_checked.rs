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

/// [`FullyChecked`] for input in which all is text: a form, a query or the environment.
///
/// A text may stand for a number or a `bool`, and `on` is true. An empty text is `None` for an
/// `Option`. A key that is given several times is a list, and a single text is a list of one. In an
/// untagged variant a text stays text.
///
/// ```
/// use surebuild::{Builder, CheckedForm};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Search {
///     page: Option<u8>,
///     size: Vec<u8>,
/// }
///
/// let CheckedForm(search) = serde_urlencoded::from_str::<CheckedForm<Search>>("page=&size=38&size=XL")?;
/// assert_eq!(search.unwrap_err().to_string(), "invalid Search: size[1]: must be an integer from 0 to 255");
/// # Ok::<(), serde_urlencoded::de::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedForm<T>(pub Result<T, BuildError>);

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for FullyChecked<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read_tape(&Tape::record(input)?, Texts::Plain)))
    }
}

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for CheckedForm<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut tape = Tape::record(input)?;
        tape.join_repeated_keys();
        Ok(Self(read_tape(&tape, Texts::Form)))
    }
}

fn read_tape<'de, T: DeserializeChecked<'de>>(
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
