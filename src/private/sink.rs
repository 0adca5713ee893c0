//! Where a report keeps failures, for each shape that a finishing function can return.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::Display;

use super::Plan;
use crate::{BuildError, Violation};

pub trait Sink {
    type Failure;
    type Error;

    fn new(plan: &'static Plan) -> Self;
    fn push(&mut self, failure: Self::Failure);
    fn push_all(&mut self, error: Self::Error);
    fn is_clean(&self) -> bool;
    fn into_error(self) -> Option<Self::Error>;
}

/// A sink that can take a check's own error.
pub trait Absorb<E> {
    fn absorb(&mut self, error: E, plan: &Plan, site: usize, site_says_all: bool);
}

/// For `Result<T, BuildError>`.
pub struct Violations(BuildError);

impl Sink for Violations {
    type Failure = Violation;
    type Error = BuildError;

    #[inline]
    fn new(plan: &'static Plan) -> Self {
        Self(BuildError::empty(plan))
    }

    #[inline]
    fn push(&mut self, violation: Violation) {
        self.0.push(violation);
    }

    fn push_all(&mut self, error: BuildError) {
        error.violations().for_each(|violation| self.push(violation.clone()));
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn into_error(self) -> Option<BuildError> {
        if self.is_clean() { None } else { Some(self.0) }
    }
}

impl<E: Display> Absorb<E> for Violations {
    #[inline]
    fn absorb(&mut self, error: E, plan: &Plan, site: usize, site_says_all: bool) {
        if site_says_all { self.0.mark(site) } else { self.push(plan.sites[site].with_text(&error)) }
    }
}

/// For `Option<T>`.
pub struct Any {
    is_clean: bool,
}

impl Sink for Any {
    type Failure = Violation;
    type Error = ();

    #[inline]
    fn new(_: &Plan) -> Self {
        Self { is_clean: true }
    }

    #[inline]
    fn push(&mut self, _: Violation) {
        self.is_clean = false;
    }

    fn push_all(&mut self, (): ()) {
        self.is_clean = false;
    }

    #[inline]
    fn is_clean(&self) -> bool {
        self.is_clean
    }

    #[inline]
    fn into_error(self) -> Option<()> {
        (!self.is_clean).then_some(())
    }
}

impl<E> Absorb<E> for Any {
    #[inline]
    fn absorb(&mut self, _: E, _: &Plan, _: usize, _: bool) {
        self.is_clean = false;
    }
}

/// For `error = E`.
pub struct First<E>(Option<E>);

impl<E> Sink for First<E> {
    type Failure = E;
    type Error = E;

    #[inline]
    fn new(_: &Plan) -> Self {
        Self(None)
    }

    fn push(&mut self, failure: E) {
        self.0.get_or_insert(failure);
    }

    fn push_all(&mut self, error: E) {
        self.push(error);
    }

    fn is_clean(&self) -> bool {
        self.0.is_none()
    }

    fn into_error(self) -> Option<E> {
        self.0
    }
}

// With `E: From<Own>`, rustc would guess `Own` from the impls that exist, and blame the check for another type.
impl<E, Own: Into<E>> Absorb<Own> for First<E> {
    fn absorb(&mut self, error: Own, _: &Plan, _: usize, _: bool) {
        self.push(error.into());
    }
}

/// For `errors = E`.
#[cfg(feature = "alloc")]
pub struct All<E>(Vec<E>);

#[cfg(feature = "alloc")]
impl<E> Sink for All<E> {
    type Failure = E;
    type Error = Vec<E>;

    #[inline]
    fn new(_: &Plan) -> Self {
        Self(Vec::new())
    }

    fn push(&mut self, failure: E) {
        self.0.push(failure);
    }

    fn push_all(&mut self, error: Vec<E>) {
        self.0.extend(error);
    }

    fn is_clean(&self) -> bool {
        self.0.is_empty()
    }

    fn into_error(self) -> Option<Vec<E>> {
        (!self.is_clean()).then_some(self.0)
    }
}

#[cfg(feature = "alloc")]
impl<E, Own: Into<E>> Absorb<Own> for All<E> {
    fn absorb(&mut self, error: Own, _: &Plan, _: usize, _: bool) {
        self.push(error.into());
    }
}
