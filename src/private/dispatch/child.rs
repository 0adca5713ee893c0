//! Finds the checks of a child that exists.

use core::marker::PhantomData;

use crate::__private::children::{Descend, PathStyle, Recheck, ToAnything};
use crate::BuildError;

/// `child(&value).recheck(style)` uses [`Recheck`] if rustc knows that the type has it, else
/// `Validate`, and else nothing.
#[inline]
pub fn child<T: ?Sized, M>(value: &T) -> MayRecheck<'_, T, M> {
    MayRecheck {
        next: MayValidate {
            next: Unchecked {
                value,
                marker: PhantomData,
            },
        },
    }
}

pub struct MayRecheck<'a, T: ?Sized, M> {
    next: MayValidate<'a, T, M>,
}

pub struct MayValidate<'a, T: ?Sized, M> {
    next: Unchecked<'a, T, M>,
}

pub struct Unchecked<'a, T: ?Sized, M> {
    value: &'a T,
    marker: PhantomData<M>,
}

impl<T: Recheck + ?Sized> MayRecheck<'_, T, ()> {
    #[inline]
    pub fn recheck(&self, style: PathStyle) -> Result<(), BuildError> {
        self.value.recheck(style)
    }
}

impl<T: Descend<M> + ?Sized, M> MayValidate<'_, T, M> {
    pub fn recheck(&self, _: PathStyle) -> Result<(), BuildError> {
        self.value.descend()
    }
}

impl<T: ?Sized> Unchecked<'_, T, ()> {
    pub fn recheck(&self, _: PathStyle) -> Result<(), BuildError> {
        Ok(())
    }
}

/// `referring(&member).descend()` prefers the user's own `Validate` for a reference, and else
/// follows the reference.
#[inline]
pub fn referring<T: ?Sized, M>(member: &T) -> Referring<'_, T, M> {
    Referring {
        next: ByReferent {
            member,
            marker: PhantomData,
        },
    }
}

pub struct Referring<'a, T: ?Sized, M> {
    next: ByReferent<'a, T, M>,
}

pub struct ByReferent<'a, T: ?Sized, M> {
    member: &'a T,
    marker: PhantomData<M>,
}

impl<T: Descend<M> + ?Sized, M> Referring<'_, T, M> {
    pub fn descend(&self) -> Result<(), BuildError> {
        self.member.descend()
    }
}

impl<T: ?Sized> ByReferent<'_, T, ()> {
    pub fn descend<M>(&self) -> Result<(), BuildError>
    where
        T: Descend<M, ToAnything>,
    {
        self.member.descend()
    }
}

falls_back! {
    impl['a, T: ?Sized, M] MayRecheck<'a, T, M> => MayValidate<'a, T, M>;
    impl['a, T: ?Sized, M] MayValidate<'a, T, M> => Unchecked<'a, T, M>;
    impl['a, T: ?Sized, M] Referring<'a, T, M> => ByReferent<'a, T, M>;
}
