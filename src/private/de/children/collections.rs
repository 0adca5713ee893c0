//! Reads the children in a sequence or a map, and joins their violations.

use alloc::vec::Vec;
use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::nested::{Nested, Read};
use crate::__private::children::join::{FailedEntries, FailedItems, Map};
use crate::__private::de::mode::{Mode, Reading};
use crate::__private::de::tape::{self, request::OwnPaths};
use crate::__private::report::Part;
use crate::BuildError;

#[inline]
pub(crate) fn read_items<'de, T: Nested<'de>, M: Mode, D: Deserializer<'de>>(
    input: D,
) -> Reading<Vec<T>, BuildError, D::Error> {
    input.deserialize_seq(Items::<T, M, ANY_LENGTH>(PhantomData))
}

/// The items of an array, which serde writes as a tuple.
pub(crate) fn read_exactly<'de, T: Nested<'de>, M: Mode, D: Deserializer<'de>, const N: usize>(
    input: D,
) -> Reading<Vec<T>, BuildError, D::Error> {
    input.deserialize_tuple(N, Items::<T, M, N>(PhantomData))
}

pub(crate) fn read_entries<
    'de,
    C: Map<Key: Deserialize<'de>, Value: Nested<'de>>,
    M: Mode,
    D: Deserializer<'de>,
>(
    input: D,
) -> Reading<C, BuildError, D::Error> {
    input.deserialize_map(Entries::<C, M>(PhantomData))
}

/// False if a collection with the access `A` surely stops at its first wrong type.
const fn may_recover<M: Mode, A, E>() -> bool {
    tape::may_be_tape::<A, E>() && tape::may_be_tape_error::<E>() && !M::STOPS_AT_MISSING
}

/// Makes the tape's error the violations of a child.
#[cold]
fn recover<'de, T: Nested<'de>, E: Error>(error: E) -> Result<BuildError, E> {
    Ok(BuildError::listed(T::TITLE, tape::extract_violations(error)?.violations).into_malformed())
}

const ANY_LENGTH: usize = usize::MAX;

struct Items<T, M, const N: usize>(PhantomData<(T, M)>);

impl<'de, T: Nested<'de>, M: Mode, const N: usize> Visitor<'de> for Items<T, M, N> {
    type Value = Result<Vec<T>, BuildError>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if N == ANY_LENGTH {
            f.write_str("a sequence")
        } else {
            write!(f, "an array of length {N}")
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Self::Value, A::Error> {
        let recovers = const { may_recover::<M, A, A::Error>() } && tape::recovers::<A>();
        if const { may_recover::<M, A, A::Error>() } && recovers {
            OwnPaths::for_list(&mut sequence);
        }
        // The input may lie about its length, so no more than a mebibyte is taken on trust.
        let mut items = Vec::with_capacity(
            sequence
                .size_hint()
                .unwrap_or(0)
                .min((1 << 20) / size_of::<T>().max(1)),
        );
        let mut failed = FailedItems::default();
        let mut failures = 0;
        while N == ANY_LENGTH || items.len() + failures != N {
            if const { may_recover::<M, A, A::Error>() && !M::IS_INSIDE_VALUE }
                && recovers
                && failed.is_full()
            {
                while sequence.next_element::<IgnoredAny>()?.is_some() {}
                return M::end(failed.or(items));
            }
            let child = match sequence.next_element::<Read<T, M::Child>>() {
                Ok(Some(child)) => child.0,
                Ok(None) => break,
                Err(error) if const { may_recover::<M, A, A::Error>() } && recovers => {
                    Err(recover::<T, _>(error)?)
                }
                Err(error) => return Err(error),
            };
            match child {
                Ok(item) => items.push(item),
                Err(error) => {
                    failed.add(error, items.len() + failures);
                    failures += 1;
                }
            }
        }
        if N != ANY_LENGTH && items.len() + failures != N {
            return Err(Error::invalid_length(items.len() + failures, &self));
        }
        M::end(failed.or(items))
    }
}

struct Entries<C, M>(PhantomData<(C, M)>);

impl<'de, C: Map<Key: Deserialize<'de>, Value: Nested<'de>>, M: Mode> Visitor<'de>
    for Entries<C, M>
{
    type Value = Result<C, BuildError>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let recovers = const { may_recover::<M, A, A::Error>() } && tape::recovers::<A>();
        if const { may_recover::<M, A, A::Error>() } && recovers {
            OwnPaths::for_map(&mut map);
        }
        let mut entries = C::default();
        let mut failed = FailedEntries::default();
        let mut wrong_keys = FailedItems::default();
        loop {
            let key = match map.next_key() {
                Ok(Some(key)) => key,
                Ok(None) => return M::end(failed.after(wrong_keys).or(entries)),
                Err(error) if const { may_recover::<M, A, A::Error>() } && recovers => {
                    wrong_keys.add_part(recover::<C::Value, _>(error)?, Part::Whole);
                    continue;
                }
                Err(error) => return Err(error),
            };
            let child = match map.next_value::<Read<_, M::Child>>() {
                Ok(child) => child.0,
                Err(error) if const { may_recover::<M, A, A::Error>() } && recovers => {
                    Err(recover::<C::Value, _>(error)?)
                }
                Err(error) => return Err(error),
            };
            failed.sort(&mut entries, key, child);
        }
    }
}
