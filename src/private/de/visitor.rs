//! The one visitor of every struct and variant.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, Deserializer, Error, Expected, MapAccess, SeqAccess, Visitor};

use super::form::Form;
use super::mode::{Mode, Reading};
use super::record::{Fields, MOST_FIELDS, Value};
#[cfg(feature = "alloc")]
use super::recover::{self, may_recover};
use super::shape::{Absence, Addressing, Field, Shape};
use super::type_errors::TypeErrors;

#[inline]
pub fn read<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(input: D) -> Reading<F::Value, F::Error, D::Error> {
    F::Form::open(input, RecordVisitor::<F, M>::NEW)
}

/// Its `if`s are on constants, so each type gets only the code of its own form.
pub struct RecordVisitor<F, M>(PhantomData<(F, M)>);

impl<'de, F: Fields<'de>, M: Mode> RecordVisitor<F, M> {
    pub(super) const NEW: Self = Self(PhantomData);

    #[inline]
    pub(super) fn visit_content<D: Deserializer<'de>>(self, input: D) -> Reading<F::Value, F::Error, D::Error> {
        let mut fields = F::EMPTY;
        Value::<F, M>::new(&mut fields, 0, Addressing::Keys).deserialize(input)?;
        M::end(fields.finish(TypeErrors::NONE))
    }
}

impl<'de, F: Fields<'de>, M: Mode> DeserializeSeed<'de> for RecordVisitor<F, M> {
    type Value = Result<F::Value, F::Error>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        F::Form::open(input, self)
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
        if const { F::Form::IS_MAP && may_recover::<F, M, A, A::Error>() } {
            return recover::read_map::<F, M, A>(map);
        }
        if F::Form::IS_MAP {
            let seen: &mut [bool] =
                if const { F::SHAPE.fields.len() <= 16 } { &mut [false; 16] } else { &mut [false; MOST_FIELDS] };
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
        if const { F::Form::IS_SEQUENCE && !F::Form::IS_MAP && !F::Form::IS_NEWTYPE && may_recover::<F, M, A, A::Error>() }
        {
            return recover::read_tuple::<F, M, A>(sequence);
        }
        if F::Form::IS_SEQUENCE {
            let mut fields = F::EMPTY;
            shared!(let next: &mut dyn FnMut(_) -> _ = [&mut] |field| {
                sequence.next_element_seed(Value::<F, M>::new(&mut fields, field, Addressing::Positions))
            });
            #[expect(clippy::question_mark, reason = "`?` is more code for each item")]
            if let Err(error) = read_positions(F::SHAPE, next) {
                return Err(error);
            }
            // The buffer would refuse the rest too, but only after the checks have run.
            if M::STOPS_AT_MISSING
                && let Some(rest @ 1..) = sequence.size_hint()
            {
                return Err(Error::invalid_length(F::SHAPE.fields.len() + rest, &Length(F::SHAPE)));
            }
            return M::end(fields.finish(TypeErrors::NONE));
        }
        match Expecting(F::SHAPE.expecting).visit_seq(sequence)? {}
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        if F::Form::IS_NEWTYPE {
            return self.visit_content(input);
        }
        match Expecting(F::SHAPE.expecting).visit_newtype_struct(input)? {}
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        if F::Form::IS_UNIT {
            return M::end(F::EMPTY.finish(TypeErrors::NONE));
        }
        match Expecting(F::SHAPE.expecting).visit_unit()? {}
    }
}

/// Has `next` read each field of a sequence, until that ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_positions<E: Error>(
    shape: &'static Shape,
    mut next: impl FnMut(usize) -> Result<Option<()>, E>,
) -> Result<(), E> {
    for (field, Field(_, _, absence, _)) in shape.fields.iter().enumerate() {
        match next(field)? {
            Some(()) => {}
            None if *absence == Absence::Defaulted => {}
            None if *absence == Absence::Trailing => break,
            None => return Err(Error::invalid_length(field, &Length(shape))),
        }
    }
    Ok(())
}

/// Refuses everything, in serde's own words.
struct Expecting(&'static str);

impl Visitor<'_> for Expecting {
    type Value = core::convert::Infallible;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

struct Length(&'static Shape);

impl Expected for Length {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let count = self.0.fields.len();
        write!(f, "{} with {count} element{}", self.0.expecting, if count == 1 { "" } else { "s" })
    }
}
