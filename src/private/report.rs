//! Records the failures of one build.

use core::fmt::Display;

use super::{Absorb, Sink};
use crate::Violation;

/// One check: its member or `""`, its description, and whether that is the user's `message`.
///
/// A tuple of literals is the least for the user's compiler to check.
pub type Site = (&'static str, &'static str, bool);

/// What is known of a build before it runs.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub(super) item: &'static str,
    /// In the order in which they run.
    pub(super) sites: &'a [Site],
}

impl Plan<'_> {
    /// With `error`, its text stands for a description that is not the user's own.
    #[inline]
    pub(super) fn violation(self, site: usize, error: Option<&dyn Display>) -> Violation {
        let (member, text, is_message) = self.sites[site];
        let member = if member.is_empty() { None } else { Some(member) };
        match error {
            Some(error) if !is_message => Violation::from_error(member, error, text),
            _ => Violation::new(member, text),
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "make this return `bool` or `Result<(), E>`"
)]
pub trait Verdict {
    type Error;
    /// Whether the error says no more than its site.
    const IS_BARE: bool;

    fn into_result(self, plan: Plan<'_>, site: usize) -> Result<(), Self::Error>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    type Error = Violation;
    const IS_BARE: bool = true;

    #[inline]
    fn into_result(self, plan: Plan<'_>, site: usize) -> Result<(), Violation> {
        if self { Ok(()) } else { Err(plan.violation(site, None)) }
    }
}

#[diagnostic::do_not_recommend]
impl<E> Verdict for Result<(), E> {
    type Error = E;
    const IS_BARE: bool = false;

    #[inline]
    fn into_result(self, _: Plan<'_>, _: usize) -> Self {
        self
    }
}

pub struct Report<'a, S> {
    plan: Plan<'a>,
    sink: S,
}

impl<'a, S: Sink> Report<'a, S> {
    #[inline]
    pub fn new(item: &'static str, sites: &'a [Site]) -> Self {
        Self { plan: Plan { item, sites }, sink: S::EMPTY }
    }

    /// Says whether the check passed.
    #[inline]
    pub fn record_check<V: Verdict>(&mut self, verdict: V, site: usize) -> bool
    where
        S: Absorb<V::Error>,
    {
        let Err(error) = verdict.into_result(self.plan, site) else { return true };
        unlikely();
        self.sink.absorb(self.plan, site, error, V::IS_BARE);
        false
    }

    /// The value of a `parse` member, or nothing once its failure is recorded.
    #[inline]
    pub fn record_parsed<T>(&mut self, result: Result<T, S::Failure>) -> Option<T> {
        result.map_err(|failure| self.sink.push(self.plan, failure)).ok()
    }

    #[inline]
    pub fn is_clean(&self) -> bool {
        self.sink.is_clean()
    }

    #[inline]
    pub fn take_error(&mut self) -> Option<S::Error> {
        self.sink.take(self.plan)
    }
}

#[cold]
#[inline]
fn unlikely() {}

/// [`Report`] for a `const fn`, which cannot call a trait's method.
pub struct ConstReport {
    is_clean: bool,
}

impl ConstReport {
    #[inline]
    pub const fn new(_item: &'static str, _sites: &[Site]) -> Self {
        Self { is_clean: true }
    }

    #[inline]
    pub const fn record_check(&mut self, passed: bool, _site: usize) -> bool {
        self.is_clean &= passed;
        passed
    }

    #[inline]
    pub const fn is_clean(&self) -> bool {
        self.is_clean
    }

    #[inline]
    pub const fn take_error(&mut self) -> Option<()> {
        if self.is_clean { None } else { Some(()) }
    }
}

/// The failure that the setter of a `parse` member keeps for the finish.
#[cold]
pub fn unparsed(error: impl Display, member: &'static str) -> Violation {
    Violation::from_error(Some(member), &error, "could not be parsed")
}
