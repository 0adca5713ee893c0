//! Reads the fields of a struct or a variant, and finds out which are missing.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, Expected, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

#[cfg(feature = "alloc")]
use super::full::gather;
use super::key::Key;
use super::mode::{Failure, Gather, Mode, Reading};
use super::no_input::{Asked, Claim, MissingKey, Request};
use super::shape::{Absence, Field, Place, Shape};
use super::wrongs::Wrongs;

/// In a debug build a closure is passed as `$erased`, so that the function which takes it is compiled once for all items.
/// An optimised build needs to see through it.
macro_rules! shared {
    (let $name:ident: $erased:ty = [$($borrow:tt)*] $closure:expr) => {
        #[cfg(debug_assertions)]
        let $name: $erased = $($borrow)* $closure;
        #[cfg(not(debug_assertions))]
        let $name = $closure;
    };
}

/// An `Option` for each member. Generated code implements it.
pub trait Fields<'de>: Sized {
    type Value;
    type Error: Failure;
    type Form: Form;

    const SHAPE: &'static Shape;
    const EMPTY: Self;

    /// Reads the shape's field with this number.
    fn read<M: Mode, D: Deserializer<'de>>(&mut self, field: usize, input: D) -> Result<(), D::Error>;

    /// Applies the defaults, checks and rules.
    fn finish(self, wrongs: Wrongs<'_>) -> Result<Self::Value, Self::Error>;

    /// `seen` has a flag for each field. This is replaced where a field is flattened.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_map<M: Mode, A: MapAccess<'de>>(
        &mut self,
        mut map: A,
        seen: &mut [bool],
        _: Wrongs<'_>,
    ) -> Result<(), A::Error> {
        shared!(let shape: fn() -> _ = [] || Self::SHAPE);
        shared!(let value: &mut dyn FnMut(_, &mut A) -> _ = [&mut] |field, map: &mut A| {
            read_value::<Self, M, A>(self, field, map, seen)
        });
        let outcome = read_entries(&mut map, shape, value);
        if const { M::STOPS_AT_MISSING || Self::SHAPE.has(None, Some(Absence::AsksType)) } {
            return outcome.and_then(|()| settle_missing::<Self, M, A::Error>(self, seen).map(drop));
        }
        outcome
    }

    /// What a key is to this field, if that is flattened. It is replaced where probing the type does not tell.
    fn claim(field: usize, asked: &Asked<'_>) -> Claim {
        claim_by_type::<Self>(field, asked)
    }
}

/// What [`Fields::claim`] does unless it is replaced.
pub fn claim_by_type<'de, F: Fields<'de>>(field: usize, asked: &Asked<'_>) -> Claim {
    probe::<F>(field).claim(asked.key)
}

fn probe<'de, F: Fields<'de>>(field: usize) -> Request {
    let mut fields = F::EMPTY;
    Request::of(|probe| fields.read::<Gather, _>(field, probe))
}

#[inline]
pub fn read<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(input: D) -> Reading<F::Value, F::Error, D::Error> {
    F::Form::open(input, RecordVisitor::<F, M>::NEW)
}

#[inline]
pub fn fill<'de, T: Deserialize<'de>, D: Deserializer<'de>>(slot: &mut Option<T>, input: D) -> Result<(), D::Error> {
    fill_with(slot, T::deserialize(input))
}

/// For an optional member, whose slot is the member itself.
#[inline]
pub fn assign<'de, T: Deserialize<'de>, D: Deserializer<'de>>(slot: &mut T, input: D) -> Result<(), D::Error> {
    *slot = T::deserialize(input)?;
    Ok(())
}

#[inline]
pub fn fill_with<T, E>(slot: &mut Option<T>, value: Result<T, E>) -> Result<(), E> {
    /// Out of line, so that filling an empty slot has no code to drop a value.
    #[cold]
    #[inline(never)]
    fn overwrite<T>(slot: &mut Option<T>, value: T) {
        *slot = Some(value);
    }

    let value = value?;
    if slot.is_none() {
        *slot = Some(value)
    } else {
        overwrite(slot, value)
    }
    Ok(())
}

