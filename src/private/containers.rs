//! Every container that a child may be in, for each way in.
//!
//! The macros know the same ones by name, in `resolve/member/nested.rs`.

use crate::__private::children::{Container, Drafted, Holding, IntoDraft, merge_if_given};
#[cfg(feature = "serde")]
use crate::__private::de::{
    self, Deserialize, Deserializer, KeyQuery, KeyUse, Mode, Nested, Reading,
};
use crate::BuildError;

impl<T> Container for Option<T> {
    type Inner = T;

    const HOLDING: Holding = Holding::OneOrNone;

    fn check_each(&self, check: impl Fn(&T) -> Result<(), BuildError>) -> Result<(), BuildError> {
        self.as_ref().map_or(Ok(()), check)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Drafted> Drafted for Option<T> {
    type Draft = Option<T::Draft>;

    fn finish(draft: Self::Draft) -> Result<Self, BuildError> {
        draft.map(T::finish).transpose()
    }

    fn merge(lower: &mut Self::Draft, mut upper: Self::Draft) {
        if let Some(hides_lower) = Self::hides_lower(&mut upper) {
            *hides_lower |= lower.is_none();
            if *hides_lower {
                *lower = None;
            }
        }
        *lower = merge_if_given::<T>(lower.take(), upper);
    }

    fn hides_lower(draft: &mut Self::Draft) -> Option<&mut bool> {
        T::hides_lower(draft.as_mut()?)
    }
}

#[diagnostic::do_not_recommend]
impl<T: IntoDraft> IntoDraft for Option<T> {
    fn into_draft(self) -> Self::Draft {
        self.map(T::into_draft)
    }
}

#[cfg(feature = "serde")]
#[diagnostic::do_not_recommend]
impl<'de, T: Nested<'de>> Nested<'de> for Option<T> {
    const TITLE: &'static str = T::TITLE;

    #[inline]
    fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
        Ok(Option::<de::Read<T, M>>::deserialize(input)?
            .map(|child| child.0)
            .transpose())
    }

    fn key_use(query: &KeyQuery<'_>) -> KeyUse {
        T::key_use(query)
    }

