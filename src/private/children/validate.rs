//! `validate` for a `nested` member.

use core::marker::PhantomData;

#[cfg(feature = "alloc")]
use crate::__private::report::{Absorb, OfChild, Report, Sink};
use crate::check::shape::{Behind, Direct};
use crate::{BuildError, Validate};

/// What a container is in the input.
#[derive(Clone, Copy, PartialEq)]
pub enum Holding {
    One,
    OneOrNone,
    Items,
    Values,
}

/// A type that holds children, or further containers.
pub trait Container {
    type Inner: ?Sized;

    const HOLDING: Holding;

    /// Joins the errors of `check`, each under its index or key.
    fn check_each(
        &self,
        check: impl Fn(&Self::Inner) -> Result<(), BuildError>,
    ) -> Result<(), BuildError>;
}

child_trait! {
    /// `M` keeps the impls apart, and is inferred. `R` says which references it goes through.
    #[error(
        message = "`{Self}` cannot be validated as a `nested` member",
        label = "either the child lacks `#[builder(validate)]`, or `nested` does not know its container"
    )]
    pub trait Descend<M, R = ToContainers> {
        fn descend(&self) -> Result<(), BuildError>;
    }
}

/// Follows `&` to a container but not to a child, which may have `impl Validate for &Child`.
pub struct ToContainers;
/// Follows every `&`.
pub struct ToAnything;

pub struct Referred<M>(PhantomData<M>);

#[diagnostic::do_not_recommend]
impl<T: Validate<Error = BuildError> + ?Sized, R> Descend<Direct, R> for T {
    #[inline]
    fn descend(&self) -> Result<(), BuildError> {
        self.validate()
    }
}

#[diagnostic::do_not_recommend]
impl<C: Container<Inner: Descend<M, R>> + ?Sized, M, R> Descend<Behind<M>, R> for C {
    fn descend(&self) -> Result<(), BuildError> {
        self.check_each(Descend::descend)
    }
}

macro_rules! references {
    ($($reference:ty: $marker:ty, $which:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Descend<$marker, $which> + ?Sized, M> Descend<Referred<M>, $which> for $reference {
            fn descend(&self) -> Result<(), BuildError> {
                T::descend(self)
            }
        }
    )*};
}

references! {
    &T: Behind<M>, ToContainers;
    &mut T: Behind<M>, ToContainers;
    &T: M, ToAnything;
    &mut T: M, ToAnything;
}

#[cfg(feature = "alloc")]
impl<S: Sink> Report<S> {
    /// Says whether the member validates.
    #[inline]
    pub fn descend<T: Descend<M> + ?Sized, M>(&mut self, member: &T, site: usize) -> bool
    where
        S: Absorb<OfChild>,
    {
        self.record_checked(member.descend(), site)
    }
}
