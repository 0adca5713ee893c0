//! Counts an `at_least_one` collection again, after a `normalize` that may have emptied it.

use core::ops::Deref;

use super::recorder::Report;
use super::sink::{Sink, TakesViolations};
use crate::__private::values::has_items;

/// `recount(..).require_item(site)` needs no bound: if the collection cannot be iterated, or the user's error cannot be
/// made from a violation, rustc goes on through `Deref` to the method of [`Uncounted`].
#[inline]
pub fn recount<S, C>(report: &mut Report<S>, collection: C) -> Recount<'_, S, C> {
    Recount(report, collection, Uncounted)
}

pub struct Recount<'a, S, C>(&'a mut Report<S>, C, Uncounted);
pub struct Uncounted;

impl<S: Sink + TakesViolations<S::Failure>, C: IntoIterator> Recount<'_, S, C> {
    #[inline]
    pub fn require_item(self, site: usize) -> bool {
        self.0.require(has_items(self.1), site)
    }
}

impl Uncounted {
    pub fn require_item(&self, _site: usize) -> bool {
        true
    }
}

impl<S, C> Deref for Recount<'_, S, C> {
    type Target = Uncounted;

    fn deref(&self) -> &Uncounted {
        &self.2
    }
}
