//! Reads the fields of a struct or a variant, and finds out which are missing.

use core::fmt::{self, Display, Formatter};

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, Expected, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::key::Key;
use super::no_input::{Claim, MissingKey, Request};
use super::shape::{Absence, Field, Place, Shape};

/// An `Option` for each member. Generated code implements it.
pub trait Fields<'de>: Sized {
    type Value;
    type Error;
    type Form: Form;

    const SHAPE: &'static Shape;
    const EMPTY: Self;

    /// Reads the shape's field with this number, and says whether nothing in it is missing.
    fn read<D: Deserializer<'de>>(&mut self, field: usize, input: D) -> Result<bool, D::Error>;

    /// Applies the defaults, checks and rules.
    fn finish(self) -> Result<Self::Value, Self::Error>;

    /// It is replaced where a field is flattened.
    #[inline]
    fn read_map<A: MapAccess<'de>>(&mut self, mut map: A, progress: &mut Progress<'_>) -> Result<(), A::Error> {
        let mut guess = 0;
        while let Some(key) = map.next_key_seed(Key { shape: || Self::SHAPE, guess })? {
            if let Some(field) = key {
                progress.read_value(self, field, &mut map)?;
                guess = field + 1;
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        Ok(())
    }

    /// What this field does with a key, if it is flattened. It is replaced where probing the type does not tell.
    fn claim(field: usize, key: &[u8]) -> Claim {
        probe::<Self>(field).claim(key)
    }
}

pub(super) fn probe<'de, F: Fields<'de>>(field: usize) -> Request {
    let mut fields = F::EMPTY;
    Request::of(|probe| fields.read(field, probe))
}

/// A value or its violations.
pub struct Outcome<T, E> {
    pub(crate) result: Result<T, E>,
    /// Whether no member is missing, at any depth. An untagged enum goes by this.
    pub(super) is_complete: bool,
}

impl<T, E> Outcome<T, E> {
    #[inline]
    pub(super) fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U, E> {
        Outcome { result: self.result.map(change), is_complete: self.is_complete }
    }
}

pub type Reading<T, E, Format> = Result<Outcome<T, E>, Format>;

#[inline]
pub fn read<'de, F: Fields<'de>, D: Deserializer<'de>>(input: D) -> Reading<F::Value, F::Error, D::Error> {
    read_with(|visitor: RecordVisitor<'_, F>| F::Form::open(input, visitor))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_with<'de, F: Fields<'de>, E>(
    open: impl FnOnce(RecordVisitor<'_, F>) -> Result<bool, E>,
) -> Reading<F::Value, F::Error, E> {
    let mut fields = F::EMPTY;
    let is_complete = open(RecordVisitor(&mut fields))?;
    Ok(Outcome { result: fields.finish(), is_complete })
}

/// For `Deserialize`, whose error is only text.
#[inline]
pub fn accept<T, E: Display, Format: Error>(reading: Reading<T, E, Format>) -> Result<T, Format> {
    reading?.result.map_err(Format::custom)
}

#[inline]
pub fn fill<'de, T: Deserialize<'de>, D: Deserializer<'de>>(slot: &mut Option<T>, input: D) -> Result<bool, D::Error> {
    fill_with(slot, T::deserialize(input))
}

#[inline]
pub fn fill_with<T, E>(slot: &mut Option<T>, value: Result<T, E>) -> Result<bool, E> {
    *slot = Some(value?);
    Ok(true)
}

/// How the fields stand in the input. Each form asks the format for the same as serde's derive does.
pub trait Form {
    const IS_MAP: bool = false;
    const IS_SEQUENCE: bool = false;
    const IS_NEWTYPE: bool = false;
    const IS_UNIT: bool = false;

    /// Says whether nothing is missing.
    fn open<'de, F: Fields<'de>, D: Deserializer<'de>>(
        input: D,
        visitor: RecordVisitor<'_, F>,
    ) -> Result<bool, D::Error>;
}

macro_rules! forms {
    ($($(#[$doc:meta])* $form:ident [$($is:ident)*] |$input:ident, $visitor:ident| $open:expr;)*) => {$(
        $(#[$doc])*
        pub struct $form;

        impl Form for $form {
            $(const $is: bool = true;)*

            #[inline]
            fn open<'de, F: Fields<'de>, D: Deserializer<'de>>($input: D, $visitor: RecordVisitor<'_, F>) -> Result<bool, D::Error> {
                $open
            }
        }
    )*};
}

forms! {
    Struct [IS_MAP IS_SEQUENCE] |input, visitor| input.deserialize_struct(F::SHAPE.name, F::SHAPE.keys, visitor);
    /// With a flattened field.
    OpenStruct [IS_MAP] |input, visitor| input.deserialize_map(visitor);
    Tuple [IS_SEQUENCE] |input, visitor| input.deserialize_tuple_struct(F::SHAPE.name, F::SHAPE.fields.len(), visitor);
    Newtype [IS_SEQUENCE IS_NEWTYPE] |input, visitor| input.deserialize_newtype_struct(F::SHAPE.name, visitor);
    Unit [IS_UNIT] |input, visitor| input.deserialize_unit_struct(F::SHAPE.name, visitor);
    /// Read as its one field is.
    Transparent [] |input, visitor| Value::new(visitor.0, 0, Among::Keys).deserialize(input);
    /// Beside an internal tag.
    BufferedStruct [IS_MAP IS_SEQUENCE] |input, visitor| input.deserialize_any(visitor);
    /// Any other struct variant that serde has buffered.
    BufferedMap [IS_MAP] |input, visitor| input.deserialize_any(visitor);
    BufferedTuple [IS_SEQUENCE] |input, visitor| input.deserialize_tuple(F::SHAPE.fields.len(), visitor);
}

/// The visitor. Its `if`s are on constants, so each type gets only the code of its own form.
pub struct RecordVisitor<'a, F>(&'a mut F);

