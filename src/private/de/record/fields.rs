//! Reads the fields of a struct or a variant, and finds out which are missing.

use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess};

use super::key::Key;
use super::type_errors::TypeErrors;
#[cfg(feature = "alloc")]
use super::type_errors::UNKNOWN_KEYS;
use crate::__private::de::mode::{Failure, KeepViolations, Mode};
use crate::__private::de::no_input::{KeyQuery, KeyUse, MissingKey, Request};
use crate::__private::de::shape::{Absence, Addressing, Field, Form, Place, Shape};
#[cfg(feature = "alloc")]
use crate::__private::de::tape;
use crate::BuildError;

/// A child as it waits for its parent's finish.
pub type Child<T> = Option<Result<T, BuildError>>;

/// An `Option` for each member. Generated code implements it.
pub trait Fields<'de>: Sized {
    type Value;
    type Error: Failure;

    const FORM: Form;
    const SHAPE: &'static Shape;
    const EMPTY: Self;
    /// Whether a field is in the input only to be ignored. As a constant it is worked out once.
    const IGNORES_ANY: bool = Self::SHAPE.has(Some(Place::Ignored), None);

    /// Reads the shape's field with this number.
    fn read<M: Mode, D: Deserializer<'de>>(
        &mut self,
        field: usize,
        input: D,
    ) -> Result<(), D::Error>;

    /// Applies the defaults, checks and rules.
    fn finish(self, errors: TypeErrors<'_>) -> Result<Self::Value, Self::Error>;

    /// `seen` has a flag for each field. This is replaced where a field is flattened.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_map<M: Mode, A: MapAccess<'de>>(
        &mut self,
        mut map: A,
        seen: &mut [bool],
        #[cfg_attr(not(feature = "alloc"), expect(unused_variables))] errors: TypeErrors<'_>,
    ) -> Result<(), A::Error> {
        #[cfg(feature = "alloc")]
        if const { tape::may_be_tape::<A, A::Error>() } {
            return read_entries_on_tape::<Self, M, A>(self, &mut map, seen, errors);
        }
        let fields = shared!(&mut *self => &mut dyn ReadValue<'de, M, A>);
        let outcome = read_entries::<M, A>(fields, &mut map, shape_of!(Self), seen);
        if const { M::STOPS_AT_MISSING || Self::SHAPE.has(None, Some(Absence::AsksType)) } {
            return outcome
                .and_then(|()| settle_missing::<Self, M, A::Error>(self, seen).map(drop));
        }
        outcome
    }

    /// What a key is to this field, if that is flattened. It is replaced where probing the type
    /// does not tell.
    fn key_use(field: usize, query: &KeyQuery<'_>) -> KeyUse {
        use_by_type::<Self>(field, query)
    }
}

/// What [`Fields::key_use`] does unless it is replaced.
pub fn use_by_type<'de, F: Fields<'de>>(field: usize, query: &KeyQuery<'_>) -> KeyUse {
    probe::<F>(field).key_use(query.key)
}

pub(super) fn probe<'de, F: Fields<'de>>(field: usize) -> Request {
    let mut fields = F::EMPTY;
    Request::of(|probe| fields.read::<KeepViolations, _>(field, probe))
}

#[inline]
pub fn fill<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    slot: &mut Option<T>,
    input: D,
) -> Result<(), D::Error> {
    fill_with(slot, T::deserialize(input))
}

/// For an optional member, whose slot is the member itself.
#[inline]
pub fn assign<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    slot: &mut T,
    input: D,
) -> Result<(), D::Error> {
    *slot = T::deserialize(input)?;
    Ok(())
}

#[inline]
pub fn fill_with<T, E>(slot: &mut Option<T>, value: Result<T, E>) -> Result<(), E> {
    /// Out of line, so that filling an empty slot has no code to drop a value.
    #[cold]
    #[inline(never)]
    fn overwrite<T>(slot: &mut Option<T>, value: T) {
        *slot = Some(value);
    }

    let value = value?;
    if slot.is_none() {
        *slot = Some(value)
    } else {
        overwrite(slot, value)
    }
    Ok(())
}

/// Reads the value of each known key.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_entries<'de, M, A: MapAccess<'de>>(
    fields: &mut (impl ReadValue<'de, M, A> + ?Sized),
    map: &mut A,
    shape: impl Fn() -> &'static Shape + Copy,
    seen: &mut [bool],
) -> Result<(), A::Error> {
    let mut guess = 0;
    while let Some(key) = map.next_key_seed(Key { shape, guess })? {
        if let Some(field) = key {
            fields.read_value(field, map, seen)?;
            guess = field + 1;
        } else {
            map.next_value::<IgnoredAny>()?;
        }
    }
    Ok(())
}

/// What [`Fields::read_map`] does, but it may go on after an error.
#[cfg(feature = "alloc")]
fn read_entries_on_tape<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    map: &mut A,
    seen: &mut [bool],
    errors: TypeErrors<'_>,
) -> Result<(), A::Error> {
    let mut guess = 0;
    loop {
        match map.next_key_seed(Key {
            shape: shape_of!(F),
            guess,
        }) {
            Ok(Some(Some(field))) => {
                read_value_on_tape::<F, M, A>(fields, field, map, seen, errors)?;
                guess = field + 1;
            }
            Ok(Some(None)) => drop(map.next_value::<IgnoredAny>()?),
            Ok(None) => break,
            Err(error) => errors.recover(UNKNOWN_KEYS, error)?,
        }
    }
    if const { M::STOPS_AT_MISSING || F::SHAPE.has(None, Some(Absence::AsksType)) } {
        settle_missing::<F, M, A::Error>(fields, seen)?;
    }
    Ok(())
}

