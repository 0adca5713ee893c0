//! `validate` for a `nested` member.

use crate::check::shape::{Behind, Direct};
use crate::{BuildError, Validate};

/// A type that holds children, or further containers.
pub trait Container {
    type Inner: ?Sized;

    /// Joins the errors of `check`, each under its index or key.
    fn check_each(&self, check: impl Fn(&Self::Inner) -> Result<(), BuildError>) -> Result<(), BuildError>;
}

child_trait! {
    /// `M` keeps the impl for every child apart from that for the containers, and is inferred.
    #[error(
        message = "`{Self}` cannot be validated as a `nested` member",
        label = "this needs `#[builder(validate)]`, without `error` or `errors`"
    )]
    pub trait Descend<M> {
        fn descend(&self) -> Result<(), BuildError>;
    }
}

#[diagnostic::do_not_recommend]
impl<T: Validate<Error = BuildError> + ?Sized> Descend<Direct> for T {
    #[inline]
    fn descend(&self) -> Result<(), BuildError> {
        self.validate()
    }
}

#[diagnostic::do_not_recommend]
impl<C: Container<Inner: Descend<M>> + ?Sized, M> Descend<Behind<M>> for C {
    fn descend(&self) -> Result<(), BuildError> {
        self.check_each(Descend::descend)
    }
}
