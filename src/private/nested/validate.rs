//! `validate` for a `nested` member.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::check::shape::{Behind, Direct};
use crate::{BuildError, Validate};

/// A type that holds children, or further containers.
pub trait Container {
    type Inner: ?Sized;

    /// Joins the errors of `check`, each under its index or key.
    fn check_each(&self, check: impl Fn(&Self::Inner) -> Result<(), BuildError>) -> Result<(), BuildError>;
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

/// Not those to a child, for which the user may have implemented `Validate`.
pub struct ToContainers;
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

/// `referring(&member).descend()` prefers the user's own impl for a reference. Without one, rustc goes on through `Deref`
/// to the method of [`ByReferent`].
#[inline]
pub fn referring<T: ?Sized, M>(member: &T) -> Referring<'_, T, M> {
    Referring(ByReferent(member, PhantomData))
}

pub struct Referring<'a, T: ?Sized, M>(ByReferent<'a, T, M>);
pub struct ByReferent<'a, T: ?Sized, M>(&'a T, PhantomData<M>);

impl<T: Descend<M> + ?Sized, M> Referring<'_, T, M> {
    pub fn descend(&self) -> Result<(), BuildError> {
        self.0.0.descend()
    }
}

impl<T: ?Sized> ByReferent<'_, T, ()> {
    pub fn descend<M>(&self) -> Result<(), BuildError>
    where
        T: Descend<M, ToAnything>,
    {
        self.0.descend()
    }
}

impl<'a, T: ?Sized, M> Deref for Referring<'a, T, M> {
    type Target = ByReferent<'a, T, M>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
