//! The one visitor of every struct and variant.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::fields::{Fields, MOST_FIELDS, Value};
use super::positions::{Length, read_items};
#[cfg(feature = "alloc")]
use super::recover::{self, may_recover};
use super::type_errors::TypeErrors;
use crate::__private::de::mode::{Mode, Reading};
use crate::__private::de::shape::{Addressing, Form};

/// Asks the format for the same as serde's derive does. The `if`s are on constants, so each type
/// gets only one of these calls.
#[inline]
pub fn read<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<F::Value, F::Error, D::Error> {
    let visitor = RecordVisitor::<F, M>::NEW;
    if const { matches!(F::FORM, Form::Struct) } {
        input.deserialize_struct(F::SHAPE.name, F::SHAPE.keys, visitor)
    } else if const { matches!(F::FORM, Form::OpenStruct) } {
        input.deserialize_map(visitor)
    } else if const { matches!(F::FORM, Form::Tuple) } {
        input.deserialize_tuple_struct(F::SHAPE.name, F::SHAPE.fields.len(), visitor)
    } else if const { matches!(F::FORM, Form::Newtype) } {
        input.deserialize_newtype_struct(F::SHAPE.name, visitor)
    } else if const { matches!(F::FORM, Form::Unit) } {
        input.deserialize_unit_struct(F::SHAPE.name, visitor)
    } else if const { matches!(F::FORM, Form::Transparent) } {
        visitor.visit_content(input)
    } else if const { matches!(F::FORM, Form::BufferedTuple) } {
        input.deserialize_tuple(F::SHAPE.fields.len(), visitor)
    } else {
        input.deserialize_any(visitor)
    }
}

/// The `if`s in its methods are on constants, so each type gets only the code of its own form.
pub struct RecordVisitor<F, M>(PhantomData<(F, M)>);

impl<'de, F: Fields<'de>, M: Mode> RecordVisitor<F, M> {
    pub(super) const NEW: Self = Self(PhantomData);

    #[inline]
    pub(super) fn visit_content<D: Deserializer<'de>>(
        self,
        input: D,
    ) -> Reading<F::Value, F::Error, D::Error> {
        let mut fields = F::EMPTY;
        Value::<F, M>::new(&mut fields, 0, Addressing::Keys).deserialize(input)?;
        M::end(fields.finish(TypeErrors::NONE))
    }
}

impl<'de, F: Fields<'de>, M: Mode> DeserializeSeed<'de> for RecordVisitor<F, M> {
    type Value = Result<F::Value, F::Error>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        read::<F, M, D>(input)
    }
}

impl<'de, F: Fields<'de>, M: Mode> Visitor<'de> for RecordVisitor<F, M> {
    type Value = Result<F::Value, F::Error>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(F::SHAPE.expecting)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        #[cfg(feature = "alloc")]
        if const { F::FORM.takes_map() && may_recover::<F, M, A, A::Error>() } {
            return recover::read_map::<F, M, A>(map);
        }
        if const { F::FORM.takes_map() } {
            let seen: &mut [bool] = if const { F::SHAPE.fields.len() <= 16 } {
                &mut [false; 16]
            } else {
                &mut [false; MOST_FIELDS]
            };
            let mut fields = F::EMPTY;
            return match fields.read_map::<M, A>(map, seen, TypeErrors::NONE) {
                Ok(()) => M::end(fields.finish(TypeErrors::NONE)),
                Err(error) => Err(error),
            };
        }
        match Expecting(F::SHAPE.expecting).visit_map(map)? {}
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Self::Value, A::Error> {
        #[cfg(feature = "alloc")]
        if const {
            matches!(F::FORM, Form::Tuple | Form::BufferedTuple)
                && may_recover::<F, M, A, A::Error>()
        } {
            return recover::read_tuple::<F, M, A>(sequence);
        }
        if const { F::FORM.takes_sequence() } {
            let mut fields = F::EMPTY;
            let items = shared!(&mut fields => &mut dyn super::positions::ReadItem<'de, M, A>);
            #[expect(clippy::question_mark, reason = "`?` is more code for each item")]
            if let Err(error) = read_items::<M, A>(items, &mut sequence, F::SHAPE) {
                return Err(error);
            }
            // The buffer would refuse the rest too, but only after the checks have run.
            if M::STOPS_AT_MISSING
                && let Some(rest @ 1..) = sequence.size_hint()
            {
                return Err(Error::invalid_length(
                    F::SHAPE.fields.len() + rest,
                    &Length(F::SHAPE),
                ));
            }
            return M::end(fields.finish(TypeErrors::NONE));
        }
        match Expecting(F::SHAPE.expecting).visit_seq(sequence)? {}
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        if const { matches!(F::FORM, Form::Newtype) } {
            return self.visit_content(input);
        }
        match Expecting(F::SHAPE.expecting).visit_newtype_struct(input)? {}
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        if const { matches!(F::FORM, Form::Unit) } {
            return M::end(F::EMPTY.finish(TypeErrors::NONE));
        }
        match Expecting(F::SHAPE.expecting).visit_unit()? {}
    }
}

/// Refuses everything, in serde's own words.
struct Expecting(&'static str);

impl Visitor<'_> for Expecting {
    type Value = core::convert::Infallible;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}
