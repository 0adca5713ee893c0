//! What a draft remembers of the input that it was read from.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

pub use super::no_input::{MissingKey, NoKeys};
use super::record::Fields;

/// A hidden field of a draft with `N` members. It takes no part in comparisons.
pub struct Origin<Fallbacks, const N: usize> {
    /// Makes what serde would give the members that are wanted. Only the code that reads input has the bounds for that.
    fallbacks: Option<fn([bool; N]) -> Fallbacks>,
    /// The members that were `null`, and so hide the layers below.
    pub cleared: [bool; N],
}

impl<Fallbacks, const N: usize> Origin<Fallbacks, N> {
    pub const NONE: Self = Self { fallbacks: None, cleared: [false; N] };

    pub fn input(fallbacks: fn([bool; N]) -> Fallbacks, cleared: [bool; N]) -> Self {
        Self { fallbacks: Some(fallbacks), cleared }
    }

    pub fn merge(&mut self, upper: Self) {
        self.fallbacks = self.fallbacks.or(upper.fallbacks);
        self.cleared.iter_mut().zip(upper.cleared).for_each(|(cleared, also)| *cleared |= also);
    }

    /// `None` unless the draft has met input.
    pub fn fallbacks(&self, mut wanted: [bool; N]) -> Option<Fallbacks> {
        wanted.iter_mut().zip(self.cleared).for_each(|(wanted, cleared)| *wanted &= !cleared);
        self.fallbacks.map(|make| make(wanted))
    }
}

impl<Fallbacks, const N: usize> Clone for Origin<Fallbacks, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Fallbacks, const N: usize> Copy for Origin<Fallbacks, N> {}

impl<Fallbacks, const N: usize> core::fmt::Debug for Origin<Fallbacks, N> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("..")
    }
}

impl<Fallbacks, const N: usize> PartialEq for Origin<Fallbacks, N> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<Fallbacks, const N: usize> Eq for Origin<Fallbacks, N> {}

impl<Fallbacks, const N: usize> PartialOrd for Origin<Fallbacks, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<Fallbacks, const N: usize> Ord for Origin<Fallbacks, N> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<Fallbacks, const N: usize> Hash for Origin<Fallbacks, N> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// Deserializes one field from empty input. The field stays `None` if its type refuses that.
pub fn read_absent<'de, F: Fields<'de>, D: serde::Deserializer<'de>>(field: usize, nothing: D) -> F {
    let mut fields = F::EMPTY;
    drop(fields.read(field, nothing));
    fields
}
