//! Takes a check through the `Option`s around a value, to the outermost type that it can check.
//!
//! `reach(value, check).step()` opens one `Option` or none. Where one of these types has no `step` for the case, rustc
//! goes on through `Deref` to the next.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::Check;
use crate::check::{Len, NotEmpty};

#[inline]
pub fn reach<'a, T: ?Sized, C: ?Sized>(value: &'a T, _check: &C) -> Reached<'a, T, C> {
    reached(Some(value))
}

/// The same for a value that may not be there.
#[inline]
#[cfg(feature = "schema")]
pub fn reach_if_any<'a, T: ?Sized, C: ?Sized>(value: Option<&'a T>, _check: &C) -> Reached<'a, T, C> {
    reached(value)
}

#[inline]
fn reached<T: ?Sized, C: ?Sized>(value: Option<&T>) -> Reached<'_, T, C> {
    Reached(Fitting(Optional(Innermost(value, PhantomData))))
}

pub struct Reached<'a, T: ?Sized, C: ?Sized>(Fitting<'a, T, C>);
pub struct Fitting<'a, T: ?Sized, C: ?Sized>(Optional<'a, T, C>);
pub struct Optional<'a, T: ?Sized, C: ?Sized>(Innermost<'a, T, C>);
/// `None` once an `Option` on the way was.
pub struct Innermost<'a, T: ?Sized, C: ?Sized>(Option<&'a T>, PhantomData<C>);

/// A check of collections. An `Option` can be iterated too, so rustc cannot rule out that it fits one.
pub trait OfCollections {}

impl<B, M> OfCollections for Len<B, M> {}
impl<M> OfCollections for NotEmpty<M> {}
#[cfg(feature = "alloc")]
impl<M> OfCollections for crate::check::Unique<M> {}

impl<'a, T, C: OfCollections> Reached<'a, Option<T>, C> {
    #[inline]
    pub fn step(&self) -> Reached<'a, T, C> {
        self.0.0.step()
    }
}

impl<'a, T: ?Sized, C: Check<T> + ?Sized> Fitting<'a, T, C> {
    #[inline]
    pub fn step(&self) -> Reached<'a, T, C> {
        self.0.0.step()
    }
}

impl<'a, T, C: ?Sized> Optional<'a, Option<T>, C> {
    #[inline]
    pub fn step(&self) -> Reached<'a, T, C> {
        reached(self.0.0.and_then(Option::as_ref))
    }
}

impl<'a, T: ?Sized, C: ?Sized> Innermost<'a, T, C> {
    #[inline]
    pub fn step(&self) -> Reached<'a, T, C> {
        reached(self.0)
    }
}

impl<'a, T: ?Sized, C: ?Sized> Reached<'a, T, C> {
    /// `None` if an `Option` on the way was.
    #[inline]
    pub fn value(&self) -> Option<&'a T> {
        self.0.0.0.0
    }
}

macro_rules! falls_back {
    ($($from:ident $to:ident),*) => {$(
        impl<'a, T: ?Sized, C: ?Sized> Deref for $from<'a, T, C> {
            type Target = $to<'a, T, C>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}

falls_back!(Reached Fitting, Fitting Optional, Optional Innermost);
