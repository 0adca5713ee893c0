//! Reads for `FullyChecked`, where a value of the wrong type is one more violation.
//!
//! The input is first recorded on a [`Tape`]. The same generated code then reads it from a [`Tree`], whose error
//! [`Wrong`] carries violations. The input has been read to its end by then, so the visitor can note the error and go on.
//! Catching a format's own error would leave its parser in the middle of a value.

mod access;
#[cfg(not(feature = "std"))]
mod as_text;
mod expected;
pub(super) mod gather;
mod tape;
mod tree;
mod wrong;

use serde::Deserializer;

use self::tape::Tape;
use self::tree::{Text, Tree};
pub(crate) use self::wrong::{carries, raise, take, unknown_key};
use super::mode::Gather;
use super::nested::Nested;
use crate::BuildError;

pub(crate) fn read_fully<'de, T: Nested<'de>, D: Deserializer<'de>>(
    input: D,
    is_form: bool,
) -> Result<Result<T, BuildError>, D::Error> {
    let mut tape = Tape::record(input)?;
    if is_form {
        tape.join_repeated_keys();
    }
    let violations = match T::read::<Gather, _>(Tree::new(&tape, if is_form { Text::OfForm } else { Text::Plain })) {
        Ok(Err(error)) if error.is_malformed() => error.into_violations().collect(),
        Ok(outcome) => return Ok(outcome),
        Err(wrong) => wrong.into_violations(),
    };
    Ok(Err(BuildError::listed(title(core::any::type_name::<T>()), violations)))
}

/// The name of the first type that is not one of std's containers. The error may come before any item was reached.
fn title(type_name: &'static str) -> &'static str {
    let paths = type_name.split(|letter: char| !(letter.is_alphanumeric() || matches!(letter, '_' | ':' | '{' | '}')));
    let mut paths = paths.filter_map(|path| Some((path.split_once("::")?.0, path.rsplit_once("::")?.1)));
    paths.find(|(krate, _)| !matches!(*krate, "core" | "alloc" | "std")).map_or("input", |(_, name)| name)
}
