//! Reads a map of which some fields are flattened.
//!
//! Generated code derives `Deserialize` for a struct of only those fields, each a [`Flat`]. It gets the entries that
//! are left when the other fields have taken theirs.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::value::{BorrowedBytesDeserializer, BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IntoDeserializer, MapAccess, Visitor};

pub use super::no_input::Claim;
use super::record::{Fields, Progress, probe};
use super::shape::{Field, Place};
use crate::text::{self, Text};

/// Reads the keyed fields into `fields`, and the rest into what it returns.
pub fn read_rest<'de, F: Fields<'de>, A: MapAccess<'de>, Rest: Deserialize<'de>>(
    fields: &mut F,
    map: A,
    progress: &mut Progress<'_>,
) -> Result<Rest, A::Error> {
    Rest::deserialize(MapAccessDeserializer::new(Leftovers { fields, map, progress }))
}

/// The flattened field number `FIELD`, in fields of its own.
pub struct Flat<F, const FIELD: usize> {
    fields: F,
    /// Whether an error counts is known only later, and the format's type for it is not known here.
    is_complete: Result<bool, Text>,
}

impl<'de, F: Fields<'de>, const FIELD: usize> Deserialize<'de> for Flat<F, FIELD> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut fields = F::EMPTY;
        let is_complete = match fields.read(FIELD, input) {
            Err(error) if F::SHAPE.fields[FIELD].1 == Place::Flattened => return Err(error),
            outcome => outcome.map_err(|error| text::formatted(&error, text::fixed("a flattened field is wrong"))),
        };
        Ok(Self { fields, is_complete })
    }
}

impl<'de, F: Fields<'de>, const FIELD: usize> Flat<F, FIELD> {
    /// The fields, which are empty if this one is to stay unset.
    pub fn settle<E: Error>(self, progress: &mut Progress<'_>) -> Result<F, E> {
        let counts = match F::SHAPE.fields[FIELD].1 {
            Place::FlattenedIfGiven => progress.seen[FIELD],
            Place::FlattenedOption => progress.seen[FIELD] || self.is_complete == Ok(true),
            _ => true,
        };
        if !counts {
            return Ok(F::EMPTY);
        }
        progress.is_complete &= self.is_complete.map_err(|text| E::custom(text.trim_end()))?;
        Ok(self.fields)
    }
}

/// What [`Fields::claim`] does unless it is replaced.
pub fn claim_by_type<'de, F: Fields<'de>>(field: usize, key: &[u8]) -> Claim {
    probe::<F>(field).claim(key)
}

/// Whether the key belongs to one of these fields.
pub fn has_key<'de, F: Fields<'de>>(key: &[u8]) -> bool {
    let is_inline = |Field(name, place, _): &Field| place.is_flattened() || name.is_empty();
    let mut inline = F::SHAPE.fields.iter().enumerate().filter(|(_, field)| is_inline(field));
    F::SHAPE.find(key, 0).is_some() || inline.any(|(field, _)| F::claim(field, key) != Claim::Ignores)
}

/// The claim of a type that is given every entry, but has use only for some.
pub fn claim_if_any(is_own: &[bool]) -> Claim {
    if is_own.contains(&true) { Claim::Sees } else { Claim::Ignores }
}

/// The map, less the entries of the keyed fields, which are read on the way.
struct Leftovers<'a, 'seen, F, A> {
    fields: &'a mut F,
    map: A,
    progress: &'a mut Progress<'seen>,
}

impl<'de, F: Fields<'de>, A: MapAccess<'de>> MapAccess<'de> for Leftovers<'_, '_, F, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, mut seed: K) -> Result<Option<K::Value>, A::Error> {
        loop {
            let sorter = Sorter { seed, fields: PhantomData::<F>, seen: self.progress.seen };
            match self.map.next_key_seed(sorter)? {
                None => return Ok(None),
                Some(Sorted::Leftover(key)) => return Ok(Some(key)),
                Some(Sorted::Keyed(field, unused)) => {
                    self.progress.read_value(self.fields, field, &mut self.map)?;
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
    seen: &'a mut [bool],
}

impl<'de, F: Fields<'de>, K: DeserializeSeed<'de>> Sorter<'_, F, K> {
    /// `name` is `None` for a key that is not text.
    fn sort<D: Deserializer<'de>>(self, name: Option<&[u8]>, key: D) -> Result<Sorted<K, K::Value>, D::Error> {
        if let Some(field) = name.and_then(|name| F::SHAPE.find(name, 0)) {
            return Ok(Sorted::Keyed(field, self.seed));
        }
        if const { F::SHAPE.has(Some(Place::FlattenedIfGiven), None) || F::SHAPE.has(Some(Place::FlattenedOption), None) }
        {
            for (field, _) in F::SHAPE.fields.iter().enumerate().filter(|(_, Field(_, place, _))| place.is_flattened())
            {
                let claim = F::claim(field, name.unwrap_or_default());
                if claim != Claim::Ignores {
                    self.seen[field] = true;
                }
                if claim == Claim::Takes {
                    break;
                }
            }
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
