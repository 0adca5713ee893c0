//! `deny_unknown_fields` beside `flatten`. serde's own would name one key, and only in a text.

use core::fmt::{self, Formatter};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Visitor};

use crate::__private::de::wrongs::Wrongs;
#[cfg(feature = "alloc")]
use crate::__private::de::{full, wrongs};

/// The last flattened field, which is handed the entries that no other took.
#[derive(Default)]
pub struct Unclaimed {
    #[cfg(feature = "alloc")]
    keys: alloc::vec::Vec<crate::Violation>,
}

impl Unclaimed {
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn refuse<E: Error>(self, wrongs: Wrongs<'_>) -> Result<(), E> {
        #[cfg(feature = "alloc")]
        if !self.keys.is_empty() {
            return wrongs.note(wrongs::UNKNOWN, self.keys);
        }
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Unclaimed {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Unclaimed {
    type Value = Self;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while map.next_key_seed(UnknownKey(&mut self))?.is_some() {
            map.next_value::<IgnoredAny>()?;
        }
        Ok(self)
    }
}

struct UnknownKey<'a>(#[cfg_attr(not(feature = "alloc"), expect(dead_code))] &'a mut Unclaimed);

impl<'de> DeserializeSeed<'de> for UnknownKey<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_str(self)
    }
}

impl Visitor<'_> for UnknownKey<'_> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a known key")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<(), E> {
        #[cfg(feature = "alloc")]
        if const { full::carries::<E>() } {
            if self.0.keys.len() < crate::__private::report::MOST_PER_MEMBER {
                self.0.keys.push(full::unknown_key(key));
            }
            return Ok(());
        }
        Err(E::custom(format_args!("unknown field `{key}`")))
    }
}
