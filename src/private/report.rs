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
pub trait Verdict {
    type Error;
    /// Whether the error only repeats the check's description.
    const IS_BARE: bool;

    fn into_result(self, member: Name, text: &'static str) -> Result<(), Self::Error>;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    type Error = Violation;
    const IS_BARE: bool = true;

    #[inline]
    fn into_result(self, member: Name, text: &'static str) -> Result<(), Violation> {
        if self { Ok(()) } else { Err(Violation::new(member, text)) }
    }
}

#[diagnostic::do_not_recommend]
impl<E> Verdict for Result<(), E> {
    type Error = E;
    const IS_BARE: bool = false;

    #[inline]
    fn into_result(self, _: Name, _: &'static str) -> Self {
        self
    }
}

/// Records a failure, and says whether the check passed.
///
/// `member` is empty for the item: a plain string is less for the user's compiler to check than an `Option`.
/// `text` describes the check, and wins over the text of an error if it is the user's `message`.
#[inline]
pub fn check<V: Verdict>(
    verdict: V,
    report: &mut impl Absorb<V::Error>,
    member: &'static str,
    text: &'static str,
    is_message: bool,
) -> bool {
    let member = if member.is_empty() { None } else { Some(member) };
    let Err(error) = verdict.into_result(member, text) else { return true };
    report.absorb(error, member, text, is_message || V::IS_BARE);
    false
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
