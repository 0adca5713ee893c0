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
pub struct Origin<Fallbacks, FlattenFallback, const N: usize> {
    /// Makes what serde would give the members that are wanted. Only the code that reads input has
    /// the bounds for that.
    fallbacks: Option<fn([bool; N]) -> Fallbacks>,
    /// The members that were `null`, and so hide the layers below.
    pub cleared: [bool; N],
    /// Whether this draft was merged over a `null`, as the value of a map.
    pub hides_lower: bool,
    /// The members that were `None` in the value that the draft was made from. They take no
    /// default.
    pub explicit_none: [bool; N],
    /// For each flattened member, what it read from the highest layer that did not name it.
    pub flatten_fallback: FlattenFallback,
}

impl<Fallbacks, FlattenFallback, const N: usize> Origin<Fallbacks, FlattenFallback, N> {
    pub fn without_input(explicit_none: [bool; N], flatten_fallback: FlattenFallback) -> Self {
        Self {
            fallbacks: None,
            cleared: [false; N],
            hides_lower: false,
            explicit_none,
            flatten_fallback,
        }
    }

    pub fn input(
        fallbacks: fn([bool; N]) -> Fallbacks,
        cleared: [bool; N],
        flatten_fallback: FlattenFallback,
    ) -> Self {
        Self {
            fallbacks: Some(fallbacks),
            cleared,
            hides_lower: false,
            explicit_none: [false; N],
            flatten_fallback,
        }
    }

    /// Merges all but `flatten_fallback`.
    pub fn merge(&mut self, upper: &Self) {
        self.fallbacks = self.fallbacks.or(upper.fallbacks);
        for member in 0..N {
            self.cleared[member] |= upper.cleared[member];
            self.explicit_none[member] |= upper.explicit_none[member];
        }
    }

    /// `None` unless the draft has met input.
    pub fn fallbacks(&self, is_unset: [bool; N]) -> Option<Fallbacks> {
        let wanted = core::array::from_fn(|member| {
            is_unset[member] && !self.cleared[member] && !self.explicit_none[member]
        });
        self.fallbacks.map(|make| make(wanted))
    }
}

impl<Fallbacks, FlattenFallback: Clone, const N: usize> Clone
    for Origin<Fallbacks, FlattenFallback, N>
{
    fn clone(&self) -> Self {
        Self {
            flatten_fallback: self.flatten_fallback.clone(),
            ..*self
        }
    }
}

impl<Fallbacks, FlattenFallback: Copy, const N: usize> Copy
    for Origin<Fallbacks, FlattenFallback, N>
{
}

impl<Fallbacks, FlattenFallback, const N: usize> core::fmt::Debug
    for Origin<Fallbacks, FlattenFallback, N>
{
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("..")
    }
}

impl<Fallbacks, FlattenFallback, const N: usize> PartialEq
    for Origin<Fallbacks, FlattenFallback, N>
{
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<Fallbacks, FlattenFallback, const N: usize> Eq for Origin<Fallbacks, FlattenFallback, N> {}

impl<Fallbacks, FlattenFallback, const N: usize> PartialOrd
    for Origin<Fallbacks, FlattenFallback, N>
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Fallbacks, FlattenFallback, const N: usize> Ord for Origin<Fallbacks, FlattenFallback, N> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<Fallbacks, FlattenFallback, const N: usize> Hash for Origin<Fallbacks, FlattenFallback, N> {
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
