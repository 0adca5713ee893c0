//! Reads an enum.
//!
//! External tags are read here. For any other representation, generated code derives `Deserialize` for an enum with the
//! same tags, whose variants each hold a [`Content`].

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, EnumAccess, Error, VariantAccess, Visitor};

use super::key::Key;
use super::record::{Fields, Outcome, Reading, RecordVisitor, read, read_with};
use super::shape::Shape;

/// The externally tagged variants of an enum. Generated code implements it.
pub trait Variants<'de> {
    type Value;
    type Error;

    const SHAPE: &'static Shape;

    /// `variant` is past the last one for a name that `#[serde(other)]` takes.
    fn read<A: VariantAccess<'de>>(variant: usize, access: A) -> Reading<Self::Value, Self::Error, A::Error>;
}

pub fn read_tagged<'de, V: Variants<'de>, D: Deserializer<'de>>(input: D) -> Reading<V::Value, V::Error, D::Error> {
    input.deserialize_enum(V::SHAPE.name, V::SHAPE.keys, Tag::<V>(PhantomData))
}

struct Tag<V>(PhantomData<V>);

impl<'de, V: Variants<'de>> Visitor<'de> for Tag<V> {
    type Value = Outcome<V::Value, V::Error>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(V::SHAPE.expecting)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        let (variant, access) = access.variant_seed(Key { shape: || V::SHAPE, guess: 0 })?;
        V::read(variant.unwrap_or(usize::MAX), access)
    }
}

pub fn unit_variant<'de, F: Fields<'de>, A: VariantAccess<'de>>(access: A) -> Reading<F::Value, F::Error, A::Error> {
    access.unit_variant().map(|()| unit::<F>())
}

pub fn newtype_variant<'de, F: Fields<'de>, A: VariantAccess<'de>>(access: A) -> Reading<F::Value, F::Error, A::Error> {
    read_with(|visitor: RecordVisitor<'_, F>| access.newtype_variant_seed(visitor))
}

pub fn tuple_variant<'de, F: Fields<'de>, A: VariantAccess<'de>>(access: A) -> Reading<F::Value, F::Error, A::Error> {
    read_with(|visitor: RecordVisitor<'_, F>| access.tuple_variant(F::SHAPE.fields.len(), visitor))
}

pub fn struct_variant<'de, F: Fields<'de>, A: VariantAccess<'de>>(access: A) -> Reading<F::Value, F::Error, A::Error> {
    read_with(|visitor: RecordVisitor<'_, F>| access.struct_variant(F::SHAPE.keys, visitor))
}

/// A variant that has nothing in the input.
pub fn unit<'de, F: Fields<'de>>() -> Outcome<F::Value, F::Error> {
    Outcome { result: F::EMPTY.finish(), is_complete: true }
}

/// One variant, read by the fields `F`.
pub struct Content<F, T, E>(pub Outcome<T, E>, PhantomData<F>);

impl<'de, F: Fields<'de>> Deserialize<'de> for Content<F, F::Value, F::Error> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(read::<F, D>(input)?, PhantomData))
    }
}

/// The same for an enum with untagged variants, where serde tries the next after an error. So a missing member is one,
/// and a violation is not.
pub struct Attempt<F, T, E>(pub Outcome<T, E>, PhantomData<F>);

impl<'de, F: Fields<'de>> Deserialize<'de> for Attempt<F, F::Value, F::Error> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(complete(read::<F, D>(input))?, PhantomData))
    }
}

/// [`Attempt`] for all the externally tagged variants of such an enum.
pub struct TaggedAttempt<V, T, E>(pub Outcome<T, E>, PhantomData<V>);

impl<'de, V: Variants<'de>> Deserialize<'de> for TaggedAttempt<V, V::Value, V::Error> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(complete(read_tagged::<V, D>(input))?, PhantomData))
    }
}

fn complete<T, E, Format: Error>(reading: Reading<T, E, Format>) -> Reading<T, E, Format> {
    reading
        .and_then(|outcome| if outcome.is_complete { Ok(outcome) } else { Err(Format::custom("a member is missing")) })
}
