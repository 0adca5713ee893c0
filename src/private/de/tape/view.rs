//! Some of the entries of a map: those beside an internal tag, or those that are left for flattened
//! fields.
//!
//! Flattened fields share a view under serde's rules. A struct takes its keys away, an enum takes
//! the first key that names a variant, and any other type sees all that are left.

use alloc::vec::Vec;
use core::cell::Cell;
use core::slice;

use serde::de::Visitor;

use super::error::ReadError;
use super::reader::{Origin, Reader, Role};
use super::request::Usage;
use super::token::{Token, Values, could_be_named};

pub(super) struct View<'a, 'de> {
    /// The tokens of each key with its value.
    entries: Vec<(&'a [Token<'de>], Cell<Mark>)>,
    /// Whether `flatten` has read the keys as names, from a text format.
    pub(super) keys_are_text: bool,
    /// What the flattened field that is being read has done so far.
    field: Cell<FieldState>,
    /// Whether the last field was an `Option` that has failed, and is to be `None` when it is read
    /// again.
    gives_none: Cell<bool>,
}

#[derive(Clone, Copy, Default)]
struct FieldState {
    takes: bool,
    /// Whether the field has made the request
    /// [`none_after_error`](super::request::none_after_error).
    is_none_after_error: bool,
    is_in_option: bool,
    has_failed: bool,
    /// If the field is an `Option`, whether the value inside could be read.
    option: Option<bool>,
}

/// What flattened fields have done with an entry.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    usage: EntryUsage,
    /// Whether it is a key of an `Option` that became `None` before it came this far. Later fields
    /// see the entry, as they do in serde's buffer, but it is not blamed if they cannot read it.
    is_abandoned: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum EntryUsage {
    #[default]
    Unused,
    ReadByThisField,
    TakenByThisField,
    /// It is taken, but counts as left out.
    BlankOfThisField,
    TakenEarlier,
}

#[derive(Clone, Copy)]
pub(super) struct Entry<'a, 'de> {
    /// The tokens of the key, and then those of the value.
    tokens: &'a [Token<'de>],
    mark: Option<&'a Cell<Mark>>,
}

impl<'a, 'de> Entry<'a, 'de> {
    #[inline]
    pub(super) fn key(self) -> &'a [Token<'de>] {
        Values(self.tokens).next().unwrap_or_default()
    }

    #[inline]
    pub(super) fn value(self) -> &'a [Token<'de>] {
        &self.tokens[self.key().len()..]
    }

    pub(super) fn is_abandoned(self) -> bool {
        self.mark.is_some_and(|mark| mark.get().is_abandoned)
    }

    /// Notes that a flattened field has ignored the value, and so has not read the entry.
    pub(super) fn note_ignored(self) {
        if self
            .mark
            .is_some_and(|mark| mark.get().usage == EntryUsage::ReadByThisField)
        {
            self.set_usage(EntryUsage::Unused);
        }
    }

    pub(super) fn note_left_out(self) {
        match self.mark.map(|mark| mark.get().usage) {
            Some(EntryUsage::TakenByThisField) => self.set_usage(EntryUsage::BlankOfThisField),
            _ => self.note_ignored(),
        }
    }

    fn set_usage(self, usage: EntryUsage) {
        self.change_mark(|mark| Mark { usage, ..mark });
    }

    fn change_mark(self, change: impl FnOnce(Mark) -> Mark) {
        if let Some(mark) = self.mark {
            mark.set(change(mark.get()));
        }
    }
}

/// The entries of a whole map, or those of a view that no earlier field has taken.
pub(super) enum Entries<'a, 'de> {
    All(Values<'a, 'de>),
    Viewed(slice::Iter<'a, (&'a [Token<'de>], Cell<Mark>)>),
}

impl<'a, 'de> Iterator for Entries<'a, 'de> {
    type Item = Entry<'a, 'de>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::All(values) => {
                let rest = values.0;
                let length = values.next()?.len() + values.next()?.len();
                Some(Entry {
                    tokens: &rest[..length],
                    mark: None,
                })
            }
            Self::Viewed(entries) => {
                let (tokens, mark) =
                    entries.find(|(_, mark)| mark.get().usage != EntryUsage::TakenEarlier)?;
                Some(Entry {
                    tokens,
                    mark: Some(mark),
                })
            }
        }
    }
}

impl<'a, 'de> View<'a, 'de> {
    #[inline]
    pub(super) fn new(keys_are_text: bool) -> Self {
        Self {
            entries: Vec::new(),
            keys_are_text,
            field: Cell::default(),
            gives_none: Cell::new(false),
        }
    }

