//! What a draft remembers of the input that it was read from.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use serde::de::value::MapDeserializer;

use crate::__private::children::Drafted;
use crate::__private::de::mode::KeepViolations;
use crate::__private::de::no_input::{MissingKey, Nothing};
use crate::__private::de::record::Child;
use crate::__private::de::record::TypeErrors;
use crate::__private::de::record::{Fields, MOST_FIELDS};

/// A hidden field of a draft with `N` members. It takes no part in comparisons.
pub struct Origin<Fallbacks, Unnamed, const N: usize> {
    /// Makes what serde would give the members that are wanted. Only the code that reads input has
    /// the bounds for that.
    fallbacks: Option<fn([bool; N]) -> Fallbacks>,
    /// The members that were `null`, and so hide the layers below.
    pub cleared: [bool; N],
    /// The members that were `None` in the value that the draft was made from. They take no
    /// default.
    pub kept: [bool; N],
    /// For each flattened member, what it read from the highest layer that did not name it.
    pub unnamed: Unnamed,
}

impl<Fallbacks, Unnamed, const N: usize> Origin<Fallbacks, Unnamed, N> {
    pub fn without_input(kept: [bool; N], unnamed: Unnamed) -> Self {
        Self {
            fallbacks: None,
            cleared: [false; N],
            kept,
            unnamed,
        }
    }

    pub fn input(
        fallbacks: fn([bool; N]) -> Fallbacks,
        cleared: [bool; N],
        unnamed: Unnamed,
    ) -> Self {
        Self {
            fallbacks: Some(fallbacks),
            cleared,
            kept: [false; N],
            unnamed,
        }
    }

    /// Merges all but `unnamed`.
    pub fn merge(&mut self, upper: &Self) {
        self.fallbacks = self.fallbacks.or(upper.fallbacks);
        for member in 0..N {
            self.cleared[member] |= upper.cleared[member];
            self.kept[member] |= upper.kept[member];
        }
    }

    /// `None` unless the draft has met input.
    pub fn fallbacks(&self, is_unset: [bool; N]) -> Option<Fallbacks> {
        let wanted = core::array::from_fn(|member| {
            is_unset[member] && !self.cleared[member] && !self.kept[member]
        });
        self.fallbacks.map(|make| make(wanted))
    }
}

impl<Fallbacks, Unnamed: Clone, const N: usize> Clone for Origin<Fallbacks, Unnamed, N> {
    fn clone(&self) -> Self {
        Self {
            unnamed: self.unnamed.clone(),
            ..*self
        }
    }
}

impl<Fallbacks, Unnamed: Copy, const N: usize> Copy for Origin<Fallbacks, Unnamed, N> {}

impl<Fallbacks, Unnamed, const N: usize> core::fmt::Debug for Origin<Fallbacks, Unnamed, N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("..")
    }
}

impl<Fallbacks, Unnamed, const N: usize> PartialEq for Origin<Fallbacks, Unnamed, N> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<Fallbacks, Unnamed, const N: usize> Eq for Origin<Fallbacks, Unnamed, N> {}

impl<Fallbacks, Unnamed, const N: usize> PartialOrd for Origin<Fallbacks, Unnamed, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Fallbacks, Unnamed, const N: usize> Ord for Origin<Fallbacks, Unnamed, N> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<Fallbacks, Unnamed, const N: usize> Hash for Origin<Fallbacks, Unnamed, N> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// Deserializes one field from a missing key. The field stays `None` if its type refuses that.
pub fn read_missing<'de, F: Fields<'de>>(field: usize) -> F {
    let mut fields = F::EMPTY;
    drop(fields.read::<KeepViolations, _>(field, MissingKey));
    fields
}

/// The value of a child's draft that [`read_missing`] gave.
pub fn finished<T: Drafted>(draft: Child<T::Draft>) -> Option<T> {
    draft?.and_then(T::finish).ok()
}

/// The draft that an empty map gives, whatever form its input has.
pub fn read_empty<'de, F: Fields<'de>>() -> Option<F::Value> {
    let mut fields = F::EMPTY;
    let map = MapDeserializer::<_, Nothing>::new(core::iter::empty::<((), ())>());
    fields
        .read_map::<KeepViolations, _>(map, &mut [false; MOST_FIELDS], TypeErrors::NONE)
        .ok()?;
    fields.finish(TypeErrors::NONE).ok()
}
