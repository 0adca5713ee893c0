//! The deserializer of one value on a tape.
//!
//! It must give what `Deserialize` gives from the format itself. Below `flatten`, a tag or an
//! untagged enum, `Deserialize` reads from one of serde's buffers, so there the reader follows that
//! buffer's rules.

use core::marker::PhantomData;
use core::str::FromStr;

use serde::de::{Deserializer, Visitor};

use super::error::{Misfit, ReadError, TapeError};
use super::expected::{Wanted, takes_tag_as_map};
use super::recorder::Tape;
use super::request::name;
use super::token::{DIGITS_KEY, Group, Token, Values};
use super::view::{Entries, View};
use super::{form, list, map, variant};
use crate::Violation;
use crate::path::Segment;

/// How often one value may be handed on. A recursive type may ask for options and newtypes without
/// end.
const MAX_HOPS: u8 = 32;

/// Its alignment is unusual, so that a constant can rule out nearly every other deserializer.
#[repr(align(16))]
pub(crate) struct Reader<'a, 'de, E> {
    pub(super) tokens: &'a [Token<'de>],
    /// The entries of a map that it shows, if not all.
    pub(super) view: Option<&'a View<'a, 'de>>,
    pub(super) role: Role,
    pub(super) rules: Rules,
    /// How many items at the start of a list have been read as internal tags.
    pub(super) tags_read: u8,
    hops: u8,
    error: PhantomData<E>,
}

impl<E> Clone for Reader<'_, '_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Reader<'_, '_, E> {}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Value,
    Key,
    /// A key that `flatten` has read as a name. A text format gives that as text, whatever it looks
    /// like.
    Name,
    /// The entries that are left for a flattened field.
    Flattened,
}

/// What holds for a value and all that is inside it.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) format_is_human_readable: bool,
    pub(super) origin: Origin,
    pub(super) texts: Texts,
    /// Whether to refuse what serde's buffer refuses, such as a text key for an integer. An
    /// untagged variant must, or it could fit where `Deserialize` goes on to the next.
    pub(super) is_strict: bool,
}

/// Where `Deserialize` would get the value from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Format,
    /// A buffer that is used up. It gives an empty map as a unit.
    Buffer,
    /// A buffer that can be read again.
    SharedBuffer,
}

/// What a text value may stand for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Texts {
    Plain,
    /// A number, a `bool`, `None` or a list of one too.
    Form,
    /// As in a form, but a text for a list is split at commas.
    Environment,
}

impl<'a, 'de> Reader<'a, 'de, TapeError> {
    pub(crate) fn new(tape: &'a Tape<'de>, texts: Texts) -> Self {
        let rules = Rules {
            format_is_human_readable: tape.is_human_readable,
            origin: Origin::Format,
            texts,
            is_strict: false,
        };
        Self {
            tokens: &tape.tokens,
            view: None,
            role: Role::Value,
            rules,
            tags_read: 0,
            hops: 0,
            error: PhantomData,
        }
    }

    /// The violations of an error that has come from reading this value.
    pub(crate) fn violations(self, error: TapeError) -> alloc::vec::Vec<Violation> {
        self.locate(error).into_violations()
    }
}

