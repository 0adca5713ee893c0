//! Reads the keyed fields of a map, and hands the other entries to its flattened fields.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::value::{BorrowedBytesDeserializer, BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IntoDeserializer, MapAccess, Visitor,
};

use super::field::{FlattenedFields, Pending};
use super::presence::Keys;
use super::recursion::Level;
use crate::__private::de::mode::Mode;
use crate::__private::de::record::TypeErrors;
use crate::__private::de::record::{Fields, ReadValue, settle_missing};
#[cfg(feature = "alloc")]
use crate::__private::de::{
    mode::gives_up_at_missing, record::UNKNOWN_KEYS, record::read_value_on_tape, shape::Unknown,
    tape,
};

/// Reads a map with flattened fields.
///
/// A tape keeps the entries that are left for them. For any other input, `Rest` has serde's derive
/// buffer those, and `split` takes it apart. Either way, `store` then moves what the flattened
/// fields have read into `fields`.
#[inline]
#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
pub fn read_open<
    'de,
    F: Fields<'de>,
    M: Mode,
    A: MapAccess<'de>,
    Rest: Deserialize<'de>,
    const N: usize,
>(
    fields: &mut F,
    map: A,
    seen: &mut [bool],
    errors: TypeErrors<'_>,
    split: impl FnOnce(Rest) -> [Pending<F>; N],
    store: impl FnOnce(&mut F, &mut FlattenedFields<'_, F>) -> Result<(), A::Error>,
) -> Result<(), A::Error> {
    #[cfg(feature = "alloc")]
    if const { tape::may_be_tape::<A, A::Error>() } && tape::is_tape::<A>() {
        return read_from_tape::<F, M, A>(fields, map, seen, errors, store);
    }
    read_through_buffer::<F, M, A, Rest, N>(fields, map, seen, split, store)
}

#[inline]
fn read_through_buffer<
    'de,
    F: Fields<'de>,
    M: Mode,
    A: MapAccess<'de>,
    Rest: Deserialize<'de>,
    const N: usize,
>(
    fields: &mut F,
    map: A,
    seen: &mut [bool],
    split: impl FnOnce(Rest) -> [Pending<F>; N],
    store: impl FnOnce(&mut F, &mut FlattenedFields<'_, F>) -> Result<(), A::Error>,
) -> Result<(), A::Error> {
    let mut keys = Keys::default();
    let leftovers = Leftovers {
        fields,
        map,
        seen,
        keys: &mut keys,
        level: None,
        mode: PhantomData::<M>,
    };
    Rest::deserialize(MapAccessDeserializer::new(leftovers)).and_then(|rest| {
        store(
            fields,
            &mut FlattenedFields {
                pending: &mut split(rest),
                keys,
                errors: TypeErrors::NONE,
            },
        )
    })
}

/// What is read is kept on the heap, as a debug build would have several copies of it on the stack,
/// at each level of a tree.
#[cfg(feature = "alloc")]
fn read_from_tape<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    mut map: A,
    seen: &mut [bool],
    errors: TypeErrors<'_>,
    store: impl FnOnce(&mut F, &mut FlattenedFields<'_, F>) -> Result<(), A::Error>,
) -> Result<(), A::Error> {
    let keys = read_keyed_on_tape::<F, M, A>(fields, &mut map, seen, errors)?;
    let _level = before_flattened::<F, M, A>(fields, seen)?;
    let mut pending = empty_pending::<F>();
    for field in &mut pending {
        field.read_from_tape::<M, A>(&mut map, errors)?;
    }
    if F::SHAPE.unknown != Unknown::Passes
        && let Err(error) = map.next_value::<super::unclaimed::Unclaimed>()
    {
        errors.recover(UNKNOWN_KEYS, error)?;
    }
    store(
        fields,
        &mut FlattenedFields {
            pending: &mut pending,
            keys,
            errors,
        },
    )
}

#[cfg(feature = "alloc")]
fn empty_pending<'de, F: Fields<'de>>() -> alloc::vec::Vec<Pending<F>> {
    let flattened =
        || (0..F::SHAPE.fields.len()).filter(|&field| F::SHAPE.fields[field].place.is_flattened());
    let mut pending = alloc::vec::Vec::with_capacity(flattened().count());
    pending.extend(flattened().map(Pending::new));
    pending
}

/// Gives the keys of the other entries. As their values are not asked for, the tape keeps them.
#[cfg(feature = "alloc")]
fn read_keyed_on_tape<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    map: &mut A,
    seen: &mut [bool],
    errors: TypeErrors<'_>,
) -> Result<Keys, A::Error> {
    let mut keys = Keys::default();
    loop {
        let seed = PhantomData::<serde::de::IgnoredAny>;
        match map.next_key_seed(Sorter {
            seed,
            fields: PhantomData::<F>,
            keys: &mut keys,
        }) {
            Ok(Some(Sorted::Keyed(field, _))) => {
                read_value_on_tape::<F, M, A>(fields, field, map, seen, errors)?
            }
            Ok(Some(Sorted::Leftover(_))) => {}
            Ok(None) => return Ok(keys),
            Err(error) => errors.recover(UNKNOWN_KEYS, error)?,
        }
    }
}

/// What comes between the last entry and the flattened fields. The level is to be held while those
/// are read.
fn before_flattened<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    seen: &[bool],
) -> Result<Option<Level>, A::Error> {
    let Some(missing) = settle_missing::<F, M, A::Error>(fields, seen)? else {
        return Ok(None);
    };
    #[cfg(feature = "alloc")]
    if const { tape::may_be_from_tape::<A::Error>() && !F::SHAPE.is_open_draft() }
        && gives_up_at_missing::<M, A, A::Error>()
    {
        return Err(Error::missing_field(missing));
    }
    if seen.contains(&true) {
        return Ok(None);
    }
    Level::enter()
        .map(Some)
        .ok_or_else(|| Error::missing_field(missing))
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

impl<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>> MapAccess<'de> for Leftovers<'_, F, M, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        mut seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        loop {
            match self.map.next_key_seed(Sorter {
                seed,
                fields: PhantomData::<F>,
                keys: self.keys,
            })? {
                None => {
                    self.level = before_flattened::<F, M, A>(self.fields, self.seen)?;
                    return Ok(None);
                }
                Some(Sorted::Leftover(key)) => return Ok(Some(key)),
                Some(Sorted::Keyed(field, unused)) => {
                    ReadValue::<M, A>::read_value(self.fields, field, &mut self.map, self.seen)?;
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
    fn sort<D: Deserializer<'de>>(
        self,
        name: Option<&[u8]>,
        key: D,
    ) -> Result<Sorted<K, K::Value>, D::Error> {
        if let Some(field) = name.and_then(|name| F::SHAPE.find(name, 0)) {
            return Ok(Sorted::Keyed(field, self.seed));
        }
        if const { F::SHAPE.logs_keys() } {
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
        visit_bool bool visit_char char visit_f32 f32
        visit_i8 i8 visit_i16 i16 visit_i32 i32 visit_i64 i64 visit_u8 u8 visit_u16 u16 visit_u32 u32 visit_u64 u64
    }

    fn visit_f64<E: Error>(self, key: f64) -> Result<Self::Value, E> {
        // A tape does not know how the key was written, so it could be a field's.
        #[cfg(feature = "alloc")]
        if const { tape::may_be_tape_error::<E>() }
            && tape::is_tape_error::<E>()
            && tape::could_be_named(key, F::SHAPE.keys)
        {
            return Err(E::invalid_type(
                serde::de::Unexpected::Float(key),
                &"a string",
            ));
        }
        self.sort(None, key.into_deserializer())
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