/// How the fields stand in the input. Each form asks the format for the same as serde's derive does.
pub trait Form {
    const IS_MAP: bool = false;
    const IS_SEQUENCE: bool = false;
    const IS_NEWTYPE: bool = false;
    const IS_UNIT: bool = false;

    fn open<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
        input: D,
        visitor: RecordVisitor<F, M>,
    ) -> Reading<F::Value, F::Error, D::Error>;
}

macro_rules! forms {
    ($($(#[$doc:meta])* $form:ident [$($is:ident)*] |$input:ident, $visitor:ident| $open:expr;)*) => {$(
        $(#[$doc])*
        pub struct $form;

        impl Form for $form {
            $(const $is: bool = true;)*

            #[inline]
            fn open<'de, F: Fields<'de>, M: Mode, D: Deserializer<'de>>(
                $input: D,
                $visitor: RecordVisitor<F, M>,
            ) -> Reading<F::Value, F::Error, D::Error> {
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
    Transparent [] |input, visitor| visitor.visit_content(input);
    /// Beside an internal tag.
    BufferedStruct [IS_MAP IS_SEQUENCE] |input, visitor| input.deserialize_any(visitor);
    /// Any other struct variant that serde has buffered.
    BufferedMap [IS_MAP] |input, visitor| input.deserialize_any(visitor);
    BufferedTuple [IS_SEQUENCE] |input, visitor| input.deserialize_tuple(F::SHAPE.fields.len(), visitor);
}

/// The visitor. Its `if`s are on constants, so each type gets only the code of its own form.
pub struct RecordVisitor<F, M>(PhantomData<(F, M)>);

impl<'de, F: Fields<'de>, M: Mode> RecordVisitor<F, M> {
    pub(super) const NEW: Self = Self(PhantomData);

    #[inline]
    fn visit_content<D: Deserializer<'de>>(self, input: D) -> Reading<F::Value, F::Error, D::Error> {
        let mut fields = F::EMPTY;
        let content = Value::<F, M>::new(&mut fields, 0, Among::Keys);
        #[cfg(feature = "alloc")]
        if const { gather::gathers::<F, M, D::Error>() && F::SHAPE.has_required_content() } {
            gather::Unbuffered(content).deserialize(input)?;
            return Ok(fields.finish(Wrongs::NONE));
        }
        content.deserialize(input)?;
        M::end(fields.finish(Wrongs::NONE))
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
        if const { F::Form::IS_MAP && gather::gathers::<F, M, A::Error>() } {
            return gather::map::<F, M, A>(map);
        }
        if F::Form::IS_MAP {
            let seen: &mut [bool] =
                if const { F::SHAPE.fields.len() <= 16 } { &mut [false; 16] } else { &mut [false; MOST_FIELDS] };
            let mut fields = F::EMPTY;
            return match fields.read_map::<M, A>(map, seen, Wrongs::NONE) {
                Ok(()) => M::end(fields.finish(Wrongs::NONE)),
                Err(error) => Err(error),
            };
        }
        match Expecting(F::SHAPE.expecting).visit_map(map)? {}
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Self::Value, A::Error> {
        #[cfg(feature = "alloc")]
        if const { F::Form::IS_SEQUENCE && !F::Form::IS_MAP && !F::Form::IS_NEWTYPE && gather::gathers::<F, M, A::Error>() }
        {
            return gather::tuple::<F, M, A>(sequence);
        }
        if F::Form::IS_SEQUENCE {
            let mut fields = F::EMPTY;
            shared!(let next: &mut dyn FnMut(_) -> _ = [&mut] |field| {
                sequence.next_element_seed(Value::<F, M>::new(&mut fields, field, Among::Positions))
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
            return M::end(fields.finish(Wrongs::NONE));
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
            return M::end(F::EMPTY.finish(Wrongs::NONE));
        }
        match Expecting(F::SHAPE.expecting).visit_unit()? {}
    }
}

/// Has `value` read the value of each known key.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_entries<'de, A: MapAccess<'de>>(
    map: &mut A,
    shape: impl Fn() -> &'static Shape + Copy,
    mut value: impl FnMut(usize, &mut A) -> Result<(), A::Error>,
) -> Result<(), A::Error> {
    let mut guess = 0;
    while let Some(key) = map.next_key_seed(Key { shape, guess })? {
        if let Some(field) = key {
            value(field, map)?;
            guess = field + 1;
        } else {
            map.next_value::<IgnoredAny>()?;
        }
    }
    Ok(())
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

/// As many as an item may have members.
pub(super) const MOST_FIELDS: usize = 512;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_value<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    fields: &mut F,
    field: usize,
    map: &mut A,
    seen: &mut [bool],
) -> Result<(), A::Error> {
    // XML repeats a key for each item of a list, and ignoring a value takes only one of them.
    if const { F::SHAPE.has(Some(Place::Ignored), None) } {
        seen[field] &= !(F::SHAPE.fields[field].1 == Place::Ignored && matches!(probe::<F>(field), Request::Sequence));
    }
    see::<A::Error>(F::SHAPE, field, seen)?;
    map.next_value_seed(Value::<F, M>::new(fields, field, Among::Keys))
}

/// Marks the field as seen. Gives an error if it was already.
#[cfg_attr(not(debug_assertions), inline(always))]
fn see<E: Error>(shape: &Shape, field: usize, seen: &mut [bool]) -> Result<(), E> {
    if seen[field] {
        return Err(E::duplicate_field(shape.fields[field].0));
    }
    seen[field] = true;
    Ok(())
}

/// Lets each type that may do without its key have a value. Gives the first key that is missing after that.
#[inline]
pub(super) fn settle_missing<'de, F: Fields<'de>, M: Mode, E: Error>(
    fields: &mut F,
    seen: &[bool],
) -> Result<Option<&'static str>, E> {
    let mut missing = None;
    for (field, Field(name, place, absence, _)) in F::SHAPE.fields.iter().enumerate() {
        let is_missing = match absence {
            _ if seen[field] || place.is_flattened() => false,
            Absence::Required => true,
            Absence::AsksType => fields.read::<Gather, _>(field, MissingKey).is_err(),
            Absence::Optional | Absence::Defaulted | Absence::Trailing => false,
        };
        missing = missing.or(is_missing.then_some(*name));
    }
    match missing {
        Some(name) if M::STOPS_AT_MISSING => Err(E::missing_field(name)),
        _ => Ok(missing),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Among {
    Keys,
    Positions,
}

/// The value of one field.
pub(super) struct Value<'a, F, M> {
    fields: &'a mut F,
    field: usize,
    among: Among,
    mode: PhantomData<M>,
}

impl<'a, F, M> Value<'a, F, M> {
    #[inline]
    pub(super) fn new(fields: &'a mut F, field: usize, among: Among) -> Self {
        Self { fields, field, among, mode: PhantomData }
    }
}

impl<'de, F: Fields<'de>, M: Mode> DeserializeSeed<'de> for Value<'_, F, M> {
    type Value = ();

    // Once this and `Fields::read` are in the loop, the optimiser goes straight from a key to its field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        // Only its type tells where a value ends in a binary format, or how many cells of a CSV row it has.
        if const { F::SHAPE.has(Some(Place::Ignored), None) }
            && F::SHAPE.fields[self.field].1 == Place::Ignored
            && input.is_human_readable()
            && (self.among == Among::Keys || !matches!(probe::<F>(self.field), Request::Sequence | Request::Struct(_)))
        {
            return IgnoredAny::deserialize(input).map(drop);
        }
        self.fields.read::<M, D>(self.field, input)
    }
}
