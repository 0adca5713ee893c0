//! The check of an e-mail address.

use core::marker::PhantomData;

use super::shape::{Direct, Text};
use crate::{Check, Violation};

/// Passes a valid e-mail address as the HTML standard defines it, which is what
/// `<input type="email">` accepts.
///
/// That is ASCII only, with no quotes, comments or brackets, and the domain needs no dot.
///
/// Code `email`.
///
/// ```
/// use surebuild::{Check, check::email};
///
/// assert!(email().check("ada+news@example.com").is_ok());
/// assert_eq!(email().check("ada@").unwrap_err().message(), "must be an e-mail address");
/// ```
#[must_use]
#[inline]
pub const fn email<M>() -> Email<M> {
    Email(PhantomData)
}

/// The check that [`email`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Email<M = Direct>(PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for Email<M> {
    standard!(
        T,
        |_, value| is_address(value.text()),
        Violation::new("email", "must be an e-mail address")
    );
}

fn is_address(text: &str) -> bool {
    let Some((local, domain)) = text.split_once('@') else {
        return false;
    };
    let is_local =
        |byte: u8| byte.is_ascii_alphanumeric() || b".!#$%&'*+/=?^_`{|}~-".contains(&byte);
    !local.is_empty() && local.bytes().all(is_local) && domain.split('.').all(is_label)
}

fn is_label(label: &str) -> bool {
    (1..=63).contains(&label.len())
        && !(label.starts_with('-') || label.ends_with('-'))
        && label
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}
