//! Checks a child that its parent did not see being made: a default, or what a user's function gave.

use core::marker::PhantomData;
use core::ops::Deref;

use super::validate::{Container, Descend};
use crate::BuildError;

/// The way in that a child's violations are for, which decides the names in their paths.
#[derive(Clone, Copy)]
pub enum Way {
    Validate,
    Draft,
    Input,
}

/// An item's checks, by reference. Each item with `deserialize` or `draft` has them.
pub trait Recheck {
    /// It is left like this for a draft, and for a `repr(packed)` struct, whose fields cannot be borrowed.
    #[inline]
    fn recheck(&self, _way: Way) -> Result<(), BuildError> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<C: Container<Inner: Recheck> + ?Sized> Recheck for C {
    fn recheck(&self, way: Way) -> Result<(), BuildError> {
        self.check_each(|inner| inner.recheck(way))
    }
}

/// The end of an enum's draft.
pub fn rechecked<T: Recheck>(value: Result<T, BuildError>) -> Result<T, BuildError> {
    value.and_then(|value| value.recheck(Way::Input).map(|()| value))
}

/// `child(&value).recheck(way)` uses [`Recheck`] if rustc knows that the type has it, else `Validate`, and else nothing.
/// It needs no bound: where one of these types has no such method, rustc goes on through `Deref` to the next.
#[inline]
pub fn child<T: ?Sized, M>(value: &T) -> MayRecheck<'_, T, M> {
    MayRecheck(MayValidate(Unchecked(value, PhantomData)))
}

pub struct MayRecheck<'a, T: ?Sized, M>(MayValidate<'a, T, M>);
pub struct MayValidate<'a, T: ?Sized, M>(Unchecked<'a, T, M>);
pub struct Unchecked<'a, T: ?Sized, M>(&'a T, PhantomData<M>);

impl<T: Recheck + ?Sized> MayRecheck<'_, T, ()> {
    #[inline]
    pub fn recheck(&self, way: Way) -> Result<(), BuildError> {
        self.0.0.0.recheck(way)
    }
}

impl<T: Descend<M> + ?Sized, M> MayValidate<'_, T, M> {
    pub fn recheck(&self, _: Way) -> Result<(), BuildError> {
        self.0.0.descend()
    }
}

impl<T: ?Sized> Unchecked<'_, T, ()> {
    pub fn recheck(&self, _: Way) -> Result<(), BuildError> {
        Ok(())
    }
}

impl<'a, T: ?Sized, M> Deref for MayRecheck<'a, T, M> {
    type Target = MayValidate<'a, T, M>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: ?Sized, M> Deref for MayValidate<'a, T, M> {
    type Target = Unchecked<'a, T, M>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
