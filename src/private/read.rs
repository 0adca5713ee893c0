//! The two steps of `read!`. They give its argument a type.

use core::marker::PhantomData;

use crate::{BuildError, Checked, FullyChecked};

/// The format's error from reading a `Checked<T>`.
pub struct Refused<T, E> {
    error: E,
    value: PhantomData<T>,
}

#[inline]
pub fn first<T, E>(reading: Result<Checked<T>, E>) -> Result<Result<T, BuildError>, Refused<T, E>> {
    match reading {
        Ok(Checked(outcome)) => Ok(outcome),
        Err(error) => Err(Refused {
            error,
            value: PhantomData,
        }),
    }
}

impl<T, E> Refused<T, E> {
    /// The violations that the second reading has found, or else the first error.
    #[cold]
    pub fn or_violations(
        self,
        reading: Result<FullyChecked<T>, E>,
    ) -> Result<Result<T, BuildError>, E> {
        match reading {
            Ok(FullyChecked(Err(violations))) => Ok(Err(violations)),
            _ => Err(self.error),
        }
    }
}
