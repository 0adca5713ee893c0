//! Deserializers with no input behind them, which find out what a type would do.

use core::any::TypeId;
use core::fmt::{self, Display, Formatter};

use serde::de::{self, Deserializer, Visitor};
use serde::forward_to_deserialize_any;

/// The error of these deserializers, which nobody reads.
#[derive(Debug)]
pub(crate) struct Nothing;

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

/// A key that is not there. Only a type that asks for an option gets a value, as with serde's
/// derive.
pub(crate) struct MissingKey;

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

/// What a type asks its deserializer for, inside any option or newtype.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(feature = "alloc"),
    expect(dead_code, reason = "only a form needs it all")
)]
pub(crate) enum Request {
    Scalar,
    /// The length is that of a tuple.
    Sequence(Option<usize>),
    Struct {
        name: &'static str,
        keys: &'static [&'static str],
    },
    Enum(&'static [&'static str]),
    Map,
    /// Whatever there is, but it must have parts, as for an enum with an internal tag.
    Parts,
    Anything,
}

pub(crate) struct Probe<'a> {
    request: &'a mut Request,
    /// How many more options and newtypes to look into. A recursive type may have no end of them.
    depth: u8,
}

impl Probe<'_> {
    fn inside(self) -> Result<Self, Nothing> {
        Ok(Self {
            depth: self.depth.checked_sub(1).ok_or(Nothing)?,
            ..self
        })
    }
}

impl Request {
    pub(crate) fn of<T>(read: impl FnOnce(Probe<'_>) -> Result<T, Nothing>) -> Self {
        let mut request = Self::Scalar;
        drop(read(Probe {
            request: &mut request,
            depth: 32,
        }));
        request
    }
}

macro_rules! note {
    ($($request:expr => $($method:ident($($name:tt: $ty:ty),*))*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Result<V::Value, Nothing> {
            *self.request = $request;
            Err(Nothing)
        }
    )*)*};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Nothing;

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        visitor.visit_some(self.inside()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Nothing> {
        visitor.visit_newtype_struct(self.inside()?)
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Nothing> {
        *self.request = match visitor.visit_unit() {
            Ok(_) => Request::Anything,
            Err(Nothing) => Request::Parts,
        };
        Err(Nothing)
    }

    note! {
        Request::Map => deserialize_map();
        Request::Struct { name, keys } => deserialize_struct(name: &'static str, keys: &'static [&'static str]);
        Request::Enum(keys) => deserialize_enum(_: &str, keys: &'static [&'static str]);
        Request::Sequence(None) => deserialize_seq();
        Request::Sequence(Some(length)) => deserialize_tuple(length: usize) deserialize_tuple_struct(_: &str, length: usize);
        Request::Scalar => deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_unit() deserialize_unit_struct(_: &str) deserialize_identifier() deserialize_ignored_any();
    }
}

/// What a key is to a flattened type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum KeyUse {
    /// The type has no use for the key.
    Never,
    /// The type may have use for any key, as a map does.
    Maybe,
    /// The key is one of the type's own.
    Always,
}

impl Request {
    pub(super) fn key_use(self, key: &[u8]) -> KeyUse {
        match self {
            Self::Struct { keys, .. } | Self::Enum(keys) => KeyQuery::about(key).use_among(keys),
            Self::Map | Self::Parts | Self::Anything => KeyUse::Maybe,
            Self::Scalar | Self::Sequence(_) => KeyUse::Never,
        }
    }
}

/// A key whose [`KeyUse`] is wanted, and the items that have passed the question on so far.
pub struct KeyQuery<'a> {
    pub(super) key: &'a [u8],
    passed_on_by: Option<(TypeId, &'a Self)>,
}

impl<'a> KeyQuery<'a> {
    pub(super) fn about(key: &'a [u8]) -> Self {
        Self {
            key,
            passed_on_by: None,
        }
    }

    pub fn use_among(&self, keys: &[&str]) -> KeyUse {
        if keys.iter().any(|key| key.as_bytes() == self.key) {
            KeyUse::Always
        } else {
            KeyUse::Never
        }
    }

    /// The strongest claim among the parts of the item `T`. An item that holds itself is asked only
    /// once.
    pub fn use_by_parts<T, const N: usize>(
        &self,
        parts: impl FnOnce(&KeyQuery<'_>) -> [KeyUse; N],
    ) -> KeyUse {
        let item = typeid::of::<T>();
        let mut earlier =
            core::iter::successors(self.passed_on_by, |(_, query)| query.passed_on_by);
        if earlier.any(|(earlier, _)| earlier == item) {
            return KeyUse::Never;
        }
        parts(&KeyQuery {
            key: self.key,
            passed_on_by: Some((item, self)),
        })
        .into_iter()
        .max()
        .unwrap_or(KeyUse::Never)
    }
}