/// What [`ReadValue::read_value`] does, but it may go on after an error.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn read_value_on_tape<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    field: usize,
    map: &mut A,
    seen: &mut [bool],
    errors: TypeErrors<'_>,
) -> Result<(), A::Error> {
    let outcome = if !seen[field]
        || !tape::is_tape::<A>()
        || const { M::STOPS_AT_MISSING || !F::Error::IS_DATA }
    {
        ReadValue::<M, A>::read_value(fields, field, map, seen)
    } else if F::SHAPE.fields[field].place == Place::Ignored {
        map.next_value::<IgnoredAny>().map(drop)
    } else {
        map.next_value::<tape::Duplicate>().map(drop)
    };
    match outcome {
        Ok(()) => Ok(()),
        Err(_) if tape::is_tape::<A>() && tape::request::LeaveOutBlank::of_last_value(map) => {
            seen[field] = false;
            Ok(())
        }
        Err(error) => errors.recover(field, error),
    }
}

/// As many as an item may have members.
pub(crate) const MOST_FIELDS: usize = 512;

/// [`Fields`] as a trait object, for one mode and one kind of map. A `dyn FnMut` would be three
/// more functions for each item.
pub(crate) trait ReadValue<'de, M, A: MapAccess<'de>> {
    /// Reads the value whose key the map has just given.
    fn read_value(&mut self, field: usize, map: &mut A, seen: &mut [bool]) -> Result<(), A::Error>;
}

impl<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>> ReadValue<'de, M, A> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_value(&mut self, field: usize, map: &mut A, seen: &mut [bool]) -> Result<(), A::Error> {
        // XML repeats a key for each item of a list, and ignoring a value takes only one of them.
        if const { F::IGNORES_ANY } {
            seen[field] &= !(F::SHAPE.fields[field].place == Place::Ignored
                && matches!(probe::<F>(field), Request::Sequence(_)));
        }
        see::<A::Error>(F::SHAPE, field, seen)?;
        let value = Value::<F, M>::new(self, field, Addressing::Keys);
        #[cfg(feature = "alloc")]
        if const { tape::may_be_tape_error::<A::Error>() && !tape::may_be_tape::<A, A::Error>() } {
            return map
                .next_value_seed(value)
                .map_err(|error| tape::under_name_if_buffered(error, F::SHAPE.fields[field].name));
        }
        map.next_value_seed(value)
    }
}

/// Marks the field as seen. Gives an error if it was already.
#[cfg_attr(not(debug_assertions), inline(always))]
fn see<E: Error>(shape: &Shape, field: usize, seen: &mut [bool]) -> Result<(), E> {
    if seen[field] {
        return Err(E::duplicate_field(shape.fields[field].name));
    }
    seen[field] = true;
    Ok(())
}

/// Lets each type that may do without its key have a value. Gives the first key that is missing
/// after that.
#[inline]
pub(crate) fn settle_missing<'de, F: Fields<'de>, M: Mode, E: Error>(
    fields: &mut F,
    seen: &[bool],
) -> Result<Option<&'static str>, E> {
    let mut missing = None;
    for (
        field,
        Field {
            name,
            place,
            absence,
            ..
        },
    ) in F::SHAPE.fields.iter().enumerate()
    {
        let is_missing = match absence {
            _ if seen[field] || place.is_flattened() => false,
            Absence::Required => true,
            Absence::AsksType => fields.read::<KeepViolations, _>(field, MissingKey).is_err(),
            Absence::Optional | Absence::Defaulted | Absence::Trailing => false,
        };
        missing = missing.or(is_missing.then_some(*name));
    }
    match missing {
        Some(name) if M::STOPS_AT_MISSING => Err(E::missing_field(name)),
        _ => Ok(missing),
    }
}

/// The value of one field.
pub(crate) struct Value<'a, F, M> {
    fields: &'a mut F,
    field: usize,
    addressing: Addressing,
    mode: PhantomData<M>,
}

impl<'a, F, M> Value<'a, F, M> {
    #[inline]
    pub(crate) fn new(fields: &'a mut F, field: usize, addressing: Addressing) -> Self {
        Self {
            fields,
            field,
            addressing,
            mode: PhantomData,
        }
    }
}

impl<'de, F: Fields<'de>, M: Mode> DeserializeSeed<'de> for Value<'_, F, M> {
    type Value = ();

    // Once this and `Fields::read` are in the loop, the optimiser goes straight from a key to its
    // field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        // Only its type tells where a value ends in a binary format, or how many cells of a CSV row
        // it has.
        if const { F::IGNORES_ANY }
            && F::SHAPE.fields[self.field].place == Place::Ignored
            && input.is_human_readable()
            && (self.addressing == Addressing::Keys
                || !matches!(
                    probe::<F>(self.field),
                    Request::Sequence(_) | Request::Struct { .. }
                ))
        {
            return IgnoredAny::deserialize(input).map(drop);
        }
        self.fields.read::<M, D>(self.field, input)
    }
}
