//! What our visitors can ask of a tape, beyond what serde means by a call.
//!
//! Generic code cannot call the tape's own methods. So a request is one of serde's calls, with a
//! name or a type that only this module has. Before it makes one, a visitor finds out that it has
//! the tape itself, and not a wrapper around it.

use alloc::vec::Vec;
use core::fmt::{self, Formatter};

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

pub(super) mod name {
    pub(crate) const TAG: &str = "$surebuild::tag";
    pub(crate) const UNKNOWN_KEYS: &str = "$surebuild::unknown_keys";
    pub(crate) const REPEAT: &str = "$surebuild::repeat";
    pub(crate) const ATTEMPTS: &str = "$surebuild::attempts";
    pub(crate) const CONTENT: &str = "$surebuild::content";
    pub(crate) const NONE_AFTER_ERROR: &str = "$surebuild::none_after_error";
    pub(crate) const USAGE: &str = "$surebuild::usage";
}

/// Visits an enum with an internal or an adjacent tag as if the tag were external. `keys` are that
/// of the tag, and that of the content if it has one.
pub(crate) fn tagged<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    input: D,
    keys: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, D::Error> {
    input.deserialize_enum(name::TAG, keys, visitor)
}

/// Refuses the keys of an adjacently tagged enum that are neither its tag's nor its content's.
pub(crate) struct DenyUnknownKeys(pub(crate) &'static [&'static str]);

impl<'de> DeserializeSeed<'de> for DenyUnknownKeys {
    type Value = IgnoredAny;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<IgnoredAny, D::Error> {
        input.deserialize_enum(name::UNKNOWN_KEYS, self.0, IgnoredAny)
    }
}

/// Calls `visit_seq`. Each item is the whole value again.
pub(crate) fn repeat<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    input: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    input.deserialize_unit_struct(name::REPEAT, visitor)
}

/// Calls `visit_seq`. Each item is the whole value again, for one untagged variant, and is `None`
/// if the seed refuses it.
pub(crate) fn attempts<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    input: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    input.deserialize_unit_struct(name::ATTEMPTS, visitor)
}

/// Calls `visit_none` if an adjacent content is left out, and else `visit_some`, even for a `null`.
pub(crate) fn content<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    input: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    input.deserialize_unit_struct(name::CONTENT, visitor)
}

/// Says that the visitor puts the segment in front of a value's error itself, and is not handed one
/// item for another.
///
/// Below an untagged variant, this also lets the values have integer keys and 128-bit numbers, as
/// they do elsewhere.
pub(crate) struct OwnPaths;

impl OwnPaths {
    pub(crate) fn for_map<'de>(map: &mut impl MapAccess<'de>) {
        drop(map.next_key::<Self>());
    }

    pub(crate) fn for_list<'de>(list: &mut impl SeqAccess<'de>) {
        drop(list.next_element::<Self>());
    }
}

impl<'de> Deserialize<'de> for OwnPaths {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Ok(Self)
    }
}

/// Asks whether the error of the last value came from a form's empty text, which its type has
/// refused. If so, that entry counts as left out.
pub(crate) struct LeaveOutBlank;

impl LeaveOutBlank {
    #[cold]
    pub(crate) fn of_last_value<'de>(map: &mut impl MapAccess<'de>) -> bool {
        matches!(map.next_key::<Self>(), Ok(Some(Self)))
    }
}

impl<'de> Deserialize<'de> for LeaveOutBlank {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Ok(Self)
    }
}

/// Whether the type `T` that a visitor asks for is this request.
#[inline]
pub(super) fn is<Request, T>() -> bool {
    size_of::<T>() == 0 && typeid::of::<T>() == typeid::of::<Request>()
}

/// Says that the next flattened field is `None` after any error, if it is an `Option`. It gives
/// that when it is read again.
pub(crate) fn none_after_error<'de, A: MapAccess<'de>>(map: &mut A) {
    drop(map.next_value_seed(ViewRequest(name::NONE_AFTER_ERROR)));
}

/// What one flattened field did with the entries that were left.
pub(crate) struct Usage(Vec<u8>);

impl Usage {
    pub(super) const UNUSED: u8 = 0;
    pub(super) const USED: u8 = 1;
    pub(super) const BLANK: u8 = 2;

    /// Ends the flattened field that was just read from a map that has ended.
    pub(crate) fn of_last_field<'de, A: MapAccess<'de>>(map: &mut A) -> Self {
        Self(
            map.next_value_seed(ViewRequest(name::USAGE))
                .unwrap_or_else(|_| Self::header(false, None).into()),
        )
    }

    /// The first two bytes. One for each entry follows.
    pub(super) fn header(takes: bool, option: Option<bool>) -> [u8; 2] {
        [takes.into(), option.map_or(2, u8::from)]
    }

    /// Whether it is a struct or an enum, and so has taken away the entries that it used.
    pub(crate) fn takes(&self) -> bool {
        self.0[0] == 1
    }

    /// If it is an `Option`, whether the value inside could be read.
    pub(crate) fn option(&self) -> Option<bool> {
        (self.0[1] != 2).then_some(self.0[1] == 1)
    }

    /// The positions of the entries that it used, with the blanks that it has taken away.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        let marks = &self.0[2..];
        (0..marks.len()).filter(|&position| marks[position] != Self::UNUSED)
    }

    /// How many entries gave it a value.
    pub(crate) fn used(&self) -> usize {
        self.0[2..]
            .iter()
            .filter(|&&mark| mark == Self::USED)
            .count()
    }
}

/// A request to the entries that are left, by its name. The answer is bytes, or nothing.
struct ViewRequest(&'static str);

impl<'de> DeserializeSeed<'de> for ViewRequest {
    type Value = Vec<u8>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Vec<u8>, D::Error> {
        input.deserialize_unit_struct(self.0, self)
    }
}

impl Visitor<'_> for ViewRequest {
    type Value = Vec<u8>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_unit<E: Error>(self) -> Result<Vec<u8>, E> {
        Ok(Vec::new())
    }

    fn visit_byte_buf<E: Error>(self, answer: Vec<u8>) -> Result<Vec<u8>, E> {
        Ok(answer)
    }
}
