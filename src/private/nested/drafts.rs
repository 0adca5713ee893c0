//! What a draft holds for a `nested` member, and what it does with that.

use crate::BuildError;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a `nested` member of a draft",
    label = "a struct needs `#[builder(draft)]`, and an enum `#[builder(deserialize)]`, without `error` or `errors`",
    note = "the draft must be as visible as its struct",
    note = "the type may be inside an `Option`, `Box`, `Vec`, `VecDeque`, `BTreeMap` or `HashMap`"
)]
pub trait Drafted: Sized {
    type Draft;

    fn finish(draft: Self::Draft) -> Result<Self, BuildError>;

    fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
        *lower = upper;
    }

    /// The draft to use for a member that was not given. With `None`, the member is required.
    fn absent() -> Option<Self::Draft> {
        None
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be turned back into its draft",
    label = "this needs `#[builder(draft(from))]`",
    note = "a `nested` member needs that if it has a default, or if its parent has `draft(from)`"
)]
pub trait IntoDraft: Drafted {
    fn into_draft(self) -> Self::Draft;
}

pub const fn has_draft<T: Drafted>() -> bool {
    true
}

/// `T`, unless `OK` is a constant that did not compile.
pub type Gated<T, const OK: bool> = <Gate<OK> as Passes<T>>::Same;

pub struct Gate<const OK: bool>;

pub trait Passes<T> {
    type Same;
}

impl<T> Passes<T> for Gate<true> {
    type Same = T;
}

pub fn merged<T: Drafted>(lower: Option<T::Draft>, upper: Option<T::Draft>) -> Option<T::Draft> {
    match (lower, upper) {
        (Some(mut lower), Some(upper)) => {
            T::merge(&mut lower, upper);
            Some(lower)
        }
        (lower, upper) => upper.or(lower),
    }
}

/// Like [`merged`], but gives `None` if `upper` is `None`.
pub fn merge_if_given<T: Drafted>(lower: Option<T::Draft>, upper: Option<T::Draft>) -> Option<T::Draft> {
    upper.and_then(|upper| merged::<T>(lower, Some(upper)))
}

/// [`merged`] for a member that is not `nested`.
#[inline]
pub fn overwrite<T>(lower: &mut Option<T>, upper: Option<T>) {
    if upper.is_some() {
        *lower = upper;
    }
}

pub fn is_null<T>(read: &Option<Option<T>>) -> bool {
    matches!(read, Some(None))
}

/// What was given, merged over the member's default. `None` if that could not be made.
pub fn finish_over<T: IntoDraft>(default: Option<T>, given: Option<T::Draft>) -> Option<Result<T, BuildError>> {
    let Some(given) = given else { return default.map(Ok) };
    let mut draft = default?.into_draft();
    T::merge(&mut draft, given);
    Some(T::finish(draft))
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

#[cfg(feature = "alloc")]
mod heap {
    use alloc::boxed::Box;
    use alloc::collections::{BTreeMap, VecDeque};
    use alloc::vec::Vec;
    use core::fmt::Display;

    use super::{Drafted, IntoDraft};
    use crate::__private::nested::gather::{FailedEntries, FailedItems, Map};
    use crate::BuildError;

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

    macro_rules! sequences {
        ($($sequence:ident)*) => {$(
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
        )*};
    }

    sequences!(Vec VecDeque);

    macro_rules! maps {
        ($([$($params:tt)*] $map:ty => $draft:ty;)*) => {$(
            impl<T: Drafted, $($params)*> Drafted for $map {
                type Draft = $draft;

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

            impl<T: IntoDraft, $($params)*> IntoDraft for $map {
                fn into_draft(self) -> Self::Draft {
                    self.into_iter().map(|(key, child)| (key, child.into_draft())).collect()
                }
            }
        )*};
    }

    maps!([K: Ord + Display] BTreeMap<K, T> => BTreeMap<K, T::Draft>;);

    #[cfg(feature = "std")]
    maps! {
        [K: Eq + core::hash::Hash + Display, S: core::hash::BuildHasher + Default]
        std::collections::HashMap<K, T, S> => std::collections::HashMap<K, T::Draft, S>;
    }
}