impl<'de, F: Fields<'de>> DeserializeSeed<'de> for RecordVisitor<'_, F> {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<bool, D::Error> {
        F::Form::open(input, self)
    }
}

impl<'de, F: Fields<'de>> Visitor<'de> for RecordVisitor<'_, F> {
    type Value = bool;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(F::SHAPE.expecting)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<bool, A::Error> {
        if F::Form::IS_MAP {
            let seen: &mut [bool] =
                if const { F::SHAPE.fields.len() <= 16 } { &mut [false; 16] } else { &mut [false; MOST_FIELDS] };
            let mut progress = Progress { seen, is_complete: true };
            self.0.read_map(map, &mut progress)?;
            return Ok(progress.settle_missing(self.0));
        }
        Expecting(F::SHAPE.expecting).visit_map(map)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<bool, A::Error> {
        if F::Form::IS_SEQUENCE {
            let mut is_complete = true;
            for (field, Field(.., absence)) in F::SHAPE.fields.iter().enumerate() {
                match sequence.next_element_seed(Value::new(self.0, field, Among::Positions))? {
                    Some(has_all) => is_complete &= has_all,
                    None if *absence == Absence::Defaulted => {}
                    // A writer may have left out any field, and then each later value has moved up.
                    None => return Err(Error::invalid_length(field, &Length(F::SHAPE))),
                }
            }
            return Ok(is_complete);
        }
        Expecting(F::SHAPE.expecting).visit_seq(sequence)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<bool, D::Error> {
        if F::Form::IS_NEWTYPE {
            return Transparent::open(input, self);
        }
        Expecting(F::SHAPE.expecting).visit_newtype_struct(input)
    }

    fn visit_unit<E: Error>(self) -> Result<bool, E> {
        if F::Form::IS_UNIT { Ok(true) } else { Expecting(F::SHAPE.expecting).visit_unit() }
    }
}

/// Refuses everything, in serde's own words.
struct Expecting(&'static str);

impl Visitor<'_> for Expecting {
    type Value = bool;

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

/// As many as an item may have members.
const MOST_FIELDS: usize = 512;

/// How far a map has been read.
pub struct Progress<'a> {
    pub(super) seen: &'a mut [bool],
    pub(super) is_complete: bool,
}

impl Progress<'_> {
    #[inline]
    pub(super) fn read_value<'de, F: Fields<'de>, A: MapAccess<'de>>(
        &mut self,
        fields: &mut F,
        field: usize,
        map: &mut A,
    ) -> Result<(), A::Error> {
        if self.seen[field] {
            return Err(Error::duplicate_field(F::SHAPE.fields[field].0));
        }
        self.seen[field] = true;
        self.is_complete &= map.next_value_seed(Value::new(fields, field, Among::Keys))?;
        Ok(())
    }

    /// Says whether nothing is missing.
    #[inline]
    fn settle_missing<'de, F: Fields<'de>>(&self, fields: &mut F) -> bool {
        let mut is_complete = self.is_complete;
        for (field, Field(_, place, absence)) in F::SHAPE.fields.iter().enumerate() {
            if !self.seen[field] && !place.is_flattened() {
                is_complete &= *absence != Absence::Required;
                if const { F::SHAPE.has(None, Some(Absence::AsksType)) } && *absence == Absence::AsksType {
                    is_complete &= fields.read(field, MissingKey).unwrap_or(false);
                }
            }
        }
        is_complete
    }
}

#[derive(PartialEq)]
enum Among {
    Keys,
    Positions,
}

/// The value of one field.
struct Value<'a, F> {
    fields: &'a mut F,
    field: usize,
    among: Among,
}

impl<'a, F> Value<'a, F> {
    #[inline]
    fn new(fields: &'a mut F, field: usize, among: Among) -> Self {
        Self { fields, field, among }
    }
}

impl<'de, F: Fields<'de>> DeserializeSeed<'de> for Value<'_, F> {
    type Value = bool;

    // Once this and `Fields::read` are in the loop, the optimiser goes straight from a key to its field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<bool, D::Error> {
        // Only its type tells where a value ends in a binary format, or how many cells of a CSV row it has.
        if const { F::SHAPE.has(Some(Place::Ignored), None) }
            && F::SHAPE.fields[self.field].1 == Place::Ignored
            && input.is_human_readable()
            && (self.among == Among::Keys || !matches!(probe::<F>(self.field), Request::Sequence | Request::Struct(_)))
        {
            return IgnoredAny::deserialize(input).map(|_| true);
        }
        self.fields.read(self.field, input)
    }
}
