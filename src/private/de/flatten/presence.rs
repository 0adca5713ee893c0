//! Decides whether the input names a flattened field.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use super::watch::Log;
#[cfg(feature = "alloc")]
use super::watch::Takes;
use crate::__private::de::no_input::{Asked, Claim};
use crate::__private::de::record::Fields;
use crate::__private::de::shape::{Field, Form};

/// The keys of the entries in the buffer, in their order.
#[derive(Default)]
pub(super) struct Keys {
    #[cfg(feature = "alloc")]
    all: Vec<Box<[u8]>>,
}

impl Keys {
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub(super) fn push(&mut self, key: &[u8]) {
        #[cfg(feature = "alloc")]
        self.all.push(key.into());
    }

    /// Whether the field took an entry, or read one that is its own or nobody else's. `logs` are
    /// those of all fields.
    #[cfg(feature = "alloc")]
    pub(super) fn is_present<'de, 'a, F: Fields<'de>>(
        &self,
        own: &Log,
        logs: impl Iterator<Item = &'a Log> + Clone,
    ) -> bool {
        if own.takes.is_some() {
            return own.handed > 0;
        }
        let mut left = Vec::from_iter(0..self.all.len());
        let mut read = Vec::new();
        for log in logs.clone() {
            match log.takes {
                Some(Takes::Keys(keys)) => {
                    let is_taken = |entry: &mut usize| {
                        Asked::about(&self.all[*entry]).claim_of_keys(keys) == Claim::Owns
                    };
                    left.extract_if(.., is_taken)
                        .take(log.handed)
                        .for_each(drop);
                }
                Some(Takes::Read) => {
                    let mut positions = 0..;
                    left.retain(|_| {
                        positions
                            .next()
                            .is_some_and(|position| log.read.binary_search(&position).is_err())
                    });
                }
                None if log.field == own.field => {
                    read.extend(
                        own.read
                            .iter()
                            .filter_map(|&position| left.get(position).copied()),
                    );
                }
                None => {}
            }
        }
        read.into_iter().any(|entry| {
            let claim = |log: &Log| F::claim(log.field, &Asked::about(&self.all[entry]));
            let is_owned = || {
                logs.clone()
                    .any(|log| log.takes.is_none() && claim(log) == Claim::Owns)
            };
            match claim(own) {
                Claim::Ignores => false,
                Claim::Sees => left.binary_search(&entry).is_ok() && !is_owned(),
                Claim::Owns => true,
            }
        })
    }

    /// Without a heap the keys are not kept, so any entry that it read counts.
    #[cfg(not(feature = "alloc"))]
    #[expect(clippy::extra_unused_type_parameters)]
    pub(super) fn is_present<'de, 'a, F: Fields<'de>>(
        &self,
        own: &Log,
        _: impl Iterator<Item = &'a Log>,
    ) -> bool {
        if own.takes.is_some() {
            own.handed > 0
        } else {
            own.has_read
        }
    }
}

/// What a key is to a record that is given every entry.
pub fn claim_of_fields<'de, F: Fields<'de>>(asked: &Asked<'_>) -> Claim {
    let is_inline = |Field { place, .. }: &Field| {
        place.is_flattened() || matches!(F::FORM, Form::Newtype | Form::Transparent)
    };
    let inline = F::SHAPE
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| is_inline(field));
    inline
        .map(|(field, _)| F::claim(field, asked))
        .fold(asked.claim_of_keys(F::SHAPE.keys), Claim::max)
}
