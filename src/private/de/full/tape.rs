//! Records input that describes itself, as one flat list.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor};

const MOST_LEVELS: u8 = 128;

/// A value, or the start of one whose parts follow it.
#[derive(Clone)]
pub(super) enum Token<'de> {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    WideUnsigned(Box<u128>),
    WideSigned(Box<i128>),
    Float(f64),
    Text(Cow<'de, str>),
    Bytes(Cow<'de, [u8]>),
    /// With the number of tokens inside it.
    Start(Group, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Group {
    List,
    /// Keys and values in turn.
    Map,
    Some,
    Newtype,
}

pub(super) struct Tape<'de> {
    pub(super) tokens: Vec<Token<'de>>,
    pub(super) is_human_readable: bool,
}

/// The tokens of each value in a row of values.
pub(super) struct Values<'a, 'de>(pub(super) &'a [Token<'de>]);

impl<'a, 'de> Iterator for Values<'a, 'de> {
    type Item = &'a [Token<'de>];

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let inside = if let Token::Start(_, inside) = self.0.first()? { *inside } else { 0 };
        self.0.split_off(..=inside)
    }
}

impl Token<'_> {
    /// How a key is written. `None` for one that has parts.
    pub(super) fn as_key(&self) -> Option<Cow<'_, str>> {
        Some(match self {
            Self::Null => "null".into(),
            Self::Bool(key) => key.to_string().into(),
            Self::Unsigned(key) => key.to_string().into(),
            Self::Signed(key) => key.to_string().into(),
            Self::WideUnsigned(key) => key.to_string().into(),
            Self::WideSigned(key) => key.to_string().into(),
            Self::Float(key) => key.to_string().into(),
            Self::Text(key) => Cow::Borrowed(key),
            Self::Bytes(key) => String::from_utf8_lossy(key),
            Self::Start(..) => return None,
        })
    }
}

impl<'de> Tape<'de> {
    pub(super) fn record<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut tape = Self { tokens: Vec::with_capacity(16), is_human_readable: input.is_human_readable() };
        Recorder::onto(&mut tape.tokens).deserialize(input)?;
        Ok(tape)
    }

    /// In a form, a key that is given several times has a list of values.
    pub(super) fn join_repeated_keys(&mut self) {
        let [Token::Start(Group::Map, _), inside @ ..] = &self.tokens[..] else { return };
        let mut places = BTreeMap::new();
        let mut entries = Vec::new();
        let mut parts = Values(inside);
        while let (Some(key), Some(value)) = (parts.next(), parts.next()) {
            let place = key[0].as_key().map_or(entries.len(), |text| *places.entry(text).or_insert(entries.len()));
            if place == entries.len() {
                entries.push((key, Vec::new()));
            }
            entries[place].1.push(value);
        }
        let mut joined = alloc::vec![Token::Null];
        for (key, values) in entries {
            joined.extend_from_slice(key);
            joined.extend(
                (values.len() > 1).then(|| Token::Start(Group::List, values.iter().map(|value| value.len()).sum())),
            );
            joined.extend(values.into_iter().flatten().cloned());
        }
        joined[0] = Token::Start(Group::Map, joined.len() - 1);
        self.tokens = joined;
    }
}

/// Appends one value.
pub(super) struct Recorder<'a, 'de> {
    tokens: &'a mut Vec<Token<'de>>,
    level: u8,
}

impl<'a, 'de> Recorder<'a, 'de> {
    pub(super) fn onto(tokens: &'a mut Vec<Token<'de>>) -> Self {
        Self { tokens, level: 0 }
    }

    #[inline]
    fn push<E>(self, token: Token<'de>) -> Result<(), E> {
        self.tokens.push(token);
        Ok(())
    }

    #[inline]
    fn part(&mut self) -> Recorder<'_, 'de> {
        Recorder { tokens: self.tokens, level: self.level + 1 }
    }

    #[inline]
    fn group<E: Error>(mut self, group: Group, parts: impl FnOnce(&mut Self) -> Result<(), E>) -> Result<(), E> {
        if self.level == MOST_LEVELS {
            return Err(E::custom("the input is nested deeper than 128 levels"));
        }
        let start = self.tokens.len();
        self.tokens.push(Token::Null);
        parts(&mut self)?;
        self.tokens[start] = Token::Start(group, self.tokens.len() - start - 1);
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Recorder<'_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_any(self)
    }
}

macro_rules! record {
    ($($method:ident($ty:ty) $token:ident)*) => {$(
        #[inline]
        fn $method<E: Error>(self, value: $ty) -> Result<(), E> {
            self.push(Token::$token(value.into()))
        }
    )*};
}

impl<'de> Visitor<'de> for Recorder<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("input in a format that describes itself")
    }

    record! {
        visit_bool(bool) Bool visit_u64(u64) Unsigned visit_i64(i64) Signed visit_f64(f64) Float
        visit_u128(u128) WideUnsigned visit_i128(i128) WideSigned
        visit_borrowed_str(&'de str) Text visit_string(String) Text
        visit_borrowed_bytes(&'de [u8]) Bytes visit_byte_buf(Vec<u8>) Bytes
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.visit_string(text.into())
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.visit_byte_buf(bytes.into())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.push(Token::Null)
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.push(Token::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.group(Group::Some, |some| some.part().deserialize(input))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.group(Group::Newtype, |newtype| newtype.part().deserialize(input))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.group(Group::List, |list| {
            while items.next_element_seed(list.part())?.is_some() {}
            Ok(())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.group(Group::Map, |map| {
            while entries.next_key_seed(map.part())?.is_some() {
                entries.next_value_seed(map.part())?;
            }
            Ok(())
        })
    }

    /// YAML's `!Variant content`, as a map of one entry.
    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        self.group(Group::Map, |map| tagged.variant_seed(map.part())?.1.newtype_variant_seed(map.part()))
    }
}
