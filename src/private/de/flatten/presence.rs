//! Decides whether the input names a flattened field.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use super::watch::Log;
#[cfg(feature = "alloc")]
use super::watch::Takes;
use crate::__private::de::no_input::{KeyQuery, KeyUse};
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
        asking: &Log,
        logs: impl Iterator<Item = &'a Log> + Clone,
    ) -> bool {
        if asking.takes.is_some() {
            return asking.handed > 0;
        }
        let mut left = Vec::from_iter(0..self.all.len());
        let mut read = Vec::new();
        for log in logs.clone() {
            match log.takes {
                Some(Takes::Keys(keys)) => {
                    let is_taken = |entry: &mut usize| {
                        KeyQuery::about(&self.all[*entry]).use_among(keys) == KeyUse::Always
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
                None if log.field == asking.field => {
                    read.extend(
                        asking
                            .read
                            .iter()
                            .filter_map(|&position| left.get(position).copied()),
                    );
                }
                None => {}
            }
        }
        read.into_iter().any(|entry| {
            let key_use = |log: &Log| F::key_use(log.field, &KeyQuery::about(&self.all[entry]));
            let is_owned = || {
                logs.clone()
                    .any(|log| log.takes.is_none() && key_use(log) == KeyUse::Always)
            };
            match key_use(asking) {
                KeyUse::Never => false,
                KeyUse::Maybe => left.binary_search(&entry).is_ok() && !is_owned(),
                KeyUse::Always => true,
            }
        })
    }

    /// Without a heap the keys are not kept, so any entry that it read counts.
    #[cfg(not(feature = "alloc"))]
    #[expect(clippy::extra_unused_type_parameters)]
    pub(super) fn is_present<'de, 'a, F: Fields<'de>>(
        &self,
        asking: &Log,
        _: impl Iterator<Item = &'a Log>,
    ) -> bool {
        if asking.takes.is_some() {
            asking.handed > 0
        } else {
            asking.has_read
        }
    }
}

/// What a key is to a record that is given every entry.
pub fn use_by_fields<'de, F: Fields<'de>>(query: &KeyQuery<'_>) -> KeyUse {
    let is_inline = |Field { place, .. }: &Field| {
        place.is_flattened() || matches!(F::FORM, Form::Newtype | Form::Transparent)
    };
    let inline = F::SHAPE
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| is_inline(field));
    inline
        .map(|(field, _)| F::key_use(field, query))
        .fold(query.use_among(F::SHAPE.keys), KeyUse::max)
}
