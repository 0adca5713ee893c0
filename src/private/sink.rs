//! Where a report keeps failures, for each shape that a finishing function can return.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::Display;

use super::Plan;
use crate::{BuildError, Violation};

pub trait Sink {
    type Failure;
    type Error;
    const EMPTY: Self;

    fn push(&mut self, plan: Plan<'_>, failure: Self::Failure);
    fn is_clean(&self) -> bool;
    fn take(&mut self, plan: Plan<'_>) -> Option<Self::Error>;
}

/// A sink that can take a check's own error.
pub trait Absorb<E> {
    fn absorb(&mut self, plan: Plan<'_>, site: usize, error: E, is_bare: bool);
}

/// For `Result<T, BuildError>`.
pub struct Violations {
    error: Option<BuildError>,
    /// A bit for each `bool` check that has failed and is not in `error` yet.
    ///
    /// With a call after each check, even a build that passes would have to save its registers.
    pending: u64,
}

impl Violations {
    #[inline]
    fn settle(&mut self, plan: Plan<'_>) -> Option<BuildError> {
        #[cold]
        #[inline(never)]
        fn extend(
            error: Option<BuildError>,
            pending: u64,
            item: &'static str,
            sites: &[super::Site],
        ) -> Option<BuildError> {
            let failed = (0..u64::BITS as usize).filter(|site| pending >> site & 1 == 1);
            let violations = failed.map(|site| Plan { item, sites }.violation(site, None));
            violations.fold(error, |error, violation| Some(BuildError::extend(error, item, violation)))
        }
        extend(self.error.take(), core::mem::take(&mut self.pending), plan.item, plan.sites)
    }
}

impl Sink for Violations {
    type Failure = Violation;
    type Error = BuildError;
    const EMPTY: Self = Self { error: None, pending: 0 };

    #[inline]
    fn push(&mut self, plan: Plan<'_>, violation: Violation) {
        self.error = Some(BuildError::extend(self.settle(plan), plan.item, violation));
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.pending == 0 && self.error.is_none()
    }

    #[inline]
    fn take(&mut self, plan: Plan<'_>) -> Option<BuildError> {
        if self.is_clean() { None } else { Some(self.settle(plan).unwrap_or_else(|| super::proved())) }
    }
}

impl<E: Display> Absorb<E> for Violations {
    #[inline]
    fn absorb(&mut self, plan: Plan<'_>, site: usize, error: E, is_bare: bool) {
        if is_bare && site < u64::BITS as usize {
            self.pending |= 1 << site;
        } else {
            self.push(plan, plan.violation(site, if is_bare { None } else { Some(&error) }));
        }
    }
}

/// For `Option<T>`.
pub struct Any {
    is_clean: bool,
}

impl Sink for Any {
    type Failure = Violation;
    type Error = ();
    const EMPTY: Self = Self { is_clean: true };

    #[inline]
    fn push(&mut self, _: Plan<'_>, _: Violation) {
        self.is_clean = false;
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.is_clean
    }

    #[inline]
    fn take(&mut self, _: Plan<'_>) -> Option<()> {
        (!self.is_clean).then_some(())
    }
}

impl<E> Absorb<E> for Any {
    #[inline]
    fn absorb(&mut self, _: Plan<'_>, _: usize, _: E, _: bool) {
        self.is_clean = false;
    }
}

/// For `error = E`.
pub struct First<E>(Option<E>);

impl<E> Sink for First<E> {
    type Failure = E;
    type Error = E;
    const EMPTY: Self = Self(None);

    fn push(&mut self, _: Plan<'_>, failure: E) {
        self.0.get_or_insert(failure);
    }

    fn is_clean(&self) -> bool {
        self.0.is_none()
    }

    fn take(&mut self, _: Plan<'_>) -> Option<E> {
        self.0.take()
    }
}

impl<E: From<Own>, Own> Absorb<Own> for First<E> {
    fn absorb(&mut self, plan: Plan<'_>, _: usize, error: Own, _: bool) {
        self.push(plan, error.into());
    }
}

/// For `errors = E`.
#[cfg(feature = "alloc")]
pub struct All<E>(Vec<E>);

#[cfg(feature = "alloc")]
impl<E> Sink for All<E> {
    type Failure = E;
    type Error = Vec<E>;
    const EMPTY: Self = Self(Vec::new());

    fn push(&mut self, _: Plan<'_>, failure: E) {
        self.0.push(failure);
    }

    fn is_clean(&self) -> bool {
        self.0.is_empty()
    }

    fn take(&mut self, _: Plan<'_>) -> Option<Vec<E>> {
        (!self.is_clean()).then(|| core::mem::take(&mut self.0))
    }
}

#[cfg(feature = "alloc")]
impl<E: From<Own>, Own> Absorb<Own> for All<E> {
    fn absorb(&mut self, plan: Plan<'_>, _: usize, error: Own, _: bool) {
        self.push(plan, error.into());
    }
}
