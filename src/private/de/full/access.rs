//! The parts of a list, a map or a variant on a tape. Each puts its index or key in front of an error's paths.
//!
//! A collection asks for each item by its type, and not with a seed that is used up. So it can be handed the next one
//! in place of a wrong one, and the error comes when it has ended.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::expected::list_of;
use super::tape::Values;
use super::tree::{Text, Tree};
use super::wrong::{Wrong, unknown_key};
use crate::__private::report::MOST_PER_MEMBER;
use crate::Violation;
use crate::path::Segment;

/// The violations of the parts that were passed over.
#[derive(Default)]
struct Passed(Vec<Violation>);

impl Passed {
    /// The first part that `next` can read.
    #[inline]
    fn first_right<T>(&mut self, mut next: impl FnMut() -> Result<Option<T>, Wrong>) -> Option<T> {
        while self.0.len() < MOST_PER_MEMBER {
            match next() {
                Ok(part) => return part,
                Err(wrong) => self.0.extend(wrong.into_violations()),
            }
        }
        None
    }

    #[inline]
    fn or<T>(mut self, outcome: Result<T, Wrong>) -> Result<T, Wrong> {
        self.0.truncate(MOST_PER_MEMBER);
        if self.0.is_empty() { outcome } else { Err(Wrong::all(self.0)) }
    }
}

pub(super) struct Items<'a, 'de> {
    cursor: ItemCursor<'a, 'de>,
    /// `None` for a tuple.
    passed: Option<Passed>,
}

struct ItemCursor<'a, 'de> {
    list: Tree<'a, 'de>,
    rest: Values<'a, 'de>,
    /// `None` for a text that stands for a list of one, and so has no index.
    index: Option<usize>,
}

impl<'de> ItemCursor<'_, 'de> {
    #[inline]
    fn next<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        let Some(item) = self.rest.next() else { return Ok(None) };
        let Some(index) = self.index else { return seed.deserialize(self.list).map(Some) };
        self.index = Some(index + 1);
        seed.deserialize(self.list.part(item)).map(Some).map_err(|wrong| wrong.under(Segment::Index(index)))
    }
}

impl<'a, 'de> Items<'a, 'de> {
    pub(super) fn of(list: Tree<'a, 'de>, is_collection: bool) -> Self {
        Self {
            cursor: ItemCursor { list, rest: list.parts(), index: Some(0) },
            passed: is_collection.then(Passed::default),
        }
    }

    pub(super) fn only(item: Tree<'a, 'de>) -> Self {
        Self { cursor: ItemCursor { list: item, rest: Values(item.tokens), index: None }, passed: None }
    }

    pub(super) fn visit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Wrong> {
        let outcome = visitor.visit_seq(&mut self);
        let value = self.passed.unwrap_or_default().or(outcome)?;
        if self.cursor.rest.0.is_empty() {
            Ok(value)
        } else {
            Err(Wrong::must_be(list_of(self.cursor.index.unwrap_or(0))))
        }
    }
}

impl<'de> SeqAccess<'de> for &mut Items<'_, 'de> {
    type Error = Wrong;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        self.cursor.next(seed)
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Wrong> {
        match &mut self.passed {
            Some(passed) => Ok(passed.first_right(|| self.cursor.next(PhantomData))),
            None => self.cursor.next(PhantomData),
        }
    }
}

pub(super) struct Entries<'a, 'de> {
    cursor: EntryCursor<'a, 'de>,
    passed: Passed,
}

struct EntryCursor<'a, 'de> {
    map: Tree<'a, 'de>,
    rest: Values<'a, 'de>,
    /// The entry whose key was read last, until its value is.
    entry: Option<(Tree<'a, 'de>, Tree<'a, 'de>)>,
    /// Those of a struct.
    names: Option<&'static [&'static str]>,
}

/// Puts the key in front, as a member if it is one of the names.
#[cold]
fn under_key(wrong: Wrong, key: Tree<'_, '_>, names: &[&'static str]) -> Wrong {
    let Some(key) = key.tokens[0].as_key() else { return wrong };
    wrong.under(names.iter().find(|name| **name == key).map_or(Segment::Key(&key), |name| Segment::Member(name)))
}

impl<'de> EntryCursor<'_, 'de> {
    #[inline]
    fn key<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        let (Some(key), Some(value)) = (self.rest.next(), self.rest.next()) else { return Ok(None) };
        let mut key = self.map.part(key);
        key.text = Text::OfKey;
        self.entry = Some((key, self.map.part(value)));
        seed.deserialize(key).map(Some).map_err(|wrong| match (self.names, key.tokens[0].as_key()) {
            (Some(_), Some(key)) => Wrong::one(unknown_key(&key)),
            _ => under_key(wrong, key, &[]),
        })
    }

    #[inline]
    fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Wrong> {
        let (key, value) = self.entry.take().ok_or_else(|| Wrong::custom("a value was asked for before its key"))?;
        seed.deserialize(value).map_err(|wrong| under_key(wrong, key, self.names.unwrap_or_default()))
    }
}

impl<'a, 'de> Entries<'a, 'de> {
    #[inline]
    pub(super) fn of(map: Tree<'a, 'de>, names: Option<&'static [&'static str]>) -> Self {
        Self { cursor: EntryCursor { map, rest: map.parts(), entry: None, names }, passed: Passed::default() }
    }

    #[inline]
    pub(super) fn visit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Wrong> {
        let outcome = visitor.visit_map(&mut self);
        self.passed.or(outcome)
    }
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de> {
    type Error = Wrong;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        self.cursor.key(seed)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Wrong> {
        self.cursor.value(seed)
    }

    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Result<Option<(K, V)>, Wrong> {
        let Entries { cursor, passed } = self;
        Ok(passed.first_right(|| cursor.key(PhantomData)?.map(|key| Ok((key, cursor.value(PhantomData)?))).transpose()))
    }
}

pub(super) struct Variant<'a, 'de> {
    pub(super) name: Tree<'a, 'de>,
    /// `None` if the input is only the name.
    pub(super) content: Option<Tree<'a, 'de>>,
    pub(super) names: &'static [&'static str],
}

impl<'a, 'de> Variant<'a, 'de> {
    fn read<T>(self, read: impl FnOnce(Tree<'a, 'de>) -> Result<T, Wrong>) -> Result<T, Wrong> {
        let content = self.content.ok_or_else(|| Wrong::one(Violation::missing()));
        content.and_then(read).map_err(|wrong| under_key(wrong, self.name, self.names))
    }
}

impl<'de> EnumAccess<'de> for Variant<'_, 'de> {
    type Error = Wrong;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Wrong> {
        let mut name = self.name;
        name.text = Text::OfKey;
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = Wrong;

    fn unit_variant(self) -> Result<(), Wrong> {
        if self.content.is_some() { self.read(<()>::deserialize) } else { Ok(()) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Wrong> {
        self.read(|content| seed.deserialize(content))
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Wrong> {
        self.read(|content| content.deserialize_tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, keys: &'static [&'static str], visitor: V) -> Result<V::Value, Wrong> {
        self.read(|content| content.deserialize_struct("", keys, visitor))
    }
}
