//! The fields of a record that had a value of the wrong type. Only `FullyChecked` goes on after one.

#[cfg(feature = "alloc")]
pub(super) use self::list::{UNKNOWN, WrongList};
use crate::__private::report::{Report, Violations};

#[cfg(not(feature = "alloc"))]
type WrongList = core::convert::Infallible;

/// What a record's finish is told. A wrong field has no value, and counts as one that has failed.
#[derive(Clone, Copy)]
pub struct Wrongs<'a>(pub(super) Option<&'a WrongList>);

impl Wrongs<'_> {
    pub(super) const NONE: Self = Self(None);
}

#[cfg(not(feature = "alloc"))]
impl Wrongs<'_> {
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

    use super::{Report, Violations, Wrongs};
    use crate::__private::de::record::Among;
    use crate::__private::de::shape::{Field, Shape};
    use crate::__private::report::MOST_PER_MEMBER;
    use crate::Violation;
    use crate::path::{OwnedSegment, Path};

    /// Stands for the field of an unknown key.
    pub(crate) const UNKNOWN: usize = usize::MAX;

    pub(crate) struct WrongList {
        shape: &'static Shape,
        among: Among,
        /// The violations of each wrong field, with paths from that field.
        fields: RefCell<Vec<(usize, Vec<Violation>)>>,
    }

    impl WrongList {
        #[inline]
        pub(crate) fn new(shape: &'static Shape, among: Among) -> Self {
            Self { shape, among, fields: RefCell::default() }
        }

        #[inline]
        pub(crate) fn is_empty(&self) -> bool {
            self.fields.borrow().is_empty()
        }

        #[cold]
        pub(crate) fn add(&self, field: usize, violations: Vec<Violation>) {
            let mut fields = self.fields.borrow_mut();
            let place = fields.binary_search_by_key(&field, |(own, _)| *own).unwrap_or_else(|place| {
                fields.insert(place, (field, Vec::new()));
                place
            });
            let own = &mut fields[place].1;
            // A key may come many times.
            if own.last() != violations.last() {
                own.extend(violations.into_iter().take(MOST_PER_MEMBER - own.len()));
            }
        }

        pub(crate) fn add_unknown(&self, violation: Violation) {
            self.add(UNKNOWN, alloc::vec![violation]);
        }

        /// The way to the field, as its sites have it.
        fn path(&self, field: usize) -> Path {
            let mut path = Path::new(match (self.shape.fields.get(field), self.among) {
                (Some(_), Among::Positions) => Some(OwnedSegment::Index(field)),
                (Some(Field(name, place, ..)), Among::Keys) if !place.is_flattened() => {
                    Some(OwnedSegment::Member(name))
                }
                _ => None,
            });
            if !self.shape.within.is_empty() {
                path.prepend_step(OwnedSegment::Member(self.shape.within));
            }
            path
        }

        /// Each violation, after the site that it is listed before.
        pub(crate) fn in_order(&self) -> Vec<(usize, Violation)> {
            let mut all = Vec::new();
            for (field, violations) in &*self.fields.borrow() {
                let path = self.path(*field);
                let site = self.shape.fields.get(*field).map_or(UNKNOWN, |Field(.., site)| usize::from(*site));
                for mut violation in violations.iter().cloned() {
                    violation.path.prepend(&path);
                    violation.is_relative = false;
                    all.push((site, violation));
                }
            }
            all
        }

        #[cold]
        fn add_to(&self, report: &mut Report<Violations>) {
            let fields = self.fields.borrow();
            let known =
                fields.iter().filter_map(|(field, _)| Some((self.path(*field), self.shape.fields.get(*field)?.1)));
            let known = Vec::from_iter(known);
            // A field that was given twice has a value, and one that is flattened shares its path with others.
            report.merge(self.in_order(), &|violation| {
                known.iter().any(|(path, place)| match place.is_flattened() && self.among == Among::Keys {
                    true => violation.is_missing() && violation.path.in_input().eq(path.in_input()),
                    false => path.in_input().eq(violation.path.in_input().take(path.in_input().count())),
                })
            });
        }
    }

    impl<'a> Wrongs<'a> {
        pub(crate) fn of(list: &'a WrongList) -> Self {
            Self(Some(list))
        }

        /// Notes the violations of a field, or gives them as an error if the record does not go on.
        pub(crate) fn note<E: serde::de::Error>(self, field: usize, violations: Vec<Violation>) -> Result<(), E> {
            let Some(list) = self.0 else { return Err(crate::__private::de::full::raise(violations)) };
            list.add(field, violations);
            Ok(())
        }

        #[inline]
        pub fn is_empty(self) -> bool {
            self.0.is_none_or(WrongList::is_empty)
        }

        #[inline]
        pub fn has(self, field: usize) -> bool {
            self.0.is_some_and(|list| list.fields.borrow().iter().any(|(own, _)| *own == field))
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
