//! Finds the variant of an enum, in each of serde's representations.
//!
//! An internal or adjacent tag is handed to the visitor as if it were external, so one table of
//! variants serves all three.

use core::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, SeqAccess, VariantAccess, Visitor,
};

use super::error::{Misfit, Payload, ReadError, TapeError, unknown_key};
use super::expected::Wanted;
use super::map::under_key;
use super::reader::{Origin, Reader, Role};
use super::request::name;
use super::token::{Group, Token};
use super::view::{Entry, View};
use crate::Violation;
use crate::path::Segment;
use crate::violation::MOST_PER_MEMBER;

struct Variant<'a, 'de, E> {
    name: Reader<'a, 'de, E>,
    /// `None` if the input has only the name.
    content: Option<Reader<'a, 'de, E>>,
    tagging: Tagging,
}

#[derive(Clone, Copy)]
enum Tagging {
    External {
        names: &'static [&'static str],
    },
    Internal {
        tag: &'static str,
    },
    Adjacent {
        tag: &'static str,
        content: &'static str,
    },
}

/// `name` and `names` are those of `deserialize_enum`. For a request, `names` are the keys of the
/// tag and the content.
pub(super) fn visit<'de, E: ReadError, V: Visitor<'de>>(
    value: Reader<'_, 'de, E>,
    name: &str,
    names: &'static [&'static str],
    visitor: V,
) -> Result<V::Value, E> {
    let mut beside_tag = View::new(value.view.is_some_and(|view| view.keys_are_text));
    match find(value, name, names, &mut beside_tag) {
        Ok(None) => visitor.visit_unit(),
        // A list may fit, but if it does not, the keys of its tag and its content would lead
        // nowhere.
        Ok(Some(variant)) if name == name::TAG && value.is(Group::List) => visitor
            .visit_enum(variant)
            .map_err(|_| E::must_be(&Wanted::Object)),
        Ok(Some(variant)) => visitor.visit_enum(variant),
        Err(error) => Err(error),
    }
}

/// `None` for a request that needs no variant.
fn find<'a: 'v, 'v, 'de, E: ReadError>(
    value: Reader<'a, 'de, E>,
    name: &str,
    names: &'static [&'static str],
    beside_tag: &'v mut View<'a, 'de>,
) -> Result<Option<Variant<'v, 'de, E>>, E> {
    match (name, names) {
        (name::UNKNOWN_KEYS, _) => {
            deny_unknown_keys(value.without_yaml_tag(), names).map(|()| None)
        }
        (name::TAG, &[tag]) => internal(value.without_yaml_tag(), tag, beside_tag).map(Some),
        (name::TAG, _) => adjacent(value.without_yaml_tag(), names).map(Some),
        _ => external(value, name, names).map(Some),
    }
}

fn external<'a, 'de, E: ReadError>(
    value: Reader<'a, 'de, E>,
    enum_name: &str,
    names: &'static [&'static str],
) -> Result<Variant<'a, 'de, E>, E> {
    let tagging = Tagging::External { names };
    let of_entry = |entry: Entry<'a, 'de>| {
        Ok(Variant {
            name: value.key(entry.key()),
            content: Some(value.part(entry.value())),
            tagging,
        })
    };
    let mut entries = value.entries();
    if let Some(view) = value.flattened() {
        view.note_taking();
        return match view.use_next(&mut entries, Some(names)) {
            Some(entry) => of_entry(entry),
            None => Err(E::custom(format_args!(
                "no variant of enum {enum_name} found in flattened data"
            ))),
        };
    }
    match value.token() {
        Token::Start {
            group: Group::Map | Group::Tagged,
            ..
        } => match (entries.next(), entries.next()) {
            (Some(entry), None) => of_entry(entry),
            _ => Err(E::must_be(&Wanted::Variant)),
        },
        Token::BorrowedText(_) | Token::Text(_) => Ok(Variant {
            name: value,
            content: None,
            tagging,
        }),
        Token::Unsigned(_) | Token::BorrowedBytes(_) | Token::Bytes(_)
            if !value.is_human_readable() =>
        {
            Ok(Variant {
                name: value,
                content: None,
                tagging,
            })
        }
        _ => Err(E::must_be(&Wanted::Variant)),
    }
}

fn is_key(entry: Entry<'_, '_>, name: &str) -> bool {
    let key = &entry.key()[0];
    key.text().map(str::as_bytes).or_else(|| key.bytes()) == Some(name.as_bytes())
}