    fn empty_draft() -> Option<Self> {
        T::empty_draft().map(Some)
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::borrow::{Cow, ToOwned};
    use alloc::boxed::Box;
    use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
    use alloc::rc::Rc;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc;
    use alloc::vec::Vec;
    use core::fmt::Display;

    use super::{Container, Drafted, Holding, IntoDraft};
    #[cfg(feature = "serde")]
    use super::{Deserialize, Deserializer, KeyQuery, KeyUse, Mode, Nested, Reading, de};
    use crate::__private::children::join::{FailedEntries, FailedItems, Map};
    use crate::BuildError;

    macro_rules! points_to_child {
        ($([$($bound:tt)*] $pointer:ty;)*) => {$(
            impl<T: ?Sized $($bound)*> Container for $pointer {
                type Inner = T;

                const HOLDING: Holding = Holding::One;

                fn check_each(
                    &self,
                    check: impl Fn(&T) -> Result<(), BuildError>
                ) -> Result<(), BuildError> {
                    check(self)
                }
            }
        )*};
    }

    points_to_child!([+ ToOwned] Cow<'_, T>;);

    macro_rules! holds_items {
        ($([$($params:tt)*] $collection:ty;)*) => {$(
            impl<T, $($params)*> Container for $collection {
                type Inner = T;

                const HOLDING: Holding = Holding::Items;

                fn check_each(
                    &self,
                    check: impl Fn(&T) -> Result<(), BuildError>
                ) -> Result<(), BuildError> {
                    FailedItems::try_each(self.iter().map(check), drop)
                }
            }
        )*};
    }

    holds_items!([] [T]; [const N: usize] [T; N]; [] Vec<T>; [] VecDeque<T>; [] BTreeSet<T>;);

    /// The draft of a sequence is a `$drafts`. `$made` are the bounds for making one, and `$taken`
    /// for taking it apart.
    macro_rules! sequence {
        (
            $sequence:ty,
            $drafts:ident,
            [$($made:tt)*],
            [$($taken:tt)*] |$this:ident| $items:expr
        ) => {
            #[diagnostic::do_not_recommend]
            impl<$($made)*> Drafted for $sequence
            where
                T: Drafted,
            {
                type Draft = $drafts<T::Draft>;

                fn finish(drafts: Self::Draft) -> Result<Self, BuildError> {
                    Ok(finish_items(drafts)?.into_iter().collect())
                }
            }

            #[diagnostic::do_not_recommend]
            impl<$($made)*> IntoDraft for $sequence
            where
                T: IntoDraft $($taken)*,
            {
                fn into_draft(self) -> Self::Draft {
                    let $this = self;
                    $items.map(T::into_draft).collect()
                }
            }

            #[cfg(feature = "serde")]
            #[diagnostic::do_not_recommend]
            impl<'de, $($made)*> Nested<'de> for $sequence
            where
                T: Nested<'de>,
            {
                const TITLE: &'static str = T::TITLE;

                #[inline]
                fn read<M: Mode, D: Deserializer<'de>>(
                    input: D
                ) -> Reading<Self, BuildError, D::Error> {
                    Ok(de::read_items::<T, M, D>(input)?.map(Self::from_iter))
                }
            }
        };
    }

    sequence!(Vec<T>, Vec, [T], [] | all | all.into_iter());
    sequence!(VecDeque<T>, VecDeque, [T], [] | all | all.into_iter());
    sequence!(BTreeSet<T>, Vec, [T: Ord], [] |all| all.into_iter());

    fn finish_items<T: Drafted>(
        drafts: impl IntoIterator<Item = T::Draft>,
    ) -> Result<Vec<T>, BuildError> {
        let mut items = Vec::new();
        FailedItems::try_each(drafts.into_iter().map(T::finish), |item| items.push(item))?;
        Ok(items)
    }

    #[diagnostic::do_not_recommend]
    impl<T: Drafted, const N: usize> Drafted for [T; N] {
        type Draft = [T::Draft; N];

        fn finish(drafts: Self::Draft) -> Result<Self, BuildError> {
            finish_items(drafts).map(into_array)
        }
    }

    #[diagnostic::do_not_recommend]
    impl<T: IntoDraft, const N: usize> IntoDraft for [T; N] {
        fn into_draft(self) -> Self::Draft {
            self.map(T::into_draft)
        }
    }

    #[cfg(feature = "serde")]
    #[diagnostic::do_not_recommend]
    impl<'de, T: Nested<'de>, const N: usize> Nested<'de> for [T; N] {
        const TITLE: &'static str = T::TITLE;

        fn read<M: Mode, D: Deserializer<'de>>(input: D) -> Reading<Self, BuildError, D::Error> {
            Ok(de::read_exactly::<T, M, D, N>(input)?.map(into_array))
        }
    }

    fn into_array<T, const N: usize>(items: Vec<T>) -> [T; N] {
        items
            .try_into()
            .unwrap_or_else(|_| crate::__private::values::unreachable_state())
    }

    /// A pointer's draft is in a `Box`, as a draft is not shared. `$taken` are the bounds for
    /// taking the child out.
    macro_rules! pointer {
        ($pointer:ident, [$($taken:tt)*] |$this:ident| $child:expr, $items:expr) => {
            points_to_child!([] $pointer<T>;);
            sequence!($pointer<[T]>, Vec, [T], [$($taken)*] |$this| $items);

            #[diagnostic::do_not_recommend]
            impl<T: Drafted> Drafted for $pointer<T> {
                type Draft = Box<T::Draft>;

                fn finish(draft: Self::Draft) -> Result<Self, BuildError> {
                    T::finish(*draft).map(Self::new)
                }

                fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
                    T::merge(lower, *upper);
                }

                fn hides_lower(draft: &mut Self::Draft) -> Option<&mut bool> {
                    T::hides_lower(draft)
                }

                fn absent() -> Option<Self::Draft> {
                    T::absent().map(Box::new)
                }
            }

            #[diagnostic::do_not_recommend]
            impl<T: IntoDraft $($taken)*> IntoDraft for $pointer<T> {
                fn into_draft(self) -> Self::Draft {
                    let $this = self;
                    Box::new(T::into_draft($child))
                }
            }

            #[cfg(feature = "serde")]
            #[diagnostic::do_not_recommend]
            impl<'de, T: Nested<'de>> Nested<'de> for $pointer<T> {
                const TITLE: &'static str = T::TITLE;

                fn read<M: Mode, D: Deserializer<'de>>(
                    input: D
                ) -> Reading<Self, BuildError, D::Error> {
                    T::read::<M, D>(input).map(|child| child.map(Self::new))
                }

                fn key_use(query: &KeyQuery<'_>) -> KeyUse {
                    T::key_use(query)
                }

                fn empty_draft() -> Option<Self> {
                    T::empty_draft().map(Self::new)
                }
            }
        };
    }

    pointer!(Box, [] | boxed | *boxed, boxed.into_vec().into_iter());
    pointer!(Rc, [+ Clone] |shared| Rc::unwrap_or_clone(shared), shared.iter().cloned());
    #[cfg(target_has_atomic = "ptr")]
    pointer!(Arc, [+ Clone] |shared| Arc::unwrap_or_clone(shared), shared.iter().cloned());

    /// A map's bounds are those for checking it, and then those for making it.
    macro_rules! map {
        ($map:ident<K, T $(, $hasher:ident)?>, [$($checked:tt)*], [$($made:tt)*], $rank:expr) => {
            impl<T, $($checked)*> Container for $map<K, T $(, $hasher)?> {
                type Inner = T;

                const HOLDING: Holding = Holding::Values;

                fn check_each(
                    &self,
                    check: impl Fn(&T) -> Result<(), BuildError>
                ) -> Result<(), BuildError> {
                    let mut failed = FailedEntries::default();
                    for (key, child) in self {
                        if let Err(error) = check(child) {
                            failed.add($rank(key), error);
                        }
                    }
                    failed.or(())
                }
            }

            #[diagnostic::do_not_recommend]
            impl<T: Drafted, $($made)*> Drafted for $map<K, T $(, $hasher)?> {
                type Draft = $map<K, T::Draft $(, $hasher)?>;

                fn finish(drafts: Self::Draft) -> Result<Self, BuildError> {
                    let mut entries = Self::default();
                    let mut failed = FailedEntries::default();
                    drafts.into_iter().for_each(
                        |(key, draft)| failed.sort(&mut entries, key, T::finish(draft))
                    );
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

            #[diagnostic::do_not_recommend]
            impl<T: IntoDraft, $($made)*> IntoDraft for $map<K, T $(, $hasher)?> {
                fn into_draft(self) -> Self::Draft {
                    self.into_iter().map(|(key, child)| (key, child.into_draft())).collect()
                }
            }

            #[cfg(feature = "serde")]
            #[diagnostic::do_not_recommend]
            impl<'de, T: Nested<'de>, $($made)*> Nested<'de> for $map<K, T $(, $hasher)?>
            where
                K: Deserialize<'de>,
            {
                const TITLE: &'static str = T::TITLE;

                fn read<M: Mode, D: Deserializer<'de>>(
                    input: D
                ) -> Reading<Self, BuildError, D::Error> {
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
        use std::collections::{HashMap, HashSet};

        use super::*;

        holds_items!([S] HashSet<T, S>;);
        sequence!(
            HashSet<T, S>,
            Vec,
            [T: Eq + Hash, S: BuildHasher + Default],
            [] |all| all.into_iter()
        );
        map!(
            HashMap<K, T, S>,
            [K: Display, S],
            [K: Eq + Hash + Display, S: BuildHasher + Default],
            ToString::to_string
        );
    }
}
