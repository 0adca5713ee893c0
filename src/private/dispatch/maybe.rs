//! What a type may or may not be able to do.

use core::marker::PhantomData;

#[cfg(feature = "schema")]
use crate::__private::description::{Held, Holder};

/// `maybe::<T>().default()` is `T::default()` if rustc knows that `T` has one, and `None` if not.
pub fn maybe<T>() -> Maybe<T> {
    Maybe {
        next: Otherwise(PhantomData),
    }
}

pub struct Maybe<T> {
    next: Otherwise<T>,
}

pub struct Otherwise<T>(PhantomData<T>);

impl<T: Default> Maybe<T> {
    pub fn default(&self) -> Option<T> {
        Some(T::default())
    }
}

impl<T> Otherwise<T> {
    pub fn default(&self) -> Option<T> {
        None
    }
}

#[cfg(feature = "schema")]
impl<T: Holder> Maybe<T> {
    pub fn held(&self) -> Option<Held> {
        Some(T::held())
    }
}

#[cfg(feature = "schema")]
impl<T> Otherwise<T> {
    pub fn held(&self) -> Option<Held> {
        None
    }
}

falls_back!(impl[T] Maybe<T> => Otherwise<T>;);
