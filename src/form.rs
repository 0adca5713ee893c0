//! A value from input in which everything is text, or every mistake in it.

use serde::{Deserialize, Deserializer};

use crate::__private::de::KeepViolations;
use crate::__private::de::no_input::{MissingKey, Request};
use crate::__private::de::tape::{Tape, Texts};
use crate::fully_checked::read_tape;
use crate::{BuildError, DeserializeChecked};

/// Reads a `T` from a form, a query or the parameters of a path, and lists every mistake.
///
/// It works through serde_urlencoded, serde_html_form, serde_qs and axum's `Path`, and reads what
/// browsers send: a blank input takes the member's default, a checkbox may have a hidden twin, and
/// a key that comes several times is a list. The manual's page [Requests](crate::manual::requests)
/// has the rules. It needs the features `serde` and `alloc`.
///
/// ```
/// use surebuild::{Builder, CheckedForm};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Search {
///     #[builder(default = 1)]
///     page: u8,
///     size: Vec<u8>,
/// }
///
/// let CheckedForm(search) = serde_urlencoded::from_str::<CheckedForm<Search>>("page=&size=38&size=XL")?;
/// assert_eq!(search.unwrap_err().to_string(), "invalid Search: size[1]: must be an integer from 0 to 255");
/// # Ok::<(), serde_urlencoded::de::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedForm<T>(pub Result<T, BuildError>);

/// Reads a `T` from the environment, through envy or any other map of texts, and lists every
/// mistake.
///
/// It differs from [`CheckedForm`] in one thing: a text for a list is split at commas. Each item is
/// trimmed, and an empty text is an empty list.
///
/// ```
/// use surebuild::{Builder, CheckedEnv};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Settings {
///     debug: bool,
///     ports: Vec<u16>,
/// }
///
/// // A program calls `envy::from_env()`.
/// let variables = [("DEBUG", "1"), ("PORTS", "80, 443")].map(|(name, text)| (name.into(), text.into()));
/// let CheckedEnv::<Settings>(settings) = envy::from_iter(variables)?;
/// let settings = settings?;
/// assert_eq!((settings.debug, settings.ports), (true, vec![80, 443]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedEnv<T>(pub Result<T, BuildError>);

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for CheckedForm<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read_tape(&record::<T, D>(input)?, Texts::Form)))
    }
}

impl<'de, T: DeserializeChecked<'de>> Deserialize<'de> for CheckedEnv<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read_tape(&record::<T, D>(input)?, Texts::Environment)))
    }
}

fn record<'de, T: DeserializeChecked<'de>, D: Deserializer<'de>>(
    input: D,
) -> Result<Tape<'de>, D::Error> {
    let request = Request::of(|probe| T::read::<KeepViolations, _>(probe));
    let is_optional = T::read::<KeepViolations, _>(MissingKey).is_ok();
    Tape::record_form(input, request, is_optional)
}
