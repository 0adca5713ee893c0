//! What a tape is made of.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::{String, ToString};

/// The key of the map that serde_json gives for a number under its feature `arbitrary_precision`.
pub(super) const DIGITS_KEY: &str = "$serde_json::private::Number";

/// A value, or the start of one whose parts follow it. It is smaller than a `serde_json::Value`.
#[derive(Clone)]
pub(super) enum Token<'de> {
    /// The content of an adjacently tagged variant that the input leaves out. It is never on a
    /// tape.
    Absent,
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    WideUnsigned(Box<u128>),
    WideSigned(Box<i128>),
    Float(f64),
    /// A number as it was written, which came under [`DIGITS_KEY`].
    Digits(Box<str>),
    BorrowedText(&'de str),
    Text(Box<str>),
    BorrowedBytes(&'de [u8]),
    Bytes(Box<[u8]>),
    Start {
        group: Group,
        /// How many tokens are inside the group.
        length: usize,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Group {
    List,
    /// Keys and values in turn.
    Map,
    Some,
    Newtype,
    /// YAML's `!Name content`, as the name and then the content.
    Tagged,
}

impl Token<'_> {
    #[inline]
    pub(super) fn group(&self) -> Option<Group> {
        if let Self::Start { group, .. } = self {
            Some(*group)
        } else {
            None
        }
    }

    #[inline]
    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::BorrowedText(text) => Some(text),
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn bytes(&self) -> Option<&[u8]> {
        match self {
            Self::BorrowedBytes(bytes) => Some(bytes),
            Self::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// How a key is shown in a path. `None` for one that has parts.
    pub(super) fn as_key(&self) -> Option<Cow<'_, str>> {
        Some(match self {
            Self::BorrowedText(key) => Cow::Borrowed(key),
            Self::Text(key) | Self::Digits(key) => Cow::Borrowed(key),
            Self::Null => "null".into(),
            Self::Bool(key) => key.to_string().into(),
            Self::Unsigned(key) => key.to_string().into(),
            Self::Signed(key) => key.to_string().into(),
            Self::WideUnsigned(key) => key.to_string().into(),
            Self::WideSigned(key) => key.to_string().into(),
            Self::Float(key) => key.to_string().into(),
            Self::BorrowedBytes(key) => String::from_utf8_lossy(key),
            Self::Bytes(key) => String::from_utf8_lossy(key),
            Self::Start { .. } | Self::Absent => return None,
        })
    }
}

/// Whether a key that the format gave as a float may have been written as one of the names, as
/// `3.1` may have been `3.10`.
pub(crate) fn could_be_named(key: f64, names: &[&str]) -> bool {
    names.iter().any(|name| name.parse() == Ok(key))
}

/// Gives the tokens of each value in a row of values.
#[derive(Clone)]
pub(super) struct Values<'a, 'de>(pub(super) &'a [Token<'de>]);

impl<'a, 'de> Iterator for Values<'a, 'de> {
    type Item = &'a [Token<'de>];

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let inside = if let Token::Start { length, .. } = self.0.first()? {
            *length
        } else {
            0
        };
        self.0.split_off(..=inside)
    }
}
