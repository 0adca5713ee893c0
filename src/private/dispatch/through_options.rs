//! Takes a check through the `Option`s around a value, to the outermost type that it can check.

use core::marker::PhantomData;

use crate::Check;
use crate::check::{Len, NotEmpty};

/// Each `step()` opens one `Option`, or none if the check fits already. `value()` then gives what
/// to check.
#[inline]
pub fn through_options<'a, T: ?Sized, C: ?Sized>(
    value: Option<&'a T>,
    _check: &C,
) -> Opening<'a, T, C> {
    opening(value)
}

#[inline]
fn opening<T: ?Sized, C: ?Sized>(value: Option<&T>) -> Opening<'_, T, C> {
    Opening {
        next: MayFit {
            next: MayBeOption {
                next: Innermost {
                    value,
                    check: PhantomData,
                },
            },
        },
    }
}

pub struct Opening<'a, T: ?Sized, C: ?Sized> {
    next: MayFit<'a, T, C>,
}

pub struct MayFit<'a, T: ?Sized, C: ?Sized> {
    next: MayBeOption<'a, T, C>,
}

pub struct MayBeOption<'a, T: ?Sized, C: ?Sized> {
    next: Innermost<'a, T, C>,
}

pub struct Innermost<'a, T: ?Sized, C: ?Sized> {
    /// `None` once an `Option` on the way was.
    value: Option<&'a T>,
    check: PhantomData<C>,
}

/// A check of collections. An `Option` can be iterated too, so rustc cannot rule out that it fits
/// one.
pub trait OfCollections {}

impl<B, M> OfCollections for Len<B, M> {}
impl<M> OfCollections for NotEmpty<M> {}
#[cfg(feature = "alloc")]
impl<M> OfCollections for crate::check::Unique<M> {}

impl<'a, T: ?Sized, C: ?Sized> Opening<'a, T, C> {
    #[inline]
    pub fn value(&self) -> Option<&'a T> {
        self.value
    }
}

impl<'a, T, C: OfCollections> Opening<'a, Option<T>, C> {
    #[inline]
    pub fn step(&self) -> Opening<'a, T, C> {
        opening(self.value.and_then(Option::as_ref))
    }
}

impl<'a, T: ?Sized, C: Check<T> + ?Sized> MayFit<'a, T, C> {
    #[inline]
    pub fn step(&self) -> Opening<'a, T, C> {
        opening(self.value)
    }
}

impl<'a, T, C: ?Sized> MayBeOption<'a, Option<T>, C> {
    #[inline]
    pub fn step(&self) -> Opening<'a, T, C> {
        opening(self.value.and_then(Option::as_ref))
    }
}

impl<'a, T: ?Sized, C: ?Sized> Innermost<'a, T, C> {
    #[inline]
    pub fn step(&self) -> Opening<'a, T, C> {
        opening(self.value)
    }
}

falls_back! {
    impl['a, T: ?Sized, C: ?Sized] Opening<'a, T, C> => MayFit<'a, T, C>;
    impl['a, T: ?Sized, C: ?Sized] MayFit<'a, T, C> => MayBeOption<'a, T, C>;
    impl['a, T: ?Sized, C: ?Sized] MayBeOption<'a, T, C> => Innermost<'a, T, C>;
}
