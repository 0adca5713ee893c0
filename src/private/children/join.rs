//! Joins the errors of the children in a container into one.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt::Display;

use crate::__private::report::Part;
use crate::violation::MOST_PER_MEMBER;
use crate::{BuildError, Violation};

#[derive(Default)]
pub(crate) struct FailedItems {
    /// The name of the first child that failed.
    item: Option<&'static str>,
    violations: Vec<Violation>,
    #[cfg(feature = "serde")]
    is_malformed: bool,
}

impl FailedItems {
    pub(crate) fn add(&mut self, error: BuildError, index: usize) {
        self.add_part(error, Part::Index(index));
    }

    #[cold]
    pub(crate) fn add_part(&mut self, error: BuildError, part: Part<'_>) {
        self.item.get_or_insert(error.item());
        #[cfg(feature = "serde")]
        (self.is_malformed |= error.is_malformed());
        if !self.is_full() {
            for mut violation in error
                .into_violations()
                .into_iter()
                .take(MOST_PER_MEMBER - self.violations.len())
            {
                part.prepend_to(&mut violation.path);
                self.violations.push(violation);
            }
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.violations.len() == MOST_PER_MEMBER
    }

    /// The error, or else the value.
    #[inline]
    pub(crate) fn or<T>(self, value: T) -> Result<T, BuildError> {
        let Some(item) = self.item else {
            return Ok(value);
        };
        let error = BuildError::listed(item, self.violations);
        #[cfg(feature = "serde")]
        let error = if self.is_malformed {
            error.into_malformed()
        } else {
            error
        };
        Err(error)
    }

    /// Stops at the item that fills the error.
    pub(crate) fn try_each<T>(
        items: impl IntoIterator<Item = Result<T, BuildError>>,
        mut keep: impl FnMut(T),
    ) -> Result<(), BuildError> {
        let mut failed = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            match item {
                Ok(item) => keep(item),
                Err(error) => failed.add(error, index),
            }
            if failed.is_full() {
                break;
            }
        }
        failed.or(())
    }
}

/// Failed entries in the order of their keys, so that the error is the same however the map was
/// filled or hashed.
pub(crate) struct FailedEntries<K>(BTreeMap<K, BuildError>);

impl<K> Default for FailedEntries<K> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<K: Ord + Display> FailedEntries<K> {
    pub(crate) fn add(&mut self, key: K, error: BuildError) {
        self.0.insert(key, error);
        if self.0.len() > MOST_PER_MEMBER {
            self.0.pop_last();
        }
    }

    /// Puts the entry into the map, or notes its error.
    pub(crate) fn sort<M: Map<Rank = K>>(
        &mut self,
        map: &mut M,
        key: M::Key,
        value: Result<M::Value, BuildError>,
    ) {
        match value {
            Ok(value) => map.put(key, value),
            Err(error) => self.add(M::rank(key), error),
        }
    }

    pub(crate) fn or<T>(self, value: T) -> Result<T, BuildError> {
        self.after(FailedItems::default()).or(value)
    }

    pub(crate) fn after(self, mut failed: FailedItems) -> FailedItems {
        for (key, error) in self.0 {
            failed.add_part(error, Part::Key(&key));
        }
        failed
    }
}

pub(crate) trait Map: Default {
    type Key;
    type Value;
    /// What failed entries are ordered by. It prints as the key does.
    type Rank: Ord + Display;

    fn put(&mut self, key: Self::Key, value: Self::Value);
    fn rank(key: Self::Key) -> Self::Rank;
}

impl<K: Ord + Display, V> Map for BTreeMap<K, V> {
    type Key = K;
    type Value = V;
    type Rank = K;

    fn put(&mut self, key: K, value: V) {
        self.insert(key, value);
    }

    fn rank(key: K) -> K {
        key
    }
}

#[cfg(feature = "std")]
impl<K: Eq + core::hash::Hash + Display, V, S: core::hash::BuildHasher + Default> Map
    for std::collections::HashMap<K, V, S>
{
    type Key = K;
    type Value = V;
    type Rank = alloc::string::String;

    fn put(&mut self, key: K, value: V) {
        self.insert(key, value);
    }

    fn rank(key: K) -> Self::Rank {
        alloc::string::ToString::to_string(&key)
    }
}
