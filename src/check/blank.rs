//! The check that a string is more than white space.

use core::marker::PhantomData;

use super::shape::{Direct, Text};
use crate::{Check, Violation};

/// Passes a string with a character that is not white space. The string is not changed.
///
/// Code `not_blank`.
///
/// ```
/// use surebuild::{Check, check::not_blank};
///
/// assert!(not_blank().check(" a ").is_ok());
/// assert_eq!(not_blank().check(" \n").unwrap_err().message(), "must not be blank");
/// ```
#[must_use]
#[inline]
pub const fn not_blank<M>() -> NotBlank<M> {
    NotBlank(PhantomData)
}

/// The check that [`not_blank`] makes.
#[derive(Clone, Copy, Debug)]
pub struct NotBlank<M = Direct>(PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for NotBlank<M> {
    standard!(
        T,
        |_, value| !value.text().trim_start().is_empty(),
        Violation::new("not_blank", "must not be blank")
    );
}
