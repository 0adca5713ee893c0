//! Records the failures of one build.

use core::fmt::Display;

use super::{Absorb, Sink};
use crate::Violation;

/// What is known of a build before it runs.
pub struct Plan {
    pub item: &'static str,
    /// The violation of each check, in the order in which they run.
    pub sites: &'static [Violation],
}

/// `member` is empty for the item: a plain string is less for the user's compiler to check than an `Option`.
pub const fn site(member: &'static str, text: &'static str) -> Violation {
    Violation::new(if member.is_empty() { None } else { Some(member) }, text)
}

#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "make this return `bool` or `Result<(), E>`"
)]
pub trait Verdict {
    type Error;
    /// Whether the error says no more than its site.
    const IS_BARE: bool;

    fn into_result(self, site: &Violation) -> Result<(), Self::Error>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    type Error = Violation;
    const IS_BARE: bool = true;

    #[inline]
    fn into_result(self, site: &Violation) -> Result<(), Violation> {
        if self { Ok(()) } else { Err(site.clone()) }
    }
}

#[diagnostic::do_not_recommend]
impl<E> Verdict for Result<(), E> {
    type Error = E;
    const IS_BARE: bool = false;

    #[inline]
    fn into_result(self, _: &Violation) -> Self {
        self
    }
}

pub struct Report<S> {
    plan: &'static Plan,
    sink: S,
}

impl<S: Sink> Report<S> {
    #[inline]
    pub fn new(plan: &'static Plan) -> Self {
        Self { plan, sink: S::new(plan) }
    }

    /// Says whether the check passed. With `has_message` the site's text wins over that of an error.
    #[inline]
    pub fn record_check<V: Verdict>(&mut self, verdict: V, site: usize, has_message: bool) -> bool
    where
        S: Absorb<V::Error>,
    {
        let Err(error) = verdict.into_result(&self.plan.sites[site]) else { return true };
        self.sink.absorb(error, self.plan, site, has_message || V::IS_BARE);
        false
    }

    /// The value of a `parse` member, or nothing once its failure is recorded.
    #[inline]
    pub fn record_parsed<T>(&mut self, result: Result<T, S::Failure>) -> Option<T> {
        result.map_err(|failure| self.sink.push(failure)).ok()
    }

    #[inline]
    pub fn is_clean(&self) -> bool {
        self.sink.is_clean()
    }

    #[inline]
    pub fn take_error(&mut self) -> Option<S::Error> {
        core::mem::replace(&mut self.sink, S::new(self.plan)).into_error()
    }

    /// Adds what [`Self::take_error`] took.
    #[inline]
    pub fn restore(&mut self, error: Option<S::Error>) {
        if let Some(error) = error {
            self.sink.push_all(error);
        }
    }
}

/// [`Report`] for a `const fn`, which cannot call a trait's method.
pub struct ConstReport {
    is_clean: bool,
}

impl ConstReport {
    #[inline]
    pub const fn new(_plan: &Plan) -> Self {
        Self { is_clean: true }
    }

    #[inline]
    pub const fn record_check(&mut self, passed: bool, _site: usize, _has_message: bool) -> bool {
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
    site(member, "could not be parsed").with_text(&error)
}
