//! Hands the entries of a map to a visitor, and puts the key in front of an entry's error.

use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, IgnoredAny, MapAccess, Visitor};

use super::error::{ReadError, TapeError, unknown_key};
use super::list::{Access, SkippedErrors};
use super::reader::{Origin, Reader, Role};
use super::request::{self, LeaveOutBlank, OwnPaths};
use super::token::{Token, could_be_named};
use super::view::{Entries, Entry, View};
use crate::path::Segment;

pub(super) struct MapReader<'a, 'de, E> {
    cursor: Cursor<'a, 'de, E>,
    skipped: SkippedErrors,
}

struct Cursor<'a, 'de, E> {
    map: Reader<'a, 'de, E>,
    rest: Entries<'a, 'de>,
    /// The entry whose key was read last, until its value is.
    current: Option<Entry<'a, 'de>>,
    /// The keys of a struct.
    names: Option<&'static [&'static str]>,
    /// The entries whose value was not asked for. After the last key, each value that is asked for
    /// is these.
    leftovers: View<'a, 'de>,
    has_ended: bool,
    /// Whether the visitor has made the request [`OwnPaths`].
    has_own_paths: bool,
    /// The last entry that failed, if it is a form's empty text that its type has refused.
    refused_blank: Option<Entry<'a, 'de>>,
}

/// `names` are the keys of a struct.
#[inline]
pub(super) fn visit<'de, E: ReadError, V: Visitor<'de>>(
    map: Reader<'_, 'de, E>,
    names: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, E> {
    let mut reader = MapReader::new(map, names);
    let outcome = visitor.visit_map(Access(&mut reader));
    reader.end(outcome)
}

/// Puts the key in front, as a member if it is one of the names.
#[cold]
pub(super) fn under_key<E: ReadError>(error: E, key: &Token<'_>, names: &[&'static str]) -> E {
    error.changed(|error| match key.as_key() {
        Some(key) => match names.iter().find(|name| **name == key) {
            Some(name) => error.prepend(Segment::Member(name)),
            None => error.prepend(Segment::Key(&key)),
        },
        None => error.payload().move_paths_into_messages(),
    })
}

impl<'a, 'de, E: ReadError> MapReader<'a, 'de, E> {
    #[inline]
    fn end<T>(&mut self, outcome: Result<T, E>) -> Result<T, E> {
        match self.skipped.or(outcome) {
            // The visitor of a struct has no buffer, so what it reports is about this map.
            Err(error) if self.cursor.names.is_some() || self.cursor.has_own_paths => {
                Err(error.located())
            }
            outcome => outcome,
        }
    }

    #[inline]
    fn new(mut map: Reader<'a, 'de, E>, names: Option<&'static [&'static str]>) -> Self {
        let leftovers = View::new(
            map.view
                .map_or(map.gives_names_as_text(), |view| view.keys_are_text),
        );
        if let Some(view) = map.flattened() {
            // A struct takes its entries away, and any other type leaves them for the next field.
            map = map.from(if names.is_some() {
                Origin::Buffer
            } else {
                Origin::SharedBuffer
            });
            if names.is_some() {
                view.note_taking();
            }
        }
        let rest = map.entries();
        let cursor = Cursor {
            map,
            rest,
            current: None,
            names,
            leftovers,
            has_ended: false,
            has_own_paths: false,
            refused_blank: None,
        };
        Self {
            cursor,
            skipped: SkippedErrors::default(),
        }
    }
}

impl<'a, 'de, E: ReadError> Cursor<'a, 'de, E> {
    #[inline]
    fn advance(&mut self) -> Option<Entry<'a, 'de>> {
        if let Some(unread) = self.current {
            self.leftovers.push(unread);
        }
        self.current = match self.map.flattened() {
            Some(view) => view.use_next(&mut self.rest, self.names),
            None => self.rest.next(),
        };
        self.has_ended = self.current.is_none();
        self.current
    }

