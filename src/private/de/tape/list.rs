//! Hands the items of a list to a visitor, and puts the index in front of an item's error.

use alloc::vec::Vec;
use core::any::TypeId;
use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, SeqAccess, Visitor};

use super::error::{Payload, ReadError, TapeError};
use super::expected::Wanted;
use super::reader::Reader;
use super::request::{self, OwnPaths};
use super::token::{Token, Values};
use crate::Violation;
use crate::path::Segment;
use crate::violation::MOST_PER_MEMBER;

/// What a visitor of a list or a map is handed. Its alignment is unusual, so that a constant can
/// rule out others.
#[repr(align(16))]
pub(super) struct Access<'r, T>(pub(super) &'r mut T);

/// The errors of the items or entries that were passed over.
///
/// A collection asks for each item by its type, and not with a seed that is used up. So it can be
/// handed the next item in place of a wrong one, and all errors come when it has ended.
#[derive(Default)]
pub(super) struct SkippedErrors {
    violations: Vec<Violation>,
    /// How many of the violations are those of the first wrong item.
    of_first: usize,
    item_type: Option<TypeId>,
    /// Whether the visitor has asked for several types. Then an item that stood in for another may
    /// be right in itself.
    is_mixed: bool,
}

impl SkippedErrors {
    /// Notes that the visitor has asked for an item by other means than [`Self::first_right`].
    #[inline]
    pub(super) fn note_seed(&mut self) {
        self.is_mixed = true;
    }

    /// The first item that `next` can read, or `None` once the errors are full.
    #[inline]
    pub(super) fn first_right<T, E: ReadError>(
        &mut self,
        mut next: impl FnMut() -> Result<Option<T>, E>,
    ) -> Result<Option<T>, E> {
        self.is_mixed |= *self.item_type.get_or_insert(typeid::of::<T>()) != typeid::of::<T>();
        while self.violations.len() < MOST_PER_MEMBER {
            match next() {
                Err(error) if !E::IS_ATTEMPT && !self.is_mixed => self.add(error.into_violations()),
                outcome => return outcome,
            }
        }
        Ok(None)
    }

    #[cold]
    fn add(&mut self, violations: Vec<Violation>) {
        if self.violations.is_empty() {
            self.of_first = violations.len();
        }
        self.violations.extend(violations);
    }

    /// The errors, if there were any, or else the visitor's outcome.
    #[inline]
    pub(super) fn or<T, E: ReadError>(&mut self, outcome: Result<T, E>) -> Result<T, E> {
        if self.violations.is_empty() {
            outcome
        } else {
            Err(self.take_error(outcome.is_ok()))
        }
    }

    #[cold]
    fn take_error<E: ReadError>(&mut self, visitor_gave_value: bool) -> E {
        let is_collection = visitor_gave_value && !self.is_mixed;
        self.violations.truncate(if is_collection {
            MOST_PER_MEMBER
        } else {
            self.of_first
        });
        E::from_fn(|| TapeError::new(Payload::located(core::mem::take(&mut self.violations))))
    }
}

pub(super) struct ListReader<'a, 'de, E> {
    cursor: Cursor<'a, 'de, E>,
    skipped: SkippedErrors,
}

struct Cursor<'a, 'de, E> {
    list: Reader<'a, 'de, E>,
    rest: Values<'a, 'de>,
    /// What is left of bytes that are read as a list of numbers.
    bytes: &'a [u8],
    /// `None` for a text that stands for a list of one, and so has no index.
    next_index: Option<usize>,
    /// Whether the visitor has made the request [`OwnPaths`].
    has_own_paths: bool,
}

/// Only a collection goes on after a wrong item. A tuple stops there.
#[inline]
pub(super) fn visit<'de, E: ReadError, V: Visitor<'de>>(
    list: Reader<'_, 'de, E>,
    is_collection: bool,
    visitor: V,
) -> Result<V::Value, E> {
    let bytes = list.token().bytes().unwrap_or_default();
    let cursor = Cursor {
        list,
        rest: list.parts(),
        bytes,
        next_index: Some(0),
        has_own_paths: false,
    };
    ListReader {
        cursor,
        skipped: SkippedErrors {
            is_mixed: !is_collection,
            ..SkippedErrors::default()
        },
    }
    .visit(visitor)
}

/// Visits a form's text as a list of one.
pub(super) fn visit_only_item<'de, E: ReadError, V: Visitor<'de>>(
    item: Reader<'_, 'de, E>,
    visitor: V,
) -> Result<V::Value, E> {
    let cursor = Cursor {
        list: item,
        rest: Values(item.tokens),
        bytes: &[],
        next_index: None,
        has_own_paths: false,
    };
    ListReader {
        cursor,
        skipped: SkippedErrors::default(),
    }
    .visit(visitor)
}

impl<'de, E: ReadError> ListReader<'_, 'de, E> {
    #[inline]
    fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value, E> {
        let outcome = visitor.visit_seq(Access(self));
        self.end(outcome)
    }

    #[inline]
    fn end<T>(&mut self, outcome: Result<T, E>) -> Result<T, E> {
        match self.skipped.or(outcome) {
            Ok(_) if !(self.cursor.rest.0.is_empty() && self.cursor.bytes.is_empty()) => Err(
                E::must_be(&Wanted::List(self.cursor.next_index.or(Some(0)))),
            ),
            Err(error) if self.cursor.has_own_paths => Err(error.located()),
            outcome => outcome,
        }
    }
}

impl<'de, E: ReadError> Cursor<'_, 'de, E> {
    #[inline]
    fn next<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, E> {
        let byte;
        let tokens = match self.rest.next() {
            Some(tokens) => tokens,
            None => {
                let Some(&next) = self.bytes.split_off_first() else {
                    return Ok(None);
                };
                byte = [Token::Unsigned(next.into())];
                &byte
            }
        };
        let index = self.next_index;
        self.next_index = index.map(|index| index + 1);
        let item = if index.is_some() {
            self.list.part(tokens)
        } else {
            self.list
        };
        match (seed.deserialize(item), index) {
            (Ok(value), _) => Ok(Some(value)),
            (Err(error), Some(index)) if !self.has_own_paths => {
                Err(item.locate(error).under(Segment::Index(index)))
            }
            (Err(error), _) => Err(item.locate(error)),
        }
    }
}

impl<'de, E: ReadError> SeqAccess<'de> for Access<'_, ListReader<'_, 'de, E>> {
    type Error = E;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, E> {
        self.0.skipped.note_seed();
        self.0.cursor.next(seed)
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, E> {
        let ListReader { cursor, skipped } = self.0;
        if request::is::<OwnPaths, T>() {
            cursor.has_own_paths = true;
            cursor.list.rules.is_strict = false;
            skipped.note_seed();
            return Ok(None);
        }
        skipped.first_right(|| cursor.next(PhantomData))
    }

    /// An untagged variant asks, so that it runs no check on a list that is too long.
    fn size_hint(&self) -> Option<usize> {
        E::IS_ATTEMPT.then(|| self.0.cursor.rest.clone().count())
    }
}