impl<'a, 'de, E: ReadError> Reader<'a, 'de, E> {
    /// A value inside this one.
    #[inline]
    pub(super) fn part(self, tokens: &'a [Token<'de>]) -> Self {
        Self {
            tokens,
            view: None,
            role: Role::Value,
            tags_read: 0,
            hops: 0,
            ..self
        }
    }

    /// A key of this map.
    #[inline]
    pub(super) fn key(self, tokens: &'a [Token<'de>]) -> Self {
        let is_name = self.view.is_some_and(|view| view.keys_are_text);
        Self {
            role: if is_name { Role::Name } else { Role::Key },
            ..self.part(tokens)
        }
    }

    #[inline]
    pub(super) fn from(mut self, origin: Origin) -> Self {
        self.rules.origin = origin;
        self
    }

    /// This value, for one variant of an untagged enum to try.
    pub(super) fn for_attempt(self) -> Result<Reader<'a, 'de, Misfit>, E> {
        let Self {
            tokens,
            view,
            role,
            rules,
            tags_read,
            hops,
            ..
        } = self.hop()?;
        let role = if role == Role::Flattened {
            Role::Value
        } else {
            role
        };
        let rules = Rules {
            origin: Origin::SharedBuffer,
            texts: Texts::Plain,
            is_strict: true,
            ..rules
        };
        Ok(Reader {
            tokens,
            view,
            role,
            rules,
            tags_read,
            hops,
            error: PhantomData,
        })
    }

    #[inline]
    pub(super) fn hop(self) -> Result<Self, E> {
        if self.hops == MAX_HOPS {
            Err(E::must_be(&Wanted::Other("of another type")))
        } else {
            Ok(Self {
                hops: self.hops + 1,
                ..self
            })
        }
    }

    #[inline]
    pub(super) fn token(&self) -> &'a Token<'de> {
        &self.tokens[0]
    }

    #[inline]
    pub(super) fn is(&self, group: Group) -> bool {
        self.token().group() == Some(group)
    }

    #[inline]
    pub(super) fn parts(&self) -> Values<'a, 'de> {
        let mut parts = Values(&self.tokens[1..]);
        for _ in 0..self.tags_read {
            parts.next();
        }
        parts
    }

    #[inline]
    pub(super) fn entries(&self) -> Entries<'a, 'de> {
        match self.view {
            Some(view) => view.entries(),
            None => Entries::All(self.parts()),
        }
    }

    /// The view, if this is what a flattened field reads.
    #[inline]
    pub(super) fn flattened(&self) -> Option<&'a View<'a, 'de>> {
        self.view.filter(|_| self.role == Role::Flattened)
    }

    /// Whether the format would give any scalar as text, if it were asked for the name of a field.
    #[inline]
    pub(super) fn gives_names_as_text(&self) -> bool {
        self.rules.format_is_human_readable && self.rules.origin == Origin::Format
    }

    /// What is inside it if it is such a group, or else itself.
    #[inline]
    fn content(self, group: Group) -> Result<Self, E> {
        if self.is(group) {
            Ok(self.part(&self.tokens[1..]))
        } else {
            self.hop()
        }
    }

    /// The value without its YAML tag, which means something only to an enum.
    #[inline]
    pub(super) fn without_yaml_tag(self) -> Self {
        if self.is(Group::Tagged) {
            Self {
                role: self.role,
                ..self.part(&self.tokens[2..])
            }
        } else {
            self
        }
    }

    #[inline]
    fn is_form_value(&self) -> bool {
        self.rules.texts != Texts::Plain && self.role == Role::Value
    }

    /// Whether this is an input of a form that was left empty.
    pub(super) fn is_blank(&self) -> bool {
        self.is_form_value() && form::is_blank(self.tokens)
    }

    /// Its text, if that may stand for a number or a `bool`.
    fn loose_text(&self) -> Option<&'a str> {
        match self.token() {
            Token::Digits(digits) if !E::IS_ATTEMPT => Some(digits),
            _ if self.rules.is_strict
                || (self.role == Role::Value && self.rules.texts == Texts::Plain) =>
            {
                None
            }
            token => token.text(),
        }
    }

    /// Makes sure that the paths of an error from reading this value start at this value.
    ///
    /// A path that was made in one of serde's buffers starts at some struct in it. Unless this
    /// value is the only one that it can be, the violation points at this value, and has the path
    /// in its message.
    #[cold]
    pub(super) fn locate(&self, error: E) -> E {
        error.changed(|error| {
            let payload = error.payload();
            if core::mem::replace(&mut payload.is_located, true) {
                return;
            }
            let first_segments = || {
                payload
                    .violations
                    .iter()
                    .filter_map(|violation| violation.path.in_input().next())
            };
            let starts_at_index = first_segments().any(|first| matches!(first, Segment::Index(_)));
            if starts_at_index || (first_segments().next().is_some() && !self.is_flat_map()) {
                payload.move_paths_into_messages();
            }
        })
    }

    /// Whether this is a map of nothing but scalars and lists of scalars.
    fn is_flat_map(&self) -> bool {
        let is_flat = |value: &[Token<'_>]| {
            matches!(value[0].group(), None | Some(Group::List))
                && value[1..].iter().all(|part| part.group().is_none())
        };
        self.is(Group::Map) && self.entries().all(|entry| is_flat(entry.value()))
    }

    fn read_integer<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let text = self.loose_text().unwrap_or_default();
        let outcome = if let Ok(number) = text.parse() {
            visitor.visit_u64(number)
        } else if let Ok(number) = text.parse() {
            visitor.visit_i64(number)
        } else if let Ok(number) = text.parse() {
            visitor.visit_u128(number)
        } else if let Ok(number) = text.parse() {
            visitor.visit_i128(number)
        } else {
            self.read_as_it_is(visitor)
        };
        outcome.map_err(|error| error.asked_for(&Wanted::AnyInteger))
    }

    /// JSON has no infinity, so digits that overflow are refused.
    fn loose_float<F: FromStr + Into<f64> + Copy>(&self) -> Option<F> {
        let number: F = self.loose_text()?.parse().ok()?;
        (number.into().is_finite() || self.token().text().is_some()).then_some(number)
    }

    /// `length` is that of a tuple.
    fn read_list<V: Visitor<'de>>(self, length: Option<usize>, visitor: V) -> Result<V::Value, E> {
        let reader = self.without_yaml_tag();
        let outcome = match (reader.token().text(), reader.token().bytes()) {
            (Some(_), _) if reader.is_form_value() => match reader.rules.texts {
                Texts::Environment => reader.read_split_text(length, visitor),
                Texts::Form | Texts::Plain => list::visit_only_item(reader.hop()?, visitor),
            },
            (_, Some(_)) if !reader.rules.is_strict => list::visit(reader, false, visitor),
            _ if reader.is(Group::List) => list::visit(reader, length.is_none(), visitor),
            _ => reader.read_as_it_is(visitor),
        };
        outcome.map_err(|error| error.asked_for(&Wanted::List(length)))
    }

    #[cold]
    fn read_split_text<V: Visitor<'de>>(
        self,
        length: Option<usize>,
        visitor: V,
    ) -> Result<V::Value, E> {
        let tokens = form::split_at_commas(self.token());
        let mut list = self.part(&tokens);
        // An item has no comma, and a recursive type must not split it without end.
        list.rules.texts = Texts::Form;
        list::visit(list, length.is_none(), visitor)
    }

    /// Hands the visitor the value as it was recorded, but for a YAML tag.
    fn read_as_it_is<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.token() {
            Token::Absent => Err(E::must_be(&Wanted::Other("given"))),
            Token::Null => visitor.visit_unit(),
            Token::Bool(value) => visitor.visit_bool(*value),
            Token::Unsigned(number) => visitor.visit_u64(*number),
            Token::Signed(number) => visitor.visit_i64(*number),
            Token::WideUnsigned(number) => visitor.visit_u128(**number),
            Token::WideSigned(number) => visitor.visit_i128(**number),
            Token::Float(number) => visitor.visit_f64(*number),
            Token::Digits(digits) if E::IS_ATTEMPT => self.read_digits_as_map(digits, visitor),
            Token::Digits(digits) => visitor.visit_f64(digits.parse().unwrap_or(f64::NAN)),
            Token::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Token::Text(text) => visitor.visit_str(text),
            Token::BorrowedBytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Token::Bytes(bytes) => visitor.visit_bytes(bytes),
            Token::Start {
                group: Group::List, ..
            } => list::visit(self, false, visitor),
            Token::Start {
                group: Group::Map, ..
            } => map::visit(self, None, visitor),
            Token::Start {
                group: Group::Some, ..
            } => visitor.visit_some(self.part(&self.tokens[1..])),
            Token::Start {
                group: Group::Newtype,
                ..
            } => visitor.visit_newtype_struct(self.part(&self.tokens[1..])),
            Token::Start {
                group: Group::Tagged,
                ..
            } => self.without_yaml_tag().read_as_it_is(visitor),
        }
    }

    /// Hands the visitor a number as serde_json does, for its own `Value` and `Number`.
    #[cold]
    fn read_digits_as_map<V: Visitor<'de>>(self, digits: &str, visitor: V) -> Result<V::Value, E> {
        let start = Token::Start {
            group: Group::Map,
            length: 2,
        };
        map::visit(
            self.part(&[
                start,
                Token::BorrowedText(DIGITS_KEY),
                Token::Text(digits.into()),
            ]),
            None,
            visitor,
        )
    }

    /// Hands the visitor a key that is a number, a `bool` or `null` as text. How a float was
    /// written is not known.
    #[cold]
    fn read_key_as_text<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match (self.token(), self.token().as_key()) {
            (Token::Float(_) | Token::BorrowedText(_), _) | (_, None) => {
                self.read_as_it_is(visitor)
            }
            (_, Some(key)) => visitor.visit_str(&key),
        }
    }

    /// Whether it stands for a unit although it is not `null`. `is_named` is true for a unit
    /// struct.
    fn is_empty_unit(&self, is_named: bool) -> bool {
        let is_in_buffer = self.rules.origin == Origin::Buffer;
        match self.token().group() {
            _ if self.role == Role::Flattened => true,
            Some(Group::Map) => is_in_buffer && self.entries().next().is_none(),
            // MessagePack writes a unit struct as an empty list.
            Some(Group::List) => {
                (!self.is_human_readable() || is_in_buffer && is_named)
                    && self.parts().next().is_none()
            }
            _ => false,
        }
    }

    fn read_unit<V: Visitor<'de>>(self, is_named: bool, visitor: V) -> Result<V::Value, E> {
        if self.is_empty_unit(is_named) {
            return visitor.visit_unit();
        }
        self.read_as_it_is(visitor)
            .map_err(|error| error.asked_for(&Wanted::Null))
    }
}

