//! Reads the name of a field or a variant.

use core::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Deserializer, Error, Unexpected, Visitor};

use crate::__private::de::shape::{Shape, Unknown};

/// Gives the key's index in the shape, or `None` for an unknown key that may pass.
pub(super) struct Key<S> {
    /// What `shape_of!` gives. In an optimised build it has no captures, and as part of the type it
    /// lets the optimiser unroll the search.
    pub(super) shape: S,
    pub(super) guess: usize,
}

#[cold]
fn unknown<E: Error>(shape: &Shape, key: &[u8]) -> E {
    let key = core::str::from_utf8(key).unwrap_or("\u{fffd}");
    if shape.unknown == Unknown::IsWrongVariant {
        E::unknown_variant(key, shape.keys)
    } else {
        E::unknown_field(key, shape.keys)
    }
}

impl<'de, S: Fn() -> &'static Shape> DeserializeSeed<'de> for Key<S> {
    type Value = Option<usize>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Option<usize>, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<S: Fn() -> &'static Shape> Visitor<'_> for Key<S> {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an identifier")
    }

    fn visit_u64<E: Error>(self, index: u64) -> Result<Option<usize>, E> {
        let known = usize::try_from(index)
            .ok()
            .filter(|index| *index < (self.shape)().fields.len());
        if known.is_none() && (self.shape)().unknown != Unknown::Passes {
            return Err(E::invalid_value(
                Unexpected::Unsigned(index),
                &"the index of a field or a variant",
            ));
        }
        Ok(known)
    }

    #[inline]
    fn visit_str<E: Error>(self, key: &str) -> Result<Option<usize>, E> {
        self.visit_bytes(key.as_bytes())
    }

    #[inline]
    fn visit_bytes<E: Error>(self, key: &[u8]) -> Result<Option<usize>, E> {
        let shape = (self.shape)();
        match shape.find(key, self.guess) {
            None if shape.unknown != Unknown::Passes => Err(unknown(shape, key)),
            field => Ok(field),
        }
    }
}
