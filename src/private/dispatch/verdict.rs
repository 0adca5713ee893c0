//! Turns what a closure or a function returns into a failure of the right kind.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::DerefMut;

#[cfg(feature = "alloc")]
use crate::__private::report::Several;
use crate::__private::report::{Bare, Foreign};
use crate::Violation;

#[diagnostic::on_unimplemented(
    message = "a check must return `bool` or `Result<(), E>`, but this one returns `{Self}`",
    label = "make this return `bool` or `Result<(), E>`"
)]
pub trait Verdict {
    type Failure;

    fn into_failure(self) -> Self::Failure;
}

#[diagnostic::do_not_recommend]
impl Verdict for bool {
    type Failure = Condition;

    #[inline]
    fn into_failure(self) -> Condition {
        Condition(self)
    }
}

#[diagnostic::do_not_recommend]
impl<E> Verdict for Result<(), E> {
    type Failure = MayBeViolation<E>;

    #[inline]
    fn into_failure(self) -> MayBeViolation<E> {
        MayBeViolation {
            next: MayBeList {
                next: AnyError(self.err()),
            },
        }
    }
}

/// `verdict(..).failure()` is `None` if the check has passed. An error is taken for a violation,
/// for a list of them, or else for one of the user's.
#[inline]
pub fn verdict<V: Verdict>(verdict: V) -> V::Failure {
    verdict.into_failure()
}

pub struct Condition(bool);

pub struct MayBeViolation<E> {
    next: MayBeList<E>,
}

pub struct MayBeList<E> {
    next: AnyError<E>,
}

pub struct AnyError<E>(Option<E>);

impl Condition {
    #[inline]
    pub fn failure(self) -> Option<Bare> {
        if self.0 { None } else { Some(Bare) }
    }
}

impl MayBeViolation<Violation> {
    #[inline]
    pub fn failure(self) -> Option<Violation> {
        self.next.next.0
    }
}

#[cfg(feature = "alloc")]
impl MayBeList<Vec<Violation>> {
    #[inline]
    pub fn failure(&mut self) -> Option<Several<Vec<Violation>>> {
        self.next.0.take().map(Several)
    }
}

impl<E> AnyError<E> {
    #[inline]
    pub fn failure(&mut self) -> Option<Foreign<E>> {
        self.0.take().map(Foreign)
    }
}

falls_back! {
    impl[E] MayBeViolation<E> => MayBeList<E>;
    impl[E] MayBeList<E> => AnyError<E>;
}

impl<E> DerefMut for MayBeViolation<E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut MayBeList<E> {
        &mut self.next
    }
}

impl<E> DerefMut for MayBeList<E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut AnyError<E> {
        &mut self.next
    }
}