macro_rules! integers {
    ($($method:ident $is_wide:literal)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            match self.token() {
                _ if $is_wide && self.rules.is_strict => Err(E::must_be(&Wanted::Other("a narrower integer"))),
                Token::Unsigned(number) => visitor.visit_u64(*number),
                _ => self.without_yaml_tag().read_integer(visitor),
            }
        }
    )*};
}

macro_rules! floats {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            match (self.loose_float(), self.token()) {
                (Some(number), _) => visitor.$visit(number),
                (None, Token::Digits(_)) => Err(E::must_be(&Wanted::Number)),
                (None, _) => self.read_as_it_is(visitor).map_err(|error| error.asked_for(&Wanted::Number)),
            }
        }
    )*};
}

macro_rules! same_as {
    ($($method:ident $other:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            self.$other(visitor)
        }
    )*};
}

impl<'de, E: ReadError> Deserializer<'de> for Reader<'_, 'de, E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.token() {
            Token::Start {
                group: Group::Map, ..
            } => map::visit(self, None, visitor),
            Token::Start {
                group: Group::Tagged,
                ..
            } => {
                if takes_tag_as_map(&visitor, self.without_yaml_tag().is(Group::Map)) {
                    map::visit(self, None, visitor)
                } else {
                    variant::visit(self, "", &[], visitor)
                }
            }
            Token::Digits(digits) => self.read_digits_as_map(digits, visitor),
            _ if self.role == Role::Name => self.read_key_as_text(visitor),
            _ => self.read_as_it_is(visitor),
        }
    }

    integers! {
        deserialize_u8 false deserialize_u16 false deserialize_u32 false deserialize_u64 false deserialize_u128 true
        deserialize_i8 false deserialize_i16 false deserialize_i32 false deserialize_i64 false deserialize_i128 true
    }
    floats!(deserialize_f32 visit_f32 deserialize_f64 visit_f64);

    #[inline]
    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        if let Token::Bool(value) = self.token() {
            return visitor.visit_bool(*value);
        }
        let value = if self.is_form_value() {
            form::as_bool(self.tokens)
        } else {
            self.loose_text().and_then(|text| text.parse().ok())
        };
        match value {
            Some(value) => visitor.visit_bool(value),
            None => self
                .read_as_it_is(visitor)
                .map_err(|error| error.asked_for(&Wanted::Boolean)),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let outcome = match (self.token(), self.role) {
            (Token::BorrowedText(text), _) => visitor.visit_borrowed_str(text),
            (_, Role::Name) => self.read_key_as_text(visitor),
            // YAML's key `1` is a number.
            (_, Role::Key) if self.is_human_readable() && !self.rules.is_strict => {
                self.read_key_as_text(visitor)
            }
            _ => self.read_as_it_is(visitor),
        };
        outcome.map_err(|error| error.asked_for(&Wanted::String))
    }

    /// A visitor of names takes a number for a position, which a text format does not mean by it.
    #[inline]
    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let outcome = match (self.token(), self.role) {
            (Token::BorrowedText(text), _) => visitor.visit_borrowed_str(text),
            (_, Role::Name) => self.read_key_as_text(visitor),
            (_, Role::Key) if self.gives_names_as_text() => self.read_key_as_text(visitor),
            (token, _) if self.gives_names_as_text() && token.text().is_none() => {
                Err(E::must_be(&Wanted::String))
            }
            _ => self.read_as_it_is(visitor),
        };
        outcome.map_err(|error| error.asked_for(&Wanted::String))
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        if let Some(view) = self.flattened() {
            return view.visit_option(self.hop()?, visitor);
        }
        match self.token() {
            Token::Null | Token::Absent => visitor.visit_none(),
            token if self.rules.texts != Texts::Plain && token.text() == Some("") => {
                visitor.visit_none()
            }
            _ => visitor.visit_some(self.content(Group::Some)?),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.read_unit(false, visitor)
    }

    /// Most requests come through here, as no visitor of a real unit has any code for their
    /// answers.
    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, E> {
        match (name, self.view) {
            (name::ATTEMPTS, _) => variant::visit_attempts(self, visitor),
            (name::REPEAT, _) => visitor.visit_seq(variant::Repeat(self)),
            (name::CONTENT, _) if matches!(self.token(), Token::Absent) => visitor.visit_none(),
            (name::CONTENT, _) => visitor.visit_some(self),
            (name::NONE_AFTER_ERROR, Some(view)) => {
                view.note_none_after_error();
                visitor.visit_unit()
            }
            (name::USAGE, Some(view)) => visitor.visit_byte_buf(view.take_usage()),
            _ => self.read_unit(true, visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, E> {
        match self.token() {
            Token::Absent => Err(E::must_be(&Wanted::Other("given"))),
            _ => visitor.visit_newtype_struct(self.content(Group::Newtype)?),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        self.read_list(None, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, E> {
        self.read_list(Some(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, E> {
        self.read_list(Some(length), visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let outcome = if self.is(Group::Map) {
            map::visit(self, None, visitor)
        } else {
            self.read_as_it_is(visitor)
        };
        outcome.map_err(|error| error.asked_for(&Wanted::Object))
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        let reader = self.without_yaml_tag();
        match reader.token() {
            Token::Start {
                group: Group::Map, ..
            } => map::visit(reader, Some(keys), visitor),
            // A list may fit, but if it does not, its members' names would lead nowhere.
            _ => reader
                .read_as_it_is(visitor)
                .map_err(|_| E::must_be(&Wanted::Object)),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        variant::visit(self, name, names, visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.token() {
            Token::Absent => Err(E::must_be(&Wanted::Other("given"))),
            _ => visitor.visit_unit(),
        }
    }

    same_as! {
        deserialize_string deserialize_str deserialize_char deserialize_str
        deserialize_bytes read_as_it_is deserialize_byte_buf read_as_it_is
    }

    /// serde's buffers say that they are, whatever the format.
    fn is_human_readable(&self) -> bool {
        self.rules.format_is_human_readable || self.rules.origin != Origin::Format
    }
}
