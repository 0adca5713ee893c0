//! Reads an enum.
//!
//! External tags are read here. Any other representation needs a buffer. A tape is one already, and
//! finds the variant on request. For every other format, generated code derives `Deserialize` for
//! an enum with the same tags, whose variants each hold a [`Content`].

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, EnumAccess, VariantAccess, Visitor};

use super::fields::Fields;
use super::key::Key;
use super::type_errors::TypeErrors;
use super::visitor::{RecordVisitor, read};
use crate::__private::de::mode::{Attempt, Failure, Mode, Reading};
use crate::__private::de::shape::Shape;

/// The tagged variants of an enum. Generated code implements it.
pub trait Variants<'de> {
    type Value;
    type Error: Failure;

    const SHAPE: &'static Shape;

    /// `variant` is past the last one for a name that `#[serde(other)]` takes.
    fn read<M: Mode, A: VariantAccess<'de>>(
        variant: usize,
        access: A,
    ) -> Reading<Self::Value, Self::Error, A::Error>;
}

pub fn read_tagged<'de, V: Variants<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<V::Value, V::Error, D::Error> {
    input.deserialize_enum(V::SHAPE.name, V::SHAPE.keys, Tag::<V, M>::NEW)
}

pub(super) struct Tag<V, M>(PhantomData<(V, M)>);

impl<V, M> Tag<V, M> {
    pub(super) const NEW: Self = Self(PhantomData);
}

impl<'de, V: Variants<'de>, M: Mode> Visitor<'de> for Tag<V, M> {
    type Value = Result<V::Value, V::Error>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(V::SHAPE.expecting)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        let (variant, access) = access.variant_seed(Key {
            shape: shape_of!(V),
            guess: 0,
        })?;
        V::read::<M, _>(variant.unwrap_or(usize::MAX), access)
    }
}

pub fn unit_variant<'de, F: Fields<'de>, M: Mode, A: VariantAccess<'de>>(
    access: A,
) -> Reading<F::Value, F::Error, A::Error> {
    access.unit_variant()?;
    M::end(unit::<F>())
}

pub fn newtype_variant<'de, F: Fields<'de>, M: Mode, A: VariantAccess<'de>>(
    access: A,
) -> Reading<F::Value, F::Error, A::Error> {
    access.newtype_variant_seed(RecordVisitor::<F, M>::NEW)
}

pub fn tuple_variant<'de, F: Fields<'de>, M: Mode, A: VariantAccess<'de>>(
    access: A,
) -> Reading<F::Value, F::Error, A::Error> {
    access.tuple_variant(F::SHAPE.fields.len(), RecordVisitor::<F, M>::NEW)
}

pub fn struct_variant<'de, F: Fields<'de>, M: Mode, A: VariantAccess<'de>>(
    access: A,
) -> Reading<F::Value, F::Error, A::Error> {
    access.struct_variant(F::SHAPE.keys, RecordVisitor::<F, M>::NEW)
}

/// A variant that has nothing in the input.
pub fn unit<'de, F: Fields<'de>>() -> Result<F::Value, F::Error> {
    F::EMPTY.finish(TypeErrors::NONE)
}

/// Reads a content that is there. For one that is not, serde's derive gives `None` without calling
/// this.
pub fn some<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    input: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(input).map(Some)
}

/// One variant, read by the fields `F`.
pub struct Content<F, M, T, E>(pub Result<T, E>, PhantomData<(F, M)>);

impl<'de, F: Fields<'de>, M: Mode> Deserialize<'de> for Content<F, M, F::Value, F::Error> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read::<F, M, D>(input)?, PhantomData))
    }
}

/// Any of the externally tagged variants of an enum that has untagged ones too.
pub struct TaggedContent<V, T, E>(pub Result<T, E>, PhantomData<V>);

impl<'de, V: Variants<'de>> Deserialize<'de> for TaggedContent<V, V::Value, V::Error> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read_tagged::<V, Attempt, D>(input)?, PhantomData))
    }
}
