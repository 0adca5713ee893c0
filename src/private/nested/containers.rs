//! Every container that a child may be in, for each way in.
//!
//! The macros know the same ones by name, in `resolve/member/nested.rs`.

use super::drafts::{Drafted, IntoDraft, merge_if_given};
use super::validate::Container;
#[cfg(feature = "serde")]
use crate::__private::de::{self, Asked, Claim, Deserialize, Deserializer, Mode, Nested, Reading};
use crate::BuildError;

impl<T> Container for Option<T> {
    type Inner = T;

    fn check_each(&self, check: impl Fn(&T) -> Result<(), BuildError>) -> Result<(), BuildError> {
        self.as_ref().map_or(Ok(()), check)
    }
}

impl<T: Drafted> Drafted for Option<T> {
    type Draft = Option<T::Draft>;

    fn finish(draft: Self::Draft) -> Result<Self, BuildError> {
        draft.map(T::finish).transpose()
    }

    fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
        *lower = merge_if_given::<T>(lower.take(), upper);
    }
}

impl<T: IntoDraft> IntoDraft for Option<T> {
    fn into_draft(self) -> Self::Draft {
        self.map(T::into_draft)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Nested<'de>> Nested<'de> for Option<T> {
    #[inline]
    fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        Ok(Option::<de::Read<T, M>>::deserialize(input)?.map(|child| child.0).transpose())
    }

    fn claim(asked: &Asked<'_>) -> Claim {
        T::claim(asked)
    }

    fn empty_draft() -> Option<Self> {
        T::empty_draft().map(Some)
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::boxed::Box;
    use alloc::collections::{BTreeMap, VecDeque};
    use alloc::vec::Vec;
    use core::fmt::Display;

    #[cfg(feature = "serde")]
    use super::{Asked, Claim, Deserialize, Deserializer, Mode, Nested, Reading, de};
    use super::{Container, Drafted, IntoDraft};
    use crate::__private::nested::gather::{FailedEntries, FailedItems, Map};
    use crate::BuildError;

    impl<T: ?Sized> Container for Box<T> {
        type Inner = T;

        fn check_each(&self, check: impl Fn(&T) -> Result<(), BuildError>) -> Result<(), BuildError> {
            check(self)
        }
    }

    impl<T: Drafted> Drafted for Box<T> {
        type Draft = Box<T::Draft>;

        fn finish(draft: Self::Draft) -> Result<Self, BuildError> {
            T::finish(*draft).map(Self::new)
        }

        fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
            T::merge(lower, *upper);
        }

        fn absent() -> Option<Self::Draft> {
            T::absent().map(Box::new)
        }
    }

    impl<T: IntoDraft> IntoDraft for Box<T> {
        fn into_draft(self) -> Self::Draft {
            Box::new(T::into_draft(*self))
        }
    }

    #[cfg(feature = "serde")]
    impl<'de, T: Nested<'de>> Nested<'de> for Box<T> {
        fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            Ok(T::read::<M, D>(input)?.map(Self::new))
        }

        fn claim(asked: &Asked<'_>) -> Claim {
            T::claim(asked)
        }

        fn empty_draft() -> Option<Self> {
            T::empty_draft().map(Self::new)
        }
    }

    macro_rules! sequences {
        ($($sequence:ident)*) => {$(
            impl<T> Container for $sequence<T> {
                type Inner = T;

                fn check_each(&self, check: impl Fn(&T) -> Result<(), BuildError>) -> Result<(), BuildError> {
                    FailedItems::try_each(self.iter().map(check), drop)
                }
            }

            impl<T: Drafted> Drafted for $sequence<T> {
                type Draft = $sequence<T::Draft>;

                fn finish(drafts: Self::Draft) -> Result<Self, BuildError> {
                    let mut items = Self::with_capacity(drafts.len());
                    FailedItems::try_each(drafts.into_iter().map(T::finish), |item| items.extend([item]))?;
                    Ok(items)
                }
            }

            impl<T: IntoDraft> IntoDraft for $sequence<T> {
                fn into_draft(self) -> Self::Draft {
                    self.into_iter().map(T::into_draft).collect()
                }
            }

            #[cfg(feature = "serde")]
            impl<'de, T: Nested<'de>> Nested<'de> for $sequence<T> {
                #[inline]
                fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
                    Ok(de::read_items::<T, M, D>(input)?.map(Self::from))
                }
            }
        )*};
    }

    sequences!(Vec VecDeque);

    /// A map's bounds are those for checking it, and then those for making it.
    macro_rules! map {
        ($map:ident<K, T $(, $hasher:ident)?>, [$($checked:tt)*], [$($made:tt)*], $rank:expr) => {
            impl<T, $($checked)*> Container for $map<K, T $(, $hasher)?> {
                type Inner = T;

                fn check_each(&self, check: impl Fn(&T) -> Result<(), BuildError>) -> Result<(), BuildError> {
                    let mut failed = FailedEntries::default();
                    for (key, child) in self {
                        if let Err(error) = check(child) {
                            failed.add($rank(key), error);
                        }
                    }
                    failed.or(())
                }
            }

            impl<T: Drafted, $($made)*> Drafted for $map<K, T $(, $hasher)?> {
                type Draft = $map<K, T::Draft $(, $hasher)?>;

                fn finish(drafts: Self::Draft) -> Result<Self, BuildError> {
                    let mut entries = Self::default();
                    let mut failed = FailedEntries::default();
                    drafts.into_iter().for_each(|(key, draft)| failed.sort(&mut entries, key, T::finish(draft)));
                    failed.or(entries)
                }

                fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
                    for (key, upper) in upper {
                        match lower.get_mut(&key) {
                            Some(lower) => T::merge(lower, upper),
                            None => lower.put(key, upper),
                        }
                    }
                }
            }

            impl<T: IntoDraft, $($made)*> IntoDraft for $map<K, T $(, $hasher)?> {
                fn into_draft(self) -> Self::Draft {
                    self.into_iter().map(|(key, child)| (key, child.into_draft())).collect()
                }
            }

            #[cfg(feature = "serde")]
            impl<'de, T: Nested<'de>, $($made)*> Nested<'de> for $map<K, T $(, $hasher)?>
            where
                K: Deserialize<'de>,
            {
                fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
                    de::read_entries::<Self, M, D>(input)
                }
            }
        };
    }

    map!(BTreeMap<K, T>, [K: Ord + Display], [K: Ord + Display], core::convert::identity);

    #[cfg(feature = "std")]
    mod hashed {
        use alloc::string::ToString;
        use core::hash::{BuildHasher, Hash};
        use std::collections::HashMap;

        use super::*;

        map!(HashMap<K, T, S>, [K: Display, S], [K: Eq + Hash + Display, S: BuildHasher + Default], ToString::to_string);
    }
}
