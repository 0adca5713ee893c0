//! Reads the keyed fields of a map, and hands the other entries to serde's buffer.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::value::{BorrowedBytesDeserializer, BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IntoDeserializer, MapAccess, Visitor};

use super::naming::Keys;
use super::recursion::Level;
use crate::__private::de::mode::Mode;
use crate::__private::de::record::{Fields, read_value, settle_missing};

/// Reads the keyed fields into `fields`, and the other entries into a `Rest`. It gives their keys too.
pub fn read_rest<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>, Rest: Deserialize<'de>>(
    fields: &mut F,
    map: A,
    seen: &mut [bool],
) -> Result<(Rest, Keys), A::Error> {
    let mut keys = Keys::default();
    let leftovers = Leftovers { fields, map, seen, keys: &mut keys, level: None, mode: PhantomData::<M> };
    Ok((Rest::deserialize(MapAccessDeserializer::new(leftovers))?, keys))
}

/// The map, less the entries of the keyed fields, which are read on the way.
struct Leftovers<'a, F, M, A> {
    fields: &'a mut F,
    map: A,
    seen: &'a mut [bool],
    keys: &'a mut Keys,
    /// Held while the flattened fields are read.
    level: Option<Level>,
    mode: PhantomData<M>,
}

impl<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>> Leftovers<'_, F, M, A> {
    /// What comes between the last entry and the flattened fields.
    fn end(&mut self) -> Result<(), A::Error> {
        if let Some(missing) = settle_missing::<F, M, A::Error>(self.fields, self.seen)?
            && !self.seen.contains(&true)
        {
            self.level = Some(Level::enter().ok_or_else(|| Error::missing_field(missing))?);
        }
        Ok(())
    }
}

impl<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>> MapAccess<'de> for Leftovers<'_, F, M, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, mut seed: K) -> Result<Option<K::Value>, A::Error> {
        loop {
            match self.map.next_key_seed(Sorter { seed, fields: PhantomData::<F>, keys: self.keys })? {
                None => return self.end().map(|()| None),
                Some(Sorted::Leftover(key)) => return Ok(Some(key)),
                Some(Sorted::Keyed(field, unused)) => {
                    read_value::<F, M, A>(self.fields, field, &mut self.map, self.seen)?;
                    seed = unused;
                }
            }
        }
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.map.next_value_seed(seed)
    }
}

enum Sorted<K, Key> {
    Keyed(usize, K),
    Leftover(Key),
}

/// Tells the keys of keyed fields from the others, which it hands to `seed`.
struct Sorter<'a, F, K> {
    seed: K,
    fields: PhantomData<F>,
    keys: &'a mut Keys,
}

impl<'de, F: Fields<'de>, K: DeserializeSeed<'de>> Sorter<'_, F, K> {
    /// `name` is `None` for a key that is not text.
    fn sort<D: Deserializer<'de>>(self, name: Option<&[u8]>, key: D) -> Result<Sorted<K, K::Value>, D::Error> {
        if let Some(field) = name.and_then(|name| F::SHAPE.find(name, 0)) {
            return Ok(Sorted::Keyed(field, self.seed));
        }
        if const { F::SHAPE.is_watched() } {
            self.keys.push(name.unwrap_or_default());
        }
        self.seed.deserialize(key).map(Sorted::Leftover)
    }
}

impl<'de, F: Fields<'de>, K: DeserializeSeed<'de>> DeserializeSeed<'de> for Sorter<'_, F, K> {
    type Value = Sorted<K, K::Value>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_identifier(self)
    }
}

macro_rules! sort_scalars {
    ($($method:ident $ty:ty)*) => {$(
        fn $method<E: Error>(self, key: $ty) -> Result<Self::Value, E> {
            self.sort(None, key.into_deserializer())
        }
    )*};
}

impl<'de, F: Fields<'de>, K: DeserializeSeed<'de>> Visitor<'de> for Sorter<'_, F, K> {
    type Value = Sorted<K, K::Value>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an identifier")
    }

    sort_scalars! {
        visit_bool bool visit_char char visit_f32 f32 visit_f64 f64
        visit_i8 i8 visit_i16 i16 visit_i32 i32 visit_i64 i64 visit_u8 u8 visit_u16 u16 visit_u32 u32 visit_u64 u64
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        self.sort(None, ().into_deserializer())
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Self::Value, E> {
        self.sort(Some(key.as_bytes()), key.into_deserializer())
    }

    fn visit_borrowed_str<E: Error>(self, key: &'de str) -> Result<Self::Value, E> {
        self.sort(Some(key.as_bytes()), BorrowedStrDeserializer::new(key))
    }

    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.sort(Some(key), key.into_deserializer())
    }

    fn visit_borrowed_bytes<E: Error>(self, key: &'de [u8]) -> Result<Self::Value, E> {
        self.sort(Some(key), BorrowedBytesDeserializer::new(key))
    }
}