    #[inline]
    fn key<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
        is_of_struct: bool,
    ) -> Result<Option<S::Value>, E> {
        let Some(entry) = self.advance() else {
            return Ok(None);
        };
        let mut key = self.map.key(entry.key());
        if is_of_struct && self.is_surely_unknown(&key) {
            key.tokens = &[Token::BorrowedText("\u{fffd}")];
        }
        seed.deserialize(key)
            .map(Some)
            .map_err(|error| self.key_error(error, entry))
    }

    fn entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Result<Option<(K, V)>, E> {
        while let Some(entry) = self.advance() {
            let key = K::deserialize(self.map.key(entry.key()))
                .map_err(|error| self.key_error(error, entry));
            match key.and_then(|key| Ok((key, self.value(PhantomData)?))) {
                Err(_) if entry.is_abandoned() => {}
                outcome => return outcome.map(Some),
            }
        }
        Ok(None)
    }

    /// Whether this key of a struct is no text and no position, and is none of its names either.
    #[inline]
    fn is_surely_unknown(&self, key: &Reader<'a, 'de, E>) -> bool {
        match key.token() {
            Token::Float(number) => {
                key.gives_names_as_text()
                    && self
                        .names
                        .is_some_and(|names| !could_be_named(*number, names))
            }
            Token::Signed(number) => {
                *number < 0
                    && !key.gives_names_as_text()
                    && key.role == Role::Key
                    && !key.rules.is_strict
            }
            _ => false,
        }
    }

    #[cold]
    fn key_error(&mut self, error: E, entry: Entry<'a, 'de>) -> E {
        self.current = None;
        let key = &entry.key()[0];
        let error = error.changed(|error| {
            let names = self.names.unwrap_or_default();
            let may_be_known =
                matches!(key, Token::Float(number) if could_be_named(*number, names));
            let is_unknown = error
                .payload()
                .violations
                .iter()
                .any(|violation| violation.code == "unknown");
            match key.as_key() {
                Some(text) if is_unknown || (self.names.is_some() && !may_be_known) => {
                    *error = TapeError::of(unknown_key(&text));
                }
                Some(text) => error.prepend(Segment::Key(&text)),
                None => error.payload().move_paths_into_messages(),
            }
        });
        self.failed(error.located())
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, E> {
        let entry = self.current.take();
        if entry.is_none() && !self.has_ended {
            return Err(E::custom("a value was asked for before its key"));
        }
        seed.deserialize(self.value_reader(entry))
            .map_err(|error| self.value_error(error, entry))
    }

    /// Without an entry, it reads those that are left.
    #[inline]
    fn value_reader(&self, entry: Option<Entry<'a, 'de>>) -> Reader<'_, 'de, E> {
        match entry {
            Some(entry) => self.map.part(entry.value()),
            None => self.leftovers.reader(self.map, Role::Flattened),
        }
    }

    #[cold]
    fn value_error(&mut self, error: E, entry: Option<Entry<'a, 'de>>) -> E {
        let value = self.value_reader(entry);
        let mut is_refused_blank = false;
        let mut error = value
            .locate(error)
            .changed(|error| is_refused_blank = value.is_blank() && error.is_refusal());
        self.refused_blank = entry.filter(|_| is_refused_blank);
        if let Some(entry) = entry
            && !self.has_own_paths
        {
            error = under_key(error, &entry.key()[0], self.names.unwrap_or_default());
        }
        if is_refused_blank {
            // It is no failure yet, as the visitor may leave it out.
            return error;
        }
        self.failed(error)
    }

    /// Answers the request [`LeaveOutBlank`], which is what `K` is.
    #[cold]
    fn leave_out_blank<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, E> {
        let Some(entry) = self.refused_blank.take() else {
            return Ok(None);
        };
        entry.note_left_out();
        K::deserialize(self.map).map(Some)
    }

    fn failed(&self, error: E) -> E {
        if let Some(view) = self.map.flattened() {
            view.note_failure();
        }
        error
    }
}

impl<'de, E: ReadError> MapAccess<'de> for Access<'_, MapReader<'_, 'de, E>> {
    type Error = E;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, E> {
        self.0.skipped.note_seed();
        let cursor = &mut self.0.cursor;
        cursor.key(seed, cursor.names.is_some() || cursor.has_own_paths)
    }

    #[inline]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, E> {
        if request::is::<OwnPaths, K>() {
            self.0.cursor.has_own_paths = true;
            self.0.cursor.map.rules.is_strict = false;
            return Ok(None);
        }
        if request::is::<LeaveOutBlank, K>() {
            return self.0.cursor.leave_out_blank();
        }
        self.0.skipped.note_seed();
        self.0
            .cursor
            .key(PhantomData, self.0.cursor.names.is_some())
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, E> {
        self.0.cursor.value(seed)
    }

    /// A flattened field that ignores a value has not read that entry.
    #[inline]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, E> {
        if let (Some(entry), Some(_)) = (self.0.cursor.current, self.0.cursor.map.flattened())
            && typeid::of::<V>() == typeid::of::<IgnoredAny>()
        {
            entry.note_ignored();
        }
        self.0.cursor.value(PhantomData)
    }

    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, E> {
        let MapReader { cursor, skipped } = self.0;
        skipped.first_right(|| cursor.entry())
    }
}
