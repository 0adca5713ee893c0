//! Checks a child that its parent did not see being made: a default, or what a user's function
//! gave.

use super::validate::Container;
use crate::BuildError;

/// The way in that a child's violations are for, which decides the names in their paths.
#[derive(Clone, Copy)]
pub enum PathStyle {
    Validate,
    Draft,
    Input,
}

/// An item's checks, by reference. Each item with `deserialize` or `draft` has them.
pub trait Recheck {
    /// A draft keeps this default, and so does a `repr(packed)` struct, whose fields cannot be
    /// borrowed.
    #[inline]
    fn recheck(&self, _style: PathStyle) -> Result<(), BuildError> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<C: Container<Inner: Recheck> + ?Sized> Recheck for C {
    fn recheck(&self, style: PathStyle) -> Result<(), BuildError> {
        self.check_each(|inner| inner.recheck(style))
    }
}

/// The end of an enum's draft.
pub fn rechecked<T: Recheck>(value: Result<T, BuildError>) -> Result<T, BuildError> {
    value.and_then(|value| value.recheck(PathStyle::Input).map(|()| value))
}
