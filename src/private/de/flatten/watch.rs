//! Notes which entries a flattened type reads from serde's buffer.

use core::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Deserializer, EnumAccess, MapAccess, Visitor};

/// What one flattened field did.
#[derive(Default)]
pub(super) struct Log {
    pub(super) field: usize,
    /// A struct or an enum takes entries away, so that no later field sees them.
    pub(super) takes: Option<Takes>,
    /// How many entries it was handed.
    pub(super) handed: usize,
    /// The positions among those of the entries that it read, and did not skip.
    #[cfg(feature = "alloc")]
    pub(super) read: alloc::vec::Vec<usize>,
    #[cfg(not(feature = "alloc"))]
    pub(super) has_read: bool,
    /// If it is an `Option`, whether the value inside could be read.
    pub(super) option: Option<bool>,
}

/// Which entries a flattened field has taken.
#[derive(Clone, Copy)]
pub(super) enum Takes {
    /// The entries with these keys, as far as it was handed them.
    Keys(#[cfg_attr(not(feature = "alloc"), expect(dead_code))] &'static [&'static str]),
    /// The entries that it has read, as a tape tells it.
    #[cfg(feature = "alloc")]
    Read,
}

impl Log {
    /// Asks a tape what the field that was just read from its map did.
    #[cfg(feature = "alloc")]
    pub(super) fn fill_from_tape<'de, A: MapAccess<'de>>(&mut self, map: &mut A) {
        let usage = crate::__private::de::tape::request::Usage::of_last_field(map);
        self.takes = usage.takes().then_some(Takes::Read);
        self.read.extend(usage.positions());
        self.handed = usage.used();
        self.option = usage.option();
    }

    fn note_read(&mut self) {
        #[cfg(feature = "alloc")]
        self.read.push(self.handed.saturating_sub(1));
        #[cfg(not(feature = "alloc"))]
        (self.has_read = true);
    }
}

/// The buffer, a visitor of it or its entries, with the log to keep.
pub(super) struct Watch<'a, T> {
    pub(super) inner: T,
    pub(super) log: &'a mut Log,
}

/// The value of one entry, or its seed.
struct WatchValue<'a, T> {
    inner: T,
    log: &'a mut Log,
}

/// Methods of `Deserializer` that call the same of `self.inner`, after `$first` has got the log.
macro_rules! forward {
    ($first:expr; $($method:ident($($name:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            $first(self.log);
            self.inner.$method($($name,)* visitor)
        }
    )*};
}

/// [`forward`] for the methods that the buffer has no entries for.
macro_rules! forward_others {
    ($first:expr) => {
        forward! {
            $first;
            deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf() deserialize_identifier()
            deserialize_unit() deserialize_unit_struct(name: &'static str) deserialize_seq()
            deserialize_tuple(len: usize) deserialize_tuple_struct(name: &'static str, len: usize)
        }
        forward!(|_| (); deserialize_ignored_any());

        fn is_human_readable(&self) -> bool {
            self.inner.is_human_readable()
        }
    };
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Watch<'_, D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_any(Watch {
            inner: visitor,
            log: self.log,
        })
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_map(Watch {
            inner: visitor,
            log: self.log,
        })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.log.takes = Some(Takes::Keys(keys));
        self.inner.deserialize_struct(
            name,
            keys,
            Watch {
                inner: visitor,
                log: self.log,
            },
        )
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.log.takes = Some(Takes::Keys(keys));
        self.inner.deserialize_enum(
            name,
            keys,
            Watch {
                inner: visitor,
                log: self.log,
            },
        )
    }

    /// The buffer would turn an error inside into `None`. Here it comes out, for the field to
    /// decide.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let value = visitor.visit_some(Watch {
            inner: self.inner,
            log: &mut *self.log,
        });
        self.log.option = Some(value.is_ok());
        value
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        visitor.visit_newtype_struct(self)
    }

    forward_others!(|_| ());
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Watch<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<V::Value, A::Error> {
        self.inner.visit_map(Watch {
            inner: map,
            log: self.log,
        })
    }

    fn visit_enum<A: EnumAccess<'de>>(self, entry: A) -> Result<V::Value, A::Error> {
        self.log.handed = 1;
        self.inner.visit_enum(entry)
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Watch<'_, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        let key = self.inner.next_key_seed(seed);
        self.log.handed += usize::from(!matches!(key, Ok(None)));
        if key.is_err() {
            self.log.note_read();
        }
        key
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(WatchValue {
            inner: seed,
            log: self.log,
        })
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for WatchValue<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<S::Value, D::Error> {
        self.inner.deserialize(WatchValue {
            inner: input,
            log: self.log,
        })
    }
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for WatchValue<'_, D> {
    type Error = D::Error;

    forward! {
        Log::note_read;
        deserialize_any() deserialize_map() deserialize_option() deserialize_newtype_struct(name: &'static str)
        deserialize_struct(name: &'static str, keys: &'static [&'static str])
        deserialize_enum(name: &'static str, keys: &'static [&'static str])
    }
    forward_others!(Log::note_read);
}
