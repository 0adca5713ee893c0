//! Deserializers with no input behind them, which find out what a type would do.

use core::fmt::{self, Display, Formatter};

use serde::de::value::MapDeserializer;
use serde::de::{self, Deserializer, Visitor};
use serde::forward_to_deserialize_any;

/// The error of these deserializers, which nobody reads.
#[derive(Debug)]
pub struct Nothing;

impl Display for Nothing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("there is no input")
    }
}

impl core::error::Error for Nothing {}

impl de::Error for Nothing {
    fn custom<T: Display>(_: T) -> Self {
        Self
    }
}

/// A key that is not there. Only a type that asks for an option gets a value, as with serde's derive.
pub struct MissingKey;

impl<'de> Deserializer<'de> for MissingKey {
    type Error = Nothing;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Nothing> {
        Err(Nothing)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_none()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// What a flattened field is read from if no key is left for it.
pub struct NoKeys;

impl<'de> Deserializer<'de> for NoKeys {
    type Error = Nothing;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_map(MapDeserializer::new(core::iter::empty::<((), ())>()))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// What a type asks its deserializer for, inside any option or newtype.
#[derive(Clone, Copy)]
pub(super) enum Request {
    Scalar,
    Sequence,
    Struct(&'static [&'static str]),
    Enum(&'static [&'static str]),
    /// A map, or whatever there is.
    Anything,
}

pub(super) struct Probe<'a>(&'a mut Request);

impl Request {
    pub(super) fn of<T>(read: impl FnOnce(Probe<'_>) -> Result<T, Nothing>) -> Self {
        let mut request = Self::Scalar;
        drop(read(Probe(&mut request)));
        request
    }
}

macro_rules! note {
    ($($request:expr => $($method:ident($($name:tt: $ty:ty),*))*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Result<V::Value, Nothing> {
            *self.0 = $request;
            Err(Nothing)
        }
    )*)*};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Nothing;

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_newtype_struct(self)
    }

    note! {
        Request::Anything => deserialize_any() deserialize_map();
        Request::Struct(keys) => deserialize_struct(_: &str, keys: &'static [&'static str]);
        Request::Enum(keys) => deserialize_enum(_: &str, keys: &'static [&'static str]);
        Request::Sequence => deserialize_seq() deserialize_tuple(_: usize) deserialize_tuple_struct(_: &str, _: usize);
        Request::Scalar => deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_unit() deserialize_unit_struct(_: &str) deserialize_identifier() deserialize_ignored_any();
    }
}

/// What a flattened type does with a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    Ignores,
    /// It reads the entry, and so may the flattened fields after it.
    Sees,
    Takes,
}

impl Request {
    pub(super) fn claim(self, key: &[u8]) -> Claim {
        match self {
            Self::Struct(keys) | Self::Enum(keys) if keys.iter().any(|own| own.as_bytes() == key) => Claim::Takes,
            Self::Anything => Claim::Sees,
            _ => Claim::Ignores,
        }
    }
}
