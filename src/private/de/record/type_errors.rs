//! The fields of a record that had a value of the wrong type. Only a record on a tape goes on after
//! one.

#[cfg(feature = "alloc")]
pub(crate) use self::list::{TypeErrorList, UNKNOWN_KEYS};
use crate::__private::report::{Report, Violations};

#[cfg(not(feature = "alloc"))]
type TypeErrorList = core::convert::Infallible;

/// What a record's finish is told. A field of the wrong type has no value, and counts as one that
/// has failed.
///
/// It holds no list if the record stops at its first error.
#[derive(Clone, Copy)]
pub struct TypeErrors<'a>(pub(crate) Option<&'a TypeErrorList>);

impl TypeErrors<'_> {
    pub(crate) const NONE: Self = Self(None);
}

#[cfg(not(feature = "alloc"))]
impl TypeErrors<'_> {
    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }

    pub fn has(self, _field: usize) -> bool {
        false
    }

    pub fn add_to(self, _: &mut Report<Violations>) {}
}

#[cfg(feature = "alloc")]
mod list {
    use alloc::vec::Vec;
    use core::cell::RefCell;

    use serde::de::Error;

    use super::{Report, TypeErrors, Violations};
    use crate::__private::de::shape::{Addressing, Field, Shape};
    use crate::__private::de::tape::{self, Payload};
    use crate::__private::report::rank_of;
    use crate::Violation;
    use crate::path::{OwnedSegment, Path};
    use crate::violation::MOST_PER_MEMBER;

    /// Stands for the field of an unknown key.
    pub(crate) const UNKNOWN_KEYS: usize = usize::MAX;

    pub(crate) struct TypeErrorList {
        shape: &'static Shape,
        addressing: Addressing,
        /// The violations of each wrong field, with paths from that field.
        fields: RefCell<Vec<(usize, Vec<Violation>)>>,
    }

    impl TypeErrorList {
        #[inline]
        pub(crate) fn new(shape: &'static Shape, addressing: Addressing) -> Self {
            Self {
                shape,
                addressing,
                fields: RefCell::default(),
            }
        }

        #[inline]
        pub(crate) fn is_empty(&self) -> bool {
            self.fields.borrow().is_empty()
        }

        #[cold]
        fn add(&self, field: usize, mut violations: Vec<Violation>) {
            let mut fields = self.fields.borrow_mut();
            match fields.binary_search_by_key(&field, |(known, _)| *known) {
                Ok(index) => {
                    let earlier = &mut fields[index].1;
                    // A key may come many times.
                    if earlier.last() != violations.last() {
                        earlier
                            .extend(violations.into_iter().take(MOST_PER_MEMBER - earlier.len()));
                    }
                }
                Err(index) => {
                    violations.truncate(MOST_PER_MEMBER);
                    fields.insert(index, (field, violations));
                }
            }
        }

        /// The way to the field, as its sites have it.
        fn path(&self, field: usize) -> Path {
            let mut path = Path::new(match (self.shape.fields.get(field), self.addressing) {
                (Some(_), Addressing::Positions) => Some(OwnedSegment::Index(field)),
                (Some(Field { name, place, .. }), Addressing::Keys) if !place.is_flattened() => {
                    Some(OwnedSegment::Member(name))
                }
                _ => None,
            });
            if let Some(key) = self.shape.within {
                path.prepend_step(OwnedSegment::Member(key));
            }
            path
        }

        /// Moves the violations out, each with the rank of the site that it is listed before.
        pub(crate) fn take_in_order(&self) -> Vec<Violation> {
            let mut all = Vec::new();
            for (field, violations) in &mut *self.fields.borrow_mut() {
                let path = self.path(*field);
                let site = self
                    .shape
                    .fields
                    .get(*field)
                    .map_or(UNKNOWN_KEYS, |field| usize::from(field.first_site));
                all.reserve(violations.len());
                for mut violation in core::mem::take(violations) {
                    violation.path.prepend(&path);
                    violation.is_relative = false;
                    violation.rank = rank_of(site);
                    all.push(violation);
                }
            }
            all
        }

        #[cold]
        fn add_to(&self, report: &mut Report<Violations>) {
            let mut wrong_fields = Vec::new();
            for (field, _) in &*self.fields.borrow() {
                if let Some(Field { place, .. }) = self.shape.fields.get(*field) {
                    wrong_fields.push((self.path(*field), place.is_flattened()));
                }
            }
            // A field that was given twice has a value, and one that is flattened shares its path
            // with others.
            report.merge(self.take_in_order(), &|violation| {
                wrong_fields
                    .iter()
                    .any(|(path, is_flattened)| match is_flattened {
                        true => {
                            violation.is_missing() && violation.path.in_input().eq(path.in_input())
                        }
                        false => path
                            .in_input()
                            .eq(violation.path.in_input().take(path.in_input().count())),
                    })
            });
        }
    }

    impl TypeErrors<'_> {
        /// Notes the error of a field, or gives it back if the record does not go on.
        #[cold]
        pub(crate) fn recover<E: Error>(self, field: usize, error: E) -> Result<(), E> {
            if self.0.is_none() {
                return Err(error);
            }
            self.note(field, tape::extract_violations(error)?)
        }

        /// Notes the violations of a field, or gives them as an error if the record does not go on.
        pub(crate) fn note<E: Error>(self, field: usize, payload: Payload) -> Result<(), E> {
            let Some(list) = self.0 else {
                return Err(tape::error_from(payload));
            };
            list.add(field, payload.violations);
            Ok(())
        }

        #[inline]
        pub fn is_empty(self) -> bool {
            self.0.is_none_or(TypeErrorList::is_empty)
        }

        #[inline]
        pub fn has(self, field: usize) -> bool {
            self.0.is_some_and(|list| {
                list.fields
                    .borrow()
                    .iter()
                    .any(|(wrong, _)| *wrong == field)
            })
        }

        /// Reports them, in place of whatever else was said of those fields.
        #[inline]
        pub fn add_to(self, report: &mut Report<Violations>) {
            if let Some(list) = self.0.filter(|list| !list.is_empty()) {
                list.add_to(report);
            }
        }
    }
}
