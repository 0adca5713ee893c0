//! Counts an `at_least_one` collection again, after a `normalize` that may have emptied it.

use crate::__private::report::{Report, Sink, TakesViolations};
use crate::__private::values::has_items;

/// `recount(..).require_item(site)` passes if the collection cannot be iterated, or if the user's
/// error cannot be made from a violation.
#[inline]
pub fn recount<S, C>(report: &mut Report<S>, collection: C) -> Recount<'_, S, C> {
    Recount {
        report,
        collection,
        next: Uncounted,
    }
}

pub struct Recount<'a, S, C> {
    report: &'a mut Report<S>,
    collection: C,
    next: Uncounted,
}

pub struct Uncounted;

impl<S: Sink + TakesViolations<S::Failure>, C: IntoIterator> Recount<'_, S, C> {
    #[inline]
    pub fn require_item(self, site: usize) -> bool {
        self.report.require(has_items(self.collection), site)
    }
}

impl Uncounted {
    pub fn require_item(&self, _site: usize) -> bool {
        true
    }
}

falls_back!(impl[S, C] Recount<'_, S, C> => Uncounted;);
