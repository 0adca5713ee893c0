//! The deserializer of one value on a tape.

use alloc::borrow::Cow;

use serde::de::value::SeqDeserializer;
use serde::de::{Deserializer, Visitor};

use super::access::{Entries, Items, Variant};
use super::expected::{OBJECT, VARIANT, list_of};
use super::tape::{Group, Tape, Token, Values};
use super::wrong::Wrong;

/// A recursive type may ask for options and newtypes without end, and so may one for a form's lists.
const MOST_HOPS: u8 = 32;

/// Its alignment is for [`is_tree`].
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Tree<'a, 'de> {
    pub(super) tokens: &'a [Token<'de>],
    pub(super) text: Text,
    is_human_readable: bool,
    /// How often this value has been handed on.
    hops: u8,
}

/// What a text may stand for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Text {
    Plain,
    /// A number or a `bool` too, and the other way round.
    OfKey,
    /// A number, a `bool`, `None` or a list of one too.
    OfForm,
}

/// Whether `D` is a [`Tree`], and not one of serde's buffers. To be wrong about that would only shorten a path.
pub(super) const fn is_tree<D>() -> bool {
    align_of::<D>() == align_of::<Tree<'_, '_>>()
}

impl<'a, 'de> Tree<'a, 'de> {
    pub(super) fn new(tape: &'a Tape<'de>, text: Text) -> Self {
        Self { tokens: &tape.tokens, text, is_human_readable: tape.is_human_readable, hops: 0 }
    }

    /// A value inside this one.
    #[inline]
    pub(super) fn part(self, tokens: &'a [Token<'de>]) -> Self {
        Self { tokens, hops: 0, ..self }
    }

    #[inline]
    pub(super) fn parts(self) -> Values<'a, 'de> {
        Values(&self.tokens[1..])
    }

    #[inline]
    fn is(self, group: Group) -> bool {
        matches!(self.tokens[0], Token::Start(own, _) if own == group)
    }

    /// What is inside it if it is such a group, or else itself.
    #[inline]
    fn content(self, group: Group) -> Result<Self, Wrong> {
        match self.hops {
            _ if self.is(group) => Ok(self.part(&self.tokens[1..])),
            MOST_HOPS => Err(Wrong::must_be("of another type")),
            hops => Ok(Self { hops: hops + 1, ..self }),
        }
    }

    /// Its text, if that may stand for something else.
    #[inline]
    fn loose_text(self) -> Option<&'a str> {
        match &self.tokens[0] {
            Token::Text(text) if self.text != Text::Plain => Some(text),
            _ => None,
        }
    }

    fn integer<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        match self.loose_text().map(|text| (text.parse::<u128>(), text.parse::<i128>())) {
            Some((Ok(wide), _)) => match u64::try_from(wide) {
                Ok(number) => visitor.visit_u64(number),
                Err(_) => visitor.visit_u128(wide),
            },
            Some((_, Ok(wide))) => match i64::try_from(wide) {
                Ok(number) => visitor.visit_i64(number),
                Err(_) => visitor.visit_i128(wide),
            },
            _ => self.deserialize_any(visitor),
        }
        .map_err(|wrong| wrong.asked_for("an integer"))
    }

    /// `length` is that of a tuple, which stops at its first wrong item.
    fn list<V: Visitor<'de>>(self, length: Option<usize>, visitor: V) -> Result<V::Value, Wrong> {
        match &self.tokens[0] {
            Token::Start(Group::List, _) => Items::of(self, length.is_none()).visit(visitor),
            Token::Text(_) if self.text == Text::OfForm => Items::only(self.content(Group::List)?).visit(visitor),
            Token::Bytes(bytes) => SeqDeserializer::new(bytes.iter().copied()).deserialize_any(visitor),
            _ => self.deserialize_any(visitor),
        }
        .map_err(|wrong| wrong.asked_for(length.map_or_else(|| "a list".into(), list_of)))
    }
}

macro_rules! integers {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
            match self.tokens[0] {
                Token::Unsigned(number) => visitor.visit_u64(number),
                _ => self.integer(visitor),
            }
        }
    )*};
}

macro_rules! floats {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
            match self.loose_text().and_then(|text| text.parse().ok()) {
                Some(number) => visitor.$visit(number),
                None => self.deserialize_any(visitor).map_err(|wrong| wrong.asked_for("a number")),
            }
        }
    )*};
}

