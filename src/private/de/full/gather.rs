//! Reads a record from a tree, and goes on after a field that is wrong.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::access::Entries;
use super::tape::{Group, Recorder, Tape, Token};
use super::tree::{Text, Tree, is_tree};
use super::wrong::{Wrong, carries, duplicate, raise, take, unknown_key};
use crate::__private::de::mode::{Failure, Mode, Reading};
use crate::__private::de::no_input::Request;
use crate::__private::de::record::{Among, Fields, MOST_FIELDS, Value, probe};
use crate::__private::de::shape::{Absence, Field, Place, Shape, Unknown};
use crate::__private::de::visitor::read_positions;
use crate::__private::de::wrongs::{WrongList, Wrongs};
use crate::path::{OwnedSegment, Segment};
use crate::{BuildError, Violation};

/// Whether a record goes on after a wrong field. An untagged variant does not, and an item's own error has no paths.
pub(crate) const fn gathers<'de, F: Fields<'de>, M: Mode, E>() -> bool {
    carries::<E>() && !M::STOPS_AT_MISSING && F::Error::IS_DATA
}

pub(crate) fn map<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    mut map: A,
) -> Reading<F::Value, F::Error, A::Error> {
    let is_open = const { F::SHAPE.is_open() };
    let list = WrongList::new(F::SHAPE, Among::Keys);
    let seen = &mut [false; MOST_FIELDS];
    let mut fields = F::EMPTY;
    let mut rest = Vec::new();
    let mut guess = 0;
    while let Some(key) = map.next_key_seed(AnyKey { shape: F::SHAPE, guess })? {
        match key {
            Ok(field) if !seen[field] => {
                (seen[field], guess) = (true, field + 1);
                map.next_value_seed(Noting(
                    Unbuffered(Value::<F, M>::new(&mut fields, field, Among::Keys)),
                    field,
                    &list,
                ))?;
                continue;
            }
            Ok(field) if F::SHAPE.fields[field].1 == Place::Ignored => {}
            Ok(field) => list.add(field, alloc::vec![duplicate()]),
            Err(key) if is_open => {
                rest.push(key);
                map.next_value_seed(Recorder::onto(&mut rest))?;
                continue;
            }
            Err(_) if F::SHAPE.unknown == Unknown::Passes => {}
            Err(key) => list.add_unknown(unknown_key(&key.as_key().unwrap_or_default())),
        }
        map.next_value::<IgnoredAny>()?;
    }
    if const { F::SHAPE.is_open() || F::SHAPE.has(None, Some(Absence::AsksType)) } {
        rest.insert(0, Token::Start(Group::Map, rest.len()));
        let rest = Tape { tokens: rest, is_human_readable: true };
        let mut entries = Entries::of(Tree::new(&rest, Text::Plain), None);
        fields.read_map::<M, _>(&mut entries, seen, Wrongs::of(&list)).map_err(pass_on::<A::Error>)?;
    }
    finish(fields, &list)
}

pub(crate) fn tuple<'de, F: Fields<'de>, M: Mode, A: SeqAccess<'de>>(
    mut sequence: A,
) -> Reading<F::Value, F::Error, A::Error> {
    let list = WrongList::new(F::SHAPE, Among::Positions);
    let mut fields = F::EMPTY;
    read_positions(F::SHAPE, |field| {
        sequence.next_element_seed(Noting(
            Unbuffered(Value::<F, M>::new(&mut fields, field, Among::Positions)),
            field,
            &list,
        ))
    })?;
    finish(fields, &list)
}

fn finish<'de, F: Fields<'de>, E: Error>(fields: F, list: &WrongList) -> Reading<F::Value, F::Error, E> {
    match fields.finish(Wrongs::of(list)) {
        outcome if list.is_empty() => Ok(outcome),
        Err(error) => match error.into_data() {
            Ok(error) => F::Error::from_data(error.into_malformed()).map(Err).map_err(thrown),
            Err(own) => Ok(Err(own)),
        },
        // A draft has no report.
        Ok(_) => Err(raise(list.in_order().into_iter().map(|(_, violation)| violation).collect())),
    }
}

fn pass_on<E: Error>(wrong: Wrong) -> E {
    raise(wrong.into_violations())
}

/// Notes the error of a field.
struct Noting<'a, S>(S, usize, &'a WrongList);

