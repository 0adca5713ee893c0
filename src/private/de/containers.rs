//! [`Nested`] for the containers that a child may be in.

use serde::de::{Deserialize, Deserializer};

use super::nested::Nested;
use super::no_input::Claim;
use super::record::{Outcome, Reading};
use crate::{BuildError, Checked};

/// A child for serde's own impls to read.
struct Read<T>(Outcome<T, BuildError>);

impl<'de, T: Nested<'de>> Deserialize<'de> for Read<T> {
    #[inline]
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        T::read(input).map(Self)
    }
}

impl<'de, T: Nested<'de>> Nested<'de> for Option<T> {
    #[inline]
    fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        let absent = Outcome { result: Ok(None), is_complete: true };
        Ok(Option::deserialize(input)?.map_or(absent, |Read(child)| child.map(Some)))
    }

    fn claim(key: &[u8]) -> Claim {
        T::claim(key)
    }
}

/// This is the draft of an enum.
#[diagnostic::do_not_recommend]
impl<'de, T: Nested<'de>> Nested<'de> for Checked<T> {
    fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        T::read(input).map(|Outcome { result, is_complete }| Outcome { result: Ok(Self(result)), is_complete })
    }

    fn claim(key: &[u8]) -> Claim {
        T::claim(key)
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::boxed::Box;
    use alloc::collections::{BTreeMap, VecDeque};
    use alloc::vec::Vec;
    use core::fmt::{self, Display, Formatter};
    use core::marker::PhantomData;

    use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

    use super::{Claim, Nested, Outcome, Read, Reading};
    use crate::__private::nested::gather::{FailedEntries, FailedItems, Map};
    use crate::BuildError;

    impl<'de, T: Nested<'de>> Nested<'de> for Box<T> {
        fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            Ok(T::read(input)?.map(Self::new))
        }

        fn claim(key: &[u8]) -> Claim {
            T::claim(key)
        }
    }

    impl<'de, T: Nested<'de>> Nested<'de> for Vec<T> {
        #[inline]
        fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            input.deserialize_seq(Items(PhantomData))
        }
    }

    impl<'de, T: Nested<'de>> Nested<'de> for VecDeque<T> {
        fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            Ok(Vec::read(input)?.map(Self::from))
        }
    }

    impl<'de, K: Deserialize<'de> + Ord + Display, T: Nested<'de>> Nested<'de> for BTreeMap<K, T> {
        fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            input.deserialize_map(Entries(PhantomData))
        }
    }

    #[cfg(feature = "std")]
    impl<'de, K, T: Nested<'de>, S> Nested<'de> for std::collections::HashMap<K, T, S>
    where
        K: Deserialize<'de> + Eq + core::hash::Hash + Display,
        S: core::hash::BuildHasher + Default,
    {
        fn read<D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            input.deserialize_map(Entries(PhantomData))
        }
    }

    struct Items<T>(PhantomData<T>);

    impl<'de, T: Nested<'de>> Visitor<'de> for Items<T> {
        type Value = Outcome<Vec<T>, BuildError>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("a sequence")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Self::Value, A::Error> {
            // The input may lie about its length, so no more than a mebibyte is taken on trust.
            let mut items =
                Vec::with_capacity(sequence.size_hint().unwrap_or(0).min((1 << 20) / size_of::<T>().max(1)));
            let mut failed = FailedItems::default();
            let mut is_complete = true;
            let mut failures = 0;
            while let Some(Read(child)) = sequence.next_element()? {
                is_complete &= child.is_complete;
                match child.result {
                    Ok(item) => items.push(item),
                    Err(error) => {
                        failed.add(error, items.len() + failures);
                        failures += 1;
                    }
                }
            }
            Ok(Outcome { result: failed.or(items), is_complete })
        }
    }

    struct Entries<M>(PhantomData<M>);

    impl<'de, M: Map<Key: Deserialize<'de>, Value: Nested<'de>>> Visitor<'de> for Entries<M> {
        type Value = Outcome<M, BuildError>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("a map")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut entries = M::default();
            let mut failed = FailedEntries::default();
            let mut is_complete = true;
            while let Some((key, Read(child))) = map.next_entry()? {
                is_complete &= child.is_complete;
                failed.sort(&mut entries, key, child.result);
            }
            Ok(Outcome { result: failed.or(entries), is_complete })
        }
    }
}
