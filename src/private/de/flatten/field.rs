//! The flattened fields of one map: reading each, and then deciding what its value or its error
//! means.

use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error};

use super::presence::Keys;
use super::watch::{Log, Watch};
use crate::__private::de::mode::{KeepViolations, Mode};
use crate::__private::de::no_input::MissingKey;
use crate::__private::de::record::Child;
use crate::__private::de::record::Fields;
use crate::__private::de::record::TypeErrors;
use crate::__private::de::shape::{Absence, Field, Place};
#[cfg(feature = "alloc")]
use crate::__private::de::{record::Value, shape::Addressing, tape};
use crate::text::{self, Text};

/// What one flattened field has read. Whether that counts is known only when all have been read.
pub struct Pending<F> {
    log: Log,
    /// They are empty but for this one.
    fields: F,
    error: Option<Deferred>,
}

/// An error of the format, whose type is not known here.
enum Deferred {
    Text(Text),
    #[cfg(feature = "alloc")]
    Violations(tape::Payload),
}

impl Deferred {
    fn of<E: Error>(error: E) -> Self {
        #[cfg(feature = "alloc")]
        let error = match if const { tape::may_be_tape_error::<E>() } {
            tape::extract_violations(error)
        } else {
            Err(error)
        } {
            Ok(violations) => return Self::Violations(violations),
            Err(error) => error,
        };
        Self::Text(text::formatted(
            &error,
            text::fixed("a flattened field is wrong"),
        ))
    }
}

impl<'de, F: Fields<'de>> Pending<F> {
    pub(super) fn new(field: usize) -> Self {
        Self {
            log: Log {
                field,
                ..Log::default()
            },
            fields: F::EMPTY,
            error: None,
        }
    }

    /// Reads it from a tape's map that has ended, and has kept the entries that are left.
    #[cfg(feature = "alloc")]
    pub(super) fn read_from_tape<M: Mode, A: serde::de::MapAccess<'de>>(
        &mut self,
        map: &mut A,
        errors: TypeErrors<'_>,
    ) -> Result<(), A::Error> {
        let field = self.log.field;
        let Field { place, .. } = F::SHAPE.fields[field];
        // As with serde's derive, an `Option` that is not `nested` is `None` after any error.
        if !place.is_child() {
            tape::request::none_after_error(map);
        }
        let mut outcome = map.next_value_seed(Value::<F, M>::new(
            &mut self.fields,
            field,
            Addressing::Keys,
        ));
        self.log.fill_from_tape(map);
        if self.log.option == Some(false) && !place.is_child() {
            outcome = map.next_value_seed(Value::<F, M>::new(
                &mut self.fields,
                field,
                Addressing::Keys,
            ));
        }
        self.defer(outcome, errors)
    }

    /// Keeps an error for later, unless it surely ends the record.
    fn defer<E: Error>(&mut self, outcome: Result<(), E>, errors: TypeErrors<'_>) -> Result<(), E> {
        let Err(error) = outcome else { return Ok(()) };
        let Field { place, .. } = F::SHAPE.fields[self.log.field];
        if self.log.option.is_none() && !place.is_in_layer() && errors.0.is_none() {
            return Err(error);
        }
        self.error = Some(Deferred::of(error));
        Ok(())
    }
}

/// The flattened field number `FIELD`, for serde's derive to read.
pub struct Flat<F, M, const FIELD: usize>(pub Pending<F>, PhantomData<M>);

impl<'de, F: Fields<'de>, M: Mode, const FIELD: usize> Deserialize<'de> for Flat<F, M, FIELD> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Field { place, .. } = F::SHAPE.fields[FIELD];
        let mut pending = Pending::<F>::new(FIELD);
        let outcome = if const { F::SHAPE.logs_keys() } {
            pending.fields.read::<M, _>(
                FIELD,
                Watch {
                    inner: input,
                    log: &mut pending.log,
                },
            )
        } else {
            pending.fields.read::<M, D>(FIELD, input)
        };
        // As with serde's derive, an `Option` that is not `nested` is `None` after any error.
        let is_none = pending.log.option == Some(false)
            && !place.is_child()
            && fill_none(&mut pending.fields, FIELD);
        if !is_none {
            pending.defer(outcome, TypeErrors::NONE)?;
        }
        Ok(Self(pending, PhantomData))
    }
}

fn fill_none<'de, F: Fields<'de>>(fields: &mut F, field: usize) -> bool {
    fields.read::<KeepViolations, _>(field, MissingKey).is_ok()
}

/// All flattened fields of a map, once they are read. Each method takes the index of one among
/// them.
pub struct FlattenedFields<'a, F> {
    pub(super) pending: &'a mut [Pending<F>],
    pub(super) keys: Keys,
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(super) errors: TypeErrors<'a>,
}

impl<'de, F: Fields<'de>> FlattenedFields<'_, F> {
    /// Whether the input has any of the field's keys.
    fn is_present(&self, index: usize) -> bool {
        self.keys.is_present::<F>(
            &self.pending[index].log,
            self.pending.iter().map(|pending| &pending.log),
        )
    }

    fn take_fields(&mut self, index: usize) -> F {
        core::mem::replace(&mut self.pending[index].fields, F::EMPTY)
    }

    /// For [`Place::Flattened`].
    pub fn value<E: Error>(&mut self, index: usize) -> Result<F, E> {
        let pending = &mut self.pending[index];
        match pending.error.take() {
            None => Ok(self.take_fields(index)),
            Some(Deferred::Text(text)) => Err(E::custom(text.trim_end())),
            #[cfg(feature = "alloc")]
            Some(Deferred::Violations(payload)) => self
                .errors
                .note(pending.log.field, payload)
                .map(|()| F::EMPTY),
        }
    }

    /// For [`Place::FlattenedChild`]. An `Option` is absent if it misses members and the input has
    /// none of its keys.
    pub fn child<E: Error, T>(&mut self, index: usize, slot: fn(&F) -> &Child<T>) -> Result<F, E> {
        let Pending { log, fields, error } = &self.pending[index];
        let is_incomplete = match slot(fields) {
            Some(Err(error)) => error.has_missing(),
            _ => error.is_some(),
        };
        if !is_incomplete || log.option.is_none() || self.is_present(index) {
            return self.value(index);
        }
        let mut fields = F::EMPTY;
        if F::SHAPE.fields[log.field].absence == Absence::AsksType {
            fill_none(&mut fields, log.field);
        }
        Ok(fields)
    }

    /// For a draft: the fields as the layer gives them, and as they were read although it does not
    /// name this one.
    pub fn layer<E: Error>(&mut self, index: usize) -> Result<(F, F), E> {
        let Log { field, option, .. } = self.pending[index].log;
        let is_child = F::SHAPE.fields[field].place == Place::LayerChild;
        // An `Option` that has become `None` after an error must not hide a lower layer.
        if (is_child || option != Some(false)) && self.is_present(index) {
            return Ok((self.value(index)?, F::EMPTY));
        }
        Ok((
            F::EMPTY,
            if is_child && option.is_some() {
                F::EMPTY
            } else {
                self.take_fields(index)
            },
        ))
    }
}
