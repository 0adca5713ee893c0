//! Runs several checks on each item of a collection. An item stops at its own first failure, and
//! the others go on.

use super::each::{HasEntries, HasItems};
use super::plan::Part;
use super::recorder::Report;
use super::sink::{Absorb, Sink, TakesViolations};
use crate::Check;

/// Records the failure of one item.
pub struct ItemReport<'a, S> {
    report: &'a mut Report<S>,
    part: Part<'a>,
    is_set: fn() -> bool,
    tally: &'a mut Tally,
}

#[derive(Default)]
struct Tally {
    failures: usize,
    /// For a set, a bit for each check that has been reported.
    reported: u128,
}

impl<S: Sink> Report<S> {
    #[inline]
    pub fn each_item<'a, C: HasItems<'a, M> + ?Sized, M>(
        &mut self,
        collection: &'a C,
        mut checks: impl FnMut(&mut ItemReport<'_, S>, &'a C::Item) -> bool,
    ) -> bool {
        let mut tally = Tally::default();
        let _ = collection.each().enumerate().all(|(index, item)| {
            checks(
                &mut ItemReport {
                    report: self,
                    part: Part::Index(index),
                    is_set: C::is_set,
                    tally: &mut tally,
                },
                item,
            );
            tally.failures < S::PER_MEMBER
        });
        tally.failures == 0
    }

    #[inline]
    pub fn each_entry<'a, C: HasEntries<'a, M> + ?Sized, M>(
        &mut self,
        map: &'a C,
        mut checks: impl FnMut(&mut ItemReport<'_, S>, &'a C::Key, &'a C::Value) -> bool,
    ) -> bool {
        let mut tally = Tally::default();
        let _ = map.entries().all(|(key, value)| {
            checks(
                &mut ItemReport {
                    report: self,
                    part: Part::Key(key),
                    is_set: || false,
                    tally: &mut tally,
                },
                key,
                value,
            );
            tally.failures < S::PER_MEMBER
        });
        tally.failures == 0
    }
}

impl<S: Sink> ItemReport<'_, S> {
    /// Runs a check that is a value.
    #[inline]
    pub fn check<T: ?Sized, C: Check<T> + ?Sized>(
        &mut self,
        value: &T,
        check: &C,
        site: usize,
    ) -> bool
    where
        S: TakesViolations<S::Failure>,
    {
        let Err(violation) = check.check(value) else {
            return true;
        };
        self.record(Some(violation), site)
    }

    #[inline]
    pub fn record<F>(&mut self, failure: Option<F>, site: usize) -> bool
    where
        S: Absorb<F>,
    {
        let Some(failure) = failure else { return true };
        let Report { plan, sink } = self.report;
        if plan.sites[site].counts_in_input && (self.is_set)() {
            let bit = 1 << (site % 128);
            if self.tally.reported & bit != 0 {
                return false;
            }
            self.tally.reported |= bit;
            self.part = Part::Whole;
        }
        sink.absorb(failure, plan, site, self.part);
        self.tally.failures += 1;
        false
    }
}
