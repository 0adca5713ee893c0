//! Collects the failures of one build, in the shape that the item returns.
//!
//! Each report has `new`, `is_clean` and `take_error` as inherent methods, as `Tally`'s must be `const`.

use core::fmt::Display;

use crate::{BuildError, Violation};

type Name = Option<&'static str>;

pub trait Report {
    type Failure;
    fn push(&mut self, failure: Self::Failure);
}

/// A report that can take a check's own error.
pub trait Absorb<E> {
    fn absorb(&mut self, error: E, member: Name, text: &'static str, is_message: bool);
}

#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "make this return `bool` or `Result<(), E>`"
)]
pub trait Verdict<R> {
    /// Records a failure, and says whether the check passed. `text` describes the check, and wins
    /// over the text of an error if it is the user's `message`.
    fn record(self, report: &mut R, member: Name, text: &'static str, is_message: bool) -> bool;
}

#[diagnostic::do_not_recommend]
impl<R: Report<Failure: From<Violation>>> Verdict<R> for bool {
    #[inline]
    fn record(self, report: &mut R, member: Name, text: &'static str, _: bool) -> bool {
        if !self {
            report.push(Violation::new(member, text).into());
        }
        self
    }
}

impl<R: Absorb<E>, E> Verdict<R> for Result<(), E> {
    #[inline]
    fn record(self, report: &mut R, member: Name, text: &'static str, is_message: bool) -> bool {
        self.map_err(|error| report.absorb(error, member, text, is_message)).is_ok()
    }
}

/// `member` is empty for the item: a plain string is less for the user's compiler to check than an `Option`.
#[inline]
pub fn check<R, V: Verdict<R>>(
    verdict: V,
    report: &mut R,
    member: &'static str,
    text: &'static str,
    is_message: bool,
) -> bool {
    verdict.record(report, if member.is_empty() { None } else { Some(member) }, text, is_message)
}

/// The failure that the setter of a `parse` member keeps for the finish.
#[cold]
pub fn unparsed(error: impl Display, member: &'static str) -> Violation {
    Violation::from_error(Some(member), &error, "could not be parsed")
}

/// The value of a `parse` member, or nothing once its failure is recorded.
#[inline]
pub fn parsed<R: Report, T>(report: &mut R, result: Result<T, R::Failure>) -> Option<T> {
    result.map_err(|failure| report.push(failure)).ok()
}

/// For `Result<T, BuildError>`.
pub struct Violations {
    item: &'static str,
    error: Option<BuildError>,
}

impl Violations {
    #[inline]
    pub fn new(item: &'static str) -> Self {
        Self { item, error: None }
    }

    #[inline]
    pub fn is_clean(&self) -> bool {
        self.error.is_none()
    }

    #[inline]
    pub fn take_error(&mut self) -> Option<BuildError> {
        self.error.take()
    }
}

impl Report for Violations {
    type Failure = Violation;

    #[inline]
    fn push(&mut self, violation: Violation) {
        self.error = Some(BuildError::extend(self.error.take(), self.item, violation));
    }
}

impl<E: Display> Absorb<E> for Violations {
    #[inline]
    fn absorb(&mut self, error: E, member: Name, text: &'static str, is_message: bool) {
        self.push(if is_message { Violation::new(member, text) } else { Violation::from_error(member, &error, text) });
    }
}

/// For `Option<T>`.
pub struct Tally {
    clean: bool,
}

impl Tally {
    #[inline]
    pub const fn new(_item: &'static str) -> Self {
        Self { clean: true }
    }

    #[inline]
    pub const fn is_clean(&self) -> bool {
        self.clean
    }

    #[inline]
    pub const fn take_error(&mut self) -> Option<()> {
        if self.clean { None } else { Some(()) }
    }

    /// `check` for a `const fn`, which cannot call a trait's method.
    #[inline]
    pub const fn check(passed: bool, report: &mut Self) -> bool {
        report.clean &= passed;
        passed
    }
}

impl Report for Tally {
    type Failure = Violation;

    #[inline]
    fn push(&mut self, _: Violation) {
        self.clean = false;
    }
}

impl<E> Absorb<E> for Tally {
    #[inline]
    fn absorb(&mut self, _: E, _: Name, _: &'static str, _: bool) {
        self.clean = false;
    }
}

/// For `error = E`.
pub struct First<E>(Option<E>);

impl<E> First<E> {
    pub fn new(_item: &'static str) -> Self {
        Self(None)
    }

    pub fn is_clean(&self) -> bool {
        self.0.is_none()
    }

    pub fn take_error(&mut self) -> Option<E> {
        self.0.take()
    }
}

impl<E> Report for First<E> {
    type Failure = E;

    fn push(&mut self, failure: E) {
        self.0.get_or_insert(failure);
    }
}

impl<E: From<Own>, Own> Absorb<Own> for First<E> {
    fn absorb(&mut self, error: Own, _: Name, _: &'static str, _: bool) {
        self.push(error.into());
    }
}

/// For `errors = E`.
#[cfg(feature = "alloc")]
pub struct All<E>(alloc::vec::Vec<E>);

#[cfg(feature = "alloc")]
impl<E> All<E> {
    pub fn new(_item: &'static str) -> Self {
        Self(alloc::vec::Vec::new())
    }

    pub fn is_clean(&self) -> bool {
        self.0.is_empty()
    }

    pub fn take_error(&mut self) -> Option<alloc::vec::Vec<E>> {
        (!self.is_clean()).then(|| core::mem::take(&mut self.0))
    }
}

#[cfg(feature = "alloc")]
impl<E> Report for All<E> {
    type Failure = E;

    fn push(&mut self, failure: E) {
        self.0.push(failure);
    }
}

#[cfg(feature = "alloc")]
impl<E: From<Own>, Own> Absorb<Own> for All<E> {
    fn absorb(&mut self, error: Own, _: Name, _: &'static str, _: bool) {
        self.push(error.into());
    }
}
