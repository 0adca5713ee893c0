//! One flattened field: reading it, and deciding what its value or its error means.

use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error};

use super::naming::Keys;
use super::watch::{Log, Watch};
#[cfg(feature = "alloc")]
use crate::__private::de::full;
use crate::__private::de::mode::{Gather, Mode};
use crate::__private::de::nested::Child;
use crate::__private::de::no_input::MissingKey;
use crate::__private::de::record::Fields;
#[cfg(feature = "alloc")]
use crate::__private::de::record::{Among, Value};
use crate::__private::de::shape::{Absence, Field, Place};
use crate::__private::de::wrongs::Wrongs;
use crate::text::{self, Text};

/// The flattened field number `FIELD`.
pub struct Flat<F, M, const FIELD: usize> {
    pub log: Log,
    pub pending: Pending<F, FIELD>,
    mode: PhantomData<M>,
}

/// What was read, in fields of its own.
pub struct Pending<F, const FIELD: usize> {
    fields: F,
    /// Whether it counts is known only later.
    error: Option<Deferred>,
}

/// An error of the format, whose type is not known here.
enum Deferred {
    Text(Text),
    #[cfg(feature = "alloc")]
    Violations(alloc::vec::Vec<crate::Violation>),
}

impl Deferred {
    fn of<E: Error>(error: E) -> Self {
        #[cfg(feature = "alloc")]
        let error = match if const { full::carries::<E>() } { full::take(error) } else { Err(error) } {
            Ok(violations) => return Self::Violations(violations),
            Err(error) => error,
        };
        Self::Text(text::formatted(&error, text::fixed("a flattened field is wrong")))
    }
}

/// Whether the record goes on after an error.
#[cfg_attr(not(feature = "alloc"), expect(clippy::extra_unused_type_parameters))]
const fn goes_on<'de, F: Fields<'de>, M: Mode, E>() -> bool {
    #[cfg(feature = "alloc")]
    return full::gather::gathers::<F, M, E>();
    #[cfg(not(feature = "alloc"))]
    false
}

impl<'de, F: Fields<'de>, M: Mode, const FIELD: usize> Deserialize<'de> for Flat<F, M, FIELD> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Field(_, place, ..) = F::SHAPE.fields[FIELD];
        let mut fields = F::EMPTY;
        let mut log = Log { field: FIELD, ..Log::default() };
        #[cfg(feature = "alloc")]
        if const { goes_on::<F, M, D::Error>() } && full::gather::is_flattened_map::<F>(FIELD) {
            let map = full::gather::Unbuffered(Value::<F, M>::new(&mut fields, FIELD, Among::Keys));
            let error = serde::de::DeserializeSeed::deserialize(map, input).err().map(Deferred::of);
            return Ok(Self { log, pending: Pending { fields, error }, mode: PhantomData });
        }
        let outcome = if const { F::SHAPE.is_watched() } {
            fields.read::<M, _>(FIELD, Watch(input, &mut log))
        } else {
            fields.read::<M, D>(FIELD, input)
        };
        let error = match outcome {
            Ok(()) => None,
            // As with serde's derive, an `Option` that is not `nested` is `None` after any error.
            Err(_) if log.option == Some(false) && !place.is_child() && fill_none(&mut fields, FIELD) => None,
            Err(error) if log.option.is_none() && !place.is_in_layer() && !goes_on::<F, M, D::Error>() => {
                return Err(error);
            }
            Err(error) => Some(Deferred::of(error)),
        };
        Ok(Self { log, pending: Pending { fields, error }, mode: PhantomData })
    }
}

fn fill_none<'de, F: Fields<'de>>(fields: &mut F, field: usize) -> bool {
    fields.read::<Gather, _>(field, MissingKey).is_ok()
}

/// The keys in the buffer, the log of each flattened field, and where to note one that is wrong.
pub struct Buffer<'a>(pub Keys, pub &'a [&'a Log], pub Wrongs<'a>);

impl Buffer<'_> {
    fn log(&self, field: usize) -> &Log {
        self.1.iter().find(|log| log.field == field).unwrap_or_else(|| crate::__private::proved())
    }

    fn names<'de, F: Fields<'de>>(&self, field: usize) -> bool {
        self.0.name::<F>(self.log(field), self.1)
    }
}

impl<'de, F: Fields<'de>, const FIELD: usize> Pending<F, FIELD> {
    /// For [`Place::Flattened`].
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn value<E: Error>(self, buffer: &Buffer<'_>) -> Result<F, E> {
        match self.error {
            None => Ok(self.fields),
            Some(Deferred::Text(text)) => Err(E::custom(text.trim_end())),
            #[cfg(feature = "alloc")]
            Some(Deferred::Violations(violations)) => buffer.2.note(FIELD, violations).map(|()| F::EMPTY),
        }
    }

    /// For [`Place::FlattenedChild`]. An `Option` is absent if it misses members and the input has none of its keys.
    pub fn child<E: Error, T>(self, buffer: &Buffer<'_>, slot: fn(&F) -> &Child<T>) -> Result<F, E> {
        let is_incomplete = match slot(&self.fields) {
            Some(Err(error)) => error.violations().any(crate::Violation::is_missing),
            _ => self.error.is_some(),
        };
        if !is_incomplete || buffer.log(FIELD).option.is_none() || buffer.names::<F>(FIELD) {
            return self.value(buffer);
        }
        let mut fields = F::EMPTY;
        if F::SHAPE.fields[FIELD].2 == Absence::AsksType {
            fill_none(&mut fields, FIELD);
        }
        Ok(fields)
    }

    /// For a draft: the fields as the layer gives them, and as they were read although it does not name this one.
    pub fn layer<E: Error>(self, buffer: &Buffer<'_>) -> Result<(F, F), E> {
        let is_child = F::SHAPE.fields[FIELD].1 == Place::LayerChild;
        let option = buffer.log(FIELD).option;
        // An `Option` that has become `None` after an error must not hide a lower layer.
        if (is_child || option != Some(false)) && buffer.names::<F>(FIELD) {
            return Ok((self.value(buffer)?, F::EMPTY));
        }
        Ok((F::EMPTY, if is_child && option.is_some() { F::EMPTY } else { self.fields }))
    }
}