impl<'de, S: DeserializeSeed<'de, Value = ()>> DeserializeSeed<'de> for Noting<'_, S> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.0.deserialize(input).or_else(|error| take(error).map(|violations| self.2.add(self.1, violations)))
    }
}

/// Reads from a tree, even inside one of serde's buffers, whose errors have no paths.
pub(crate) struct Unbuffered<S>(pub(crate) S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Unbuffered<S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<S::Value, D::Error> {
        if const { is_tree::<D>() } {
            self.0.deserialize(input)
        } else {
            self.0.deserialize(Tree::new(&Tape::record(input)?, Text::Plain)).map_err(pass_on)
        }
    }
}

/// Whether the field is flattened, and is handed all entries without taking any. So it can as well read a copy of them.
pub(crate) fn is_flattened_map<'de, F: Fields<'de>>(field: usize) -> bool {
    matches!(F::SHAPE.fields[field], Field(_, Place::Flattened, Absence::Required, _))
        && matches!(probe::<F>(field), Request::Anything)
}

/// Gives the number of a key's field, or else the key.
struct AnyKey {
    shape: &'static Shape,
    guess: usize,
}

impl<'de> DeserializeSeed<'de> for AnyKey {
    type Value = Result<usize, Token<'de>>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl AnyKey {
    #[inline]
    fn find<'de, E>(self, key: &[u8], token: impl FnOnce() -> Token<'de>) -> Result<Result<usize, Token<'de>>, E> {
        let is_guess = self.shape.fields.get(self.guess).is_some_and(|field| field.has_key(key));
        Ok(if is_guess { Ok(self.guess) } else { self.shape.find(key, self.guess).ok_or_else(token) })
    }
}

impl<'de> Visitor<'de> for AnyKey {
    type Value = Result<usize, Token<'de>>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_u64<E>(self, index: u64) -> Result<Self::Value, E> {
        let field =
            usize::try_from(index).ok().filter(|field| *field < self.shape.fields.len() && !self.shape.is_open());
        Ok(field.ok_or(Token::Unsigned(index)))
    }

    fn visit_i64<E>(self, key: i64) -> Result<Self::Value, E> {
        Ok(Err(Token::Signed(key)))
    }

    #[inline]
    fn visit_borrowed_str<E>(self, key: &'de str) -> Result<Self::Value, E> {
        self.find(key.as_bytes(), || Token::Text(Cow::Borrowed(key)))
    }

    fn visit_str<E>(self, key: &str) -> Result<Self::Value, E> {
        self.find(key.as_bytes(), || Token::Text(Cow::Owned(key.into())))
    }

    fn visit_bytes<E>(self, key: &[u8]) -> Result<Self::Value, E> {
        self.find(key, || Token::Bytes(Cow::Owned(key.into())))
    }
}

/// A reading with the violations of its error as data, below the key `within` if that is not empty.
#[inline]
pub(crate) fn caught<T, R: Failure, E: Error>(reading: Reading<T, R, E>, within: &'static str) -> Reading<T, R, E> {
    reading.or_else(|error| {
        let mut violations = take(error)?;
        // If the key itself is missing, serde's derive has named it.
        let is_placed =
            |violation: &Violation| violation.is_missing() && violation.path.segments().eq([Segment::Member(within)]);
        for violation in violations.iter_mut().filter(|violation| !(within.is_empty() || is_placed(violation))) {
            violation.path.prepend_step(OwnedSegment::Member(within));
        }
        R::from_data(BuildError::listed("", violations).into_malformed()).map(Err).map_err(thrown)
    })
}

/// The other way round.
pub(crate) fn thrown<E: Error>(error: BuildError) -> E {
    raise(error.into_violations().collect())
}

/// The error of an internally tagged enum, in which the tag is a member. serde's derive reads it as any key of a map.
pub(crate) fn at_tag<E: Error>(error: E, tag: &'static str) -> E {
    let name = |violation: &mut Violation| {
        let is_tag = violation.path.segments().eq([Segment::Key(tag)]);
        let is_unplaced = violation.path.is_empty() && violation.code == "one_of";
        if is_tag || is_unplaced {
            violation.path = crate::path::Path::new(Some(OwnedSegment::Member(tag)));
        }
    };
    take(error).map_or_else(core::convert::identity, |mut violations| {
        violations.iter_mut().for_each(name);
        raise(violations)
    })
}
