//! `deny_unknown_fields` beside `flatten`. serde's own would name one key, and only in a text.

use core::fmt::{self, Formatter};

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, Visitor};

#[cfg(feature = "alloc")]
use crate::__private::de::tape;

/// The last flattened field, which refuses the entries that no other took. A tape lists them all.
pub struct Unclaimed;

impl<'de> Deserialize<'de> for Unclaimed {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self)
    }
}

impl<'de> Visitor<'de> for Unclaimed {
    type Value = Self;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        map.next_entry::<UnknownKey, IgnoredAny>().map(|_| self)
    }
}

/// Refuses every key.
struct UnknownKey;

impl<'de> Deserialize<'de> for UnknownKey {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_str(Self)
    }
}

impl Visitor<'_> for UnknownKey {
    type Value = Self;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a known key")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Self, E> {
        #[cfg(feature = "alloc")]
        if const { tape::may_be_tape_error::<E>() } && tape::is_tape_error::<E>() {
            return Err(E::unknown_field(key, &[]));
        }
        Err(E::custom(format_args!("unknown field `{key}`")))
    }
}