/// The content is all that is beside the tag. The entries of a map are put into `beside_tag`.
fn internal<'a: 'v, 'v, 'de, E: ReadError>(
    value: Reader<'a, 'de, E>,
    tag: &'static str,
    beside_tag: &'v mut View<'a, 'de>,
) -> Result<Variant<'v, 'de, E>, E> {
    let tagging = Tagging::Internal { tag };
    if value.is(Group::List) {
        let name = value
            .parts()
            .next()
            .ok_or_else(|| E::must_be(&Wanted::Object))?;
        let mut content = value.hop()?.from(Origin::Buffer);
        content.tags_read += 1;
        return Ok(Variant {
            name: value.part(name),
            content: Some(content),
            tagging,
        });
    }
    if !value.is(Group::Map) {
        return Err(E::must_be(&Wanted::Object));
    }
    if let Some(view) = value.flattened() {
        view.read_all();
    }
    let mut name = None;
    for entry in value.entries() {
        if !is_key(entry, tag) {
            beside_tag.push(entry);
        } else if name.replace(value.part(entry.value())).is_some() {
            return Err(E::duplicate_field(tag).located());
        }
    }
    let name = name.ok_or_else(|| E::missing_field(tag).located())?;
    Ok(Variant {
        name,
        content: Some(beside_tag.reader(value, Role::Value)),
        tagging,
    })
}

/// `keys` are those of the tag and the content.
fn adjacent<'a, 'de, E: ReadError>(
    value: Reader<'a, 'de, E>,
    keys: &'static [&'static str],
) -> Result<Variant<'a, 'de, E>, E> {
    let tagging = Tagging::Adjacent {
        tag: keys[0],
        content: keys[1],
    };
    if value.is(Group::List) {
        let mut parts = value.parts().map(|part| value.part(part));
        return match (parts.next(), parts.next(), parts.next()) {
            (Some(name), Some(content), None) => Ok(Variant {
                name,
                content: Some(content),
                tagging,
            }),
            _ => Err(E::must_be(&Wanted::Object)),
        };
    }
    if !value.is(Group::Map) {
        return Err(E::must_be(&Wanted::Object));
    }
    let [tag, content] = find_tag_and_content(value, keys).map_err(E::located)?;
    // The tag is a unit variant. So it may be written as a map, and in a text format not as a
    // number.
    let tag = tag.ok_or_else(|| E::missing_field(keys[0]).located())?;
    let name = external(tag, "", &[]).and_then(|tag| {
        let name = tag.name;
        tag.unit_variant().map(|()| name)
    });
    Ok(Variant {
        name: name.map_err(|error| error.located().under(Segment::Member(keys[0])))?,
        content,
        tagging,
    })
}

fn find_tag_and_content<'a, 'de, E: ReadError>(
    map: Reader<'a, 'de, E>,
    keys: &'static [&'static str],
) -> Result<[Option<Reader<'a, 'de, E>>; 2], E> {
    let flattened = map.flattened().inspect(|view| view.note_taking());
    let mut found = [None; 2];
    let mut entries = map.entries();
    while let Some(entry) = match flattened {
        Some(view) => view.use_next(&mut entries, Some(keys)),
        None => entries.next(),
    } {
        let Some(index) = index_among(keys, entry, &map) else {
            let key = &entry.key()[0];
            let is_name =
                key.text().is_some() || key.bytes().is_some() || matches!(key, Token::Unsigned(_));
            if has_positions(&map) && !is_name {
                return Err(E::from_fn(|| {
                    TapeError::of(unknown_key(&key.as_key().unwrap_or_default()))
                }));
            }
            continue;
        };
        // serde's derive buffers a content that comes before its tag.
        let is_buffered = index == 1 && found[0].is_none();
        let part = map.part(entry.value());
        if found[index]
            .replace(if is_buffered {
                part.from(Origin::Buffer)
            } else {
                part
            })
            .is_some()
        {
            return Err(E::duplicate_field(keys[index]));
        }
    }
    Ok(found)
}

/// Whether a key that is a number stands for the position of a field.
fn has_positions<E: ReadError>(map: &Reader<'_, '_, E>) -> bool {
    !map.gives_names_as_text() && !map.view.is_some_and(|view| view.keys_are_text)
}

fn index_among<E: ReadError>(
    keys: &[&str],
    entry: Entry<'_, '_>,
    map: &Reader<'_, '_, E>,
) -> Option<usize> {
    match entry.key()[0] {
        Token::Unsigned(position @ (0 | 1)) if has_positions(map) => {
            Some(usize::from(position == 1))
        }
        _ => keys.iter().position(|name| is_key(entry, name)),
    }
}