    pub(super) fn push(&mut self, entry: Entry<'a, 'de>) {
        self.entries.push((entry.tokens, Cell::default()));
    }

    pub(super) fn entries(&'a self) -> Entries<'a, 'de> {
        Entries::Viewed(self.entries.iter())
    }

    /// `map` is the one that the entries are from.
    pub(super) fn reader<E: ReadError>(
        &'a self,
        map: Reader<'a, 'de, E>,
        role: Role,
    ) -> Reader<'a, 'de, E> {
        let mut reader = map.part(map.tokens).from(Origin::Buffer);
        (reader.view, reader.role) = (Some(self), role);
        reader
    }

    /// The next of its entries for a flattened field, which takes it if it has `names`, and else
    /// reads it.
    pub(super) fn use_next(
        &self,
        rest: &mut Entries<'a, 'de>,
        names: Option<&[&str]>,
    ) -> Option<Entry<'a, 'de>> {
        let Some(names) = names else {
            return rest
                .next()
                .inspect(|entry| entry.set_usage(EntryUsage::ReadByThisField));
        };
        let mut own_entries = rest.filter(|entry| self.is_among(&entry.tokens[0], names));
        let field = self.field.get();
        if field.is_none_after_error && field.is_in_option && field.has_failed {
            for entry in own_entries {
                entry.change_mark(|mark| Mark {
                    is_abandoned: true,
                    ..mark
                });
            }
            return None;
        }
        own_entries
            .next()
            .inspect(|entry| entry.set_usage(EntryUsage::TakenByThisField))
    }

    fn is_among(&self, key: &Token<'_>, names: &[&str]) -> bool {
        match (key, key.text()) {
            (_, Some(text)) => names.contains(&text),
            _ if !self.keys_are_text && key.bytes().is_none() => false,
            (Token::Float(number), _) => could_be_named(*number, names),
            _ => key.as_key().is_some_and(|text| names.contains(&&*text)),
        }
    }

    /// For a flattened field that `Deserialize` would copy into a buffer.
    pub(super) fn read_all(&'a self) {
        for entry in self.entries() {
            entry.set_usage(EntryUsage::ReadByThisField);
        }
    }

    pub(super) fn note_taking(&self) {
        self.field.set(FieldState {
            takes: true,
            ..self.field.get()
        });
    }

    pub(super) fn note_failure(&self) {
        self.field.set(FieldState {
            has_failed: true,
            ..self.field.get()
        });
    }

    pub(super) fn note_none_after_error(&self) {
        self.field.set(FieldState {
            is_none_after_error: true,
            ..self.field.get()
        });
    }

    /// serde's buffer turns an error inside a flattened `Option` into `None`. Here it comes out,
    /// for the record to decide.
    pub(super) fn visit_option<E: ReadError, V: Visitor<'de>>(
        &self,
        content: Reader<'a, 'de, E>,
        visitor: V,
    ) -> Result<V::Value, E> {
        if self.gives_none.take() {
            return visitor.visit_none();
        }
        self.field.set(FieldState {
            is_in_option: true,
            ..self.field.get()
        });
        let outcome = visitor.visit_some(content);
        self.field.set(FieldState {
            option: Some(outcome.is_ok()),
            ..self.field.get()
        });
        outcome
    }

    /// Ends one flattened field, and gives its [`Usage`] as bytes.
    pub(super) fn take_usage(&'a self) -> Vec<u8> {
        let FieldState {
            takes,
            option,
            is_none_after_error,
            ..
        } = self.field.take();
        self.gives_none
            .set(is_none_after_error && option == Some(false));
        let mut bytes = Vec::with_capacity(2 + self.entries.len());
        bytes.extend(Usage::header(takes, option));
        for entry in self.entries() {
            let usage = entry
                .mark
                .map_or(EntryUsage::Unused, |mark| mark.get().usage);
            let (byte, next_usage) = match usage {
                EntryUsage::Unused | EntryUsage::TakenEarlier => (Usage::UNUSED, usage),
                EntryUsage::ReadByThisField => (Usage::USED, EntryUsage::Unused),
                EntryUsage::TakenByThisField => (Usage::USED, EntryUsage::TakenEarlier),
                EntryUsage::BlankOfThisField => (Usage::BLANK, EntryUsage::TakenEarlier),
            };
            bytes.push(byte);
            entry.set_usage(next_usage);
        }
        bytes
    }
}