macro_rules! same_as {
    ($($method:ident($($ty:ty),*) $other:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $(_: $ty,)* visitor: V) -> Result<V::Value, Wrong> {
            self.$other(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Tree<'_, 'de> {
    type Error = Wrong;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        match &self.tokens[0] {
            Token::Null => visitor.visit_unit(),
            Token::Bool(value) => visitor.visit_bool(*value),
            Token::Unsigned(number) => visitor.visit_u64(*number),
            Token::Signed(number) => visitor.visit_i64(*number),
            Token::WideUnsigned(number) => visitor.visit_u128(**number),
            Token::WideSigned(number) => visitor.visit_i128(**number),
            Token::Float(number) => visitor.visit_f64(*number),
            Token::Text(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
            Token::Text(Cow::Owned(text)) => visitor.visit_str(text),
            Token::Bytes(Cow::Borrowed(bytes)) => visitor.visit_borrowed_bytes(bytes),
            Token::Bytes(Cow::Owned(bytes)) => visitor.visit_bytes(bytes),
            Token::Start(Group::List, _) => Items::of(self, false).visit(visitor),
            Token::Start(Group::Map, _) => Entries::of(self, None).visit(visitor),
            Token::Start(Group::Some, _) => visitor.visit_some(self.content(Group::Some)?),
            Token::Start(Group::Newtype, _) => visitor.visit_newtype_struct(self.content(Group::Newtype)?),
        }
    }

    integers! {
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
    }
    floats!(deserialize_f32 visit_f32 deserialize_f64 visit_f64);

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        match (&self.tokens[0], self.loose_text()) {
            (Token::Bool(value), _) => visitor.visit_bool(*value),
            (_, Some("true")) => visitor.visit_bool(true),
            (_, Some("on")) if self.text == Text::OfForm => visitor.visit_bool(true),
            (_, Some("false")) => visitor.visit_bool(false),
            _ => self.deserialize_any(visitor).map_err(|wrong| wrong.asked_for("a boolean")),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        match &self.tokens[0] {
            Token::Text(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
            // YAML's key `1` is a number.
            token if self.text == Text::OfKey && self.is_human_readable => match token.as_key() {
                Some(key) => visitor.visit_str(&key),
                None => self.deserialize_any(visitor),
            },
            _ => self.deserialize_any(visitor),
        }
        .map_err(|wrong| wrong.asked_for("a string"))
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        match &self.tokens[0] {
            Token::Null => visitor.visit_none(),
            Token::Text(text) if text.is_empty() && self.text == Text::OfForm => visitor.visit_none(),
            _ => visitor.visit_some(self.content(Group::Some)?),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        // MessagePack writes a unit struct as an empty list.
        if self.is(Group::List) && self.tokens.len() == 1 && !self.is_human_readable {
            return visitor.visit_unit();
        }
        self.deserialize_any(visitor).map_err(|wrong| wrong.asked_for("null"))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Wrong> {
        visitor.visit_newtype_struct(self.content(Group::Newtype)?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        self.list(None, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Wrong> {
        self.list(Some(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Wrong> {
        self.list(Some(length), visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        self.deserialize_any(visitor).map_err(|wrong| wrong.asked_for(OBJECT))
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Wrong> {
        if self.is(Group::Map) {
            return Entries::of(self, Some(keys)).visit(visitor);
        }
        // A list may fit, but its members' names would lead nowhere.
        self.deserialize_any(visitor).map_err(|_| Wrong::must_be(OBJECT))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Wrong> {
        let mut parts = self.parts().map(|part| self.part(part));
        match (&self.tokens[0], [parts.next(), parts.next(), parts.next()]) {
            (Token::Start(Group::Map, _), [Some(name), content, None]) => {
                visitor.visit_enum(Variant { name, content, names })
            }
            (Token::Text(_), _) => visitor.visit_enum(Variant { name: self, content: None, names }),
            (Token::Unsigned(_) | Token::Bytes(_), _) if !self.is_human_readable => {
                visitor.visit_enum(Variant { name: self, content: None, names })
            }
            _ => Err(Wrong::must_be(VARIANT)),
        }
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        // A visitor of names takes a number for a position, which only a binary format means by it.
        if self.is_human_readable && self.text != Text::OfKey && !matches!(self.tokens[0], Token::Text(_)) {
            return Err(Wrong::must_be("a string"));
        }
        self.deserialize_str(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Wrong> {
        visitor.visit_unit()
    }

    same_as! {
        deserialize_string() deserialize_str deserialize_char() deserialize_str
        deserialize_bytes() deserialize_any deserialize_byte_buf() deserialize_any
        deserialize_unit_struct(&'static str) deserialize_unit
    }

    fn is_human_readable(&self) -> bool {
        self.is_human_readable
    }
}
