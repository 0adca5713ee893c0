//! Records input that describes itself, as one flat list.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Formatter};

use serde::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::token::{DIGITS_KEY, Group, Token};
use crate::__private::de::no_input::Request;

const MAX_DEPTH: u8 = 128;

pub(crate) struct Tape<'de> {
    pub(super) tokens: Vec<Token<'de>>,
    pub(super) is_human_readable: bool,
}

impl<'de> Tape<'de> {
    pub(crate) fn record<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Self::record_as(input, Request::Anything)
    }

    /// Asks the format for what a type would. The formats of forms describe their values, but not
    /// always the whole.
    pub(super) fn record_as<D: Deserializer<'de>>(
        input: D,
        request: Request,
    ) -> Result<Self, D::Error> {
        let mut tape = Self {
            tokens: Vec::new(),
            is_human_readable: input.is_human_readable(),
        };
        let mut recorder = Recorder {
            tokens: &mut tape.tokens,
            depth: 0,
            asks_for_names: false,
        };
        recorder.asks_for_names = tape.is_human_readable
            && matches!(
                request,
                Request::Struct { .. } | Request::Map | Request::Parts
            );
        match request {
            Request::Struct { name, keys } => input.deserialize_struct(name, keys, recorder),
            // A format that can give a list for a struct may do so here too.
            Request::Parts => input.deserialize_struct("", &[], recorder),
            Request::Map => input.deserialize_map(recorder),
            Request::Sequence(Some(length)) => input.deserialize_tuple(length, recorder),
            Request::Sequence(None) => input.deserialize_seq(recorder),
            Request::Scalar | Request::Enum(_) | Request::Anything => {
                input.deserialize_any(recorder)
            }
        }?;
        Ok(tape)
    }
}

/// Appends one value.
struct Recorder<'a, 'de> {
    tokens: &'a mut Vec<Token<'de>>,
    depth: u8,
    /// Whether the keys of this map are asked for as text. axum's `Path` gives them in no other
    /// way.
    asks_for_names: bool,
}

/// Appends a key.
struct Name<'a, 'de>(Recorder<'a, 'de>);

impl<'de> DeserializeSeed<'de> for Name<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_str(self.0)
    }
}

/// Makes room for half as many tokens again. Doubling could take more than twice the memory of a
/// `serde_json::Value`.
#[cold]
fn grow(tokens: &mut Vec<Token<'_>>) {
    tokens.reserve_exact(tokens.len() / 2 + 48);
}

impl<'de> Recorder<'_, 'de> {
    #[inline]
    fn push<E>(self, token: Token<'de>) -> Result<(), E> {
        if self.tokens.len() == self.tokens.capacity() {
            grow(self.tokens);
        }
        self.tokens.push(token);
        Ok(())
    }

    #[inline]
    fn part(&mut self) -> Recorder<'_, 'de> {
        Recorder {
            tokens: self.tokens,
            depth: self.depth + 1,
            asks_for_names: false,
        }
    }

    #[inline]
    fn group<E: Error>(
        mut self,
        group: Group,
        parts: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.depth == MAX_DEPTH {
            return Err(E::custom("the input is nested deeper than 128 levels"));
        }
        let start = self.tokens.len();
        self.part().push(Token::Start { group, length: 0 })?;
        parts(&mut self)?;
        if let [_, Token::BorrowedText(DIGITS_KEY), Token::Digits(_)] = self.tokens[start..] {
            self.tokens.drain(start..start + 2);
        } else {
            self.tokens[start] = Token::Start {
                group,
                length: self.tokens.len() - start - 1,
            };
        }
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
        visit_borrowed_str(&'de str) BorrowedText visit_str(&str) Text
        visit_borrowed_bytes(&'de [u8]) BorrowedBytes visit_bytes(&[u8]) Bytes visit_byte_buf(Vec<u8>) Bytes
    }

    /// serde_json hands over a number's digits as a `String`, and never a text that it has parsed.
    /// So a request cannot pass a map off as a number.
    fn visit_string<E: Error>(self, text: String) -> Result<(), E> {
        match self.tokens[..] {
            [
                ..,
                Token::Start {
                    group: Group::Map,
                    length: 0,
                },
                Token::BorrowedText(DIGITS_KEY),
            ] => self.push(Token::Digits(text.into())),
            _ => self.push(Token::Text(text.into())),
        }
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
            loop {
                let key = if map.asks_for_names {
                    entries.next_key_seed(Name(map.part()))?
                } else {
                    entries.next_key_seed(map.part())?
                };
                if key.is_none() {
                    return Ok(());
                }
                entries.next_value_seed(map.part())?;
            }
        })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        self.group(Group::Tagged, |parts| {
            let ((), content) = tagged.variant_seed(parts.part())?;
            content.newtype_variant_seed(parts.part())
        })
    }
}