/// A flattened enum leaves the other keys to its parent.
fn deny_unknown_keys<E: ReadError>(map: Reader<'_, '_, E>, keys: &[&str]) -> Result<(), E> {
    let is_unknown = |entry: &Entry<'_, '_>| index_among(keys, *entry, &map).is_none();
    if !map.is(Group::Map)
        || map.role == Role::Flattened
        || !map.entries().any(|entry| is_unknown(&entry))
    {
        return Ok(());
    }
    Err(E::from_fn(|| {
        let unknown = map.entries().filter(is_unknown).take(MOST_PER_MEMBER);
        let violations =
            unknown.map(|entry| unknown_key(&entry.key()[0].as_key().unwrap_or_default()));
        TapeError::new(Payload::located(violations.collect()))
    }))
}

impl<'a, 'de, E: ReadError> Variant<'a, 'de, E> {
    /// An adjacent content that is left out may still be an `Option`.
    fn content(&self) -> Result<Reader<'a, 'de, E>, E> {
        match (self.content, self.tagging) {
            (Some(content), _) => Ok(content),
            (None, Tagging::Adjacent { .. }) => Ok(self.name.part(&[Token::Absent])),
            (None, _) => Err(self.content_error(E::custom(""))),
        }
    }

    /// Puts the content's key in front, if it has one.
    #[cold]
    fn content_error(&self, error: E) -> E {
        let error = match self.content {
            Some(content) => content.locate(error),
            None => E::from_fn(|| TapeError::of(Violation::missing())).located(),
        };
        match self.tagging {
            Tagging::External { names } => under_key(error, self.name.token(), names),
            Tagging::Internal { .. } => error,
            Tagging::Adjacent { content, .. } => error.under(Segment::Member(content)),
        }
    }
}

impl<'de, E: ReadError> EnumAccess<'de> for Variant<'_, 'de, E> {
    type Error = E;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), E> {
        match (seed.deserialize(self.name), self.tagging) {
            (Ok(variant), _) => Ok((variant, self)),
            (Err(error), Tagging::External { .. }) => Err(error),
            (Err(error), Tagging::Internal { tag } | Tagging::Adjacent { tag, .. }) => {
                Err(error.located().under(Segment::Member(tag)))
            }
        }
    }
}

impl<'de, E: ReadError> VariantAccess<'de> for Variant<'_, 'de, E> {
    type Error = E;

    fn unit_variant(self) -> Result<(), E> {
        let Some(content) = self.content else {
            return Ok(());
        };
        let outcome = match (self.tagging, content.token()) {
            (Tagging::External { .. }, _) => <()>::deserialize(content),
            // Beside an internal tag there may be any other keys, but no other items.
            (Tagging::Internal { .. }, _)
                if content.is(Group::Map) || content.parts().next().is_none() =>
            {
                Ok(())
            }
            (Tagging::Adjacent { .. }, Token::Null) => Ok(()),
            _ => Err(E::must_be(&Wanted::Null)),
        };
        outcome.map_err(|error| self.content_error(error))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, E> {
        seed.deserialize(self.content()?)
            .map_err(|error| self.content_error(error))
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, E> {
        self.content()?
            .deserialize_tuple(length, visitor)
            .map_err(|error| self.content_error(error))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        self.content()?
            .deserialize_struct("", keys, visitor)
            .map_err(|error| self.content_error(error))
    }
}

/// Answers [`request::attempts`](super::request::attempts).
pub(super) fn visit_attempts<'de, E: ReadError, V: Visitor<'de>>(
    value: Reader<'_, 'de, E>,
    visitor: V,
) -> Result<V::Value, E> {
    if let Some(view) = value.flattened() {
        view.read_all();
    }
    visitor.visit_seq(Attempts(value.for_attempt()?, PhantomData))
}

/// Gives the same value to each seed, and `None` if the seed refuses it.
struct Attempts<'a, 'de, E>(Reader<'a, 'de, Misfit>, PhantomData<E>);

impl<'de, E: ReadError> SeqAccess<'de> for Attempts<'_, 'de, E> {
    type Error = E;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, E> {
        Ok(seed.deserialize(self.0).ok())
    }
}

/// Gives the same value to each seed.
pub(super) struct Repeat<'a, 'de, E>(pub(super) Reader<'a, 'de, E>);

impl<'de, E: ReadError> SeqAccess<'de> for Repeat<'_, 'de, E> {
    type Error = E;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, E> {
        seed.deserialize(self.0)
            .map(Some)
            .map_err(|error| self.0.locate(error))
    }
}
