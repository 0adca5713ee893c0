//! The checks of a URL.

use core::marker::PhantomData;

use super::shape::{Direct, Text};
use crate::{Check, Violation};

/// Passes a string that the crate `url` parses as an absolute URL, and that has no white space or
/// control character. It needs the feature `url`.
///
/// Any scheme passes, `javascript:` too. For a link that a page will show, use [`http_url`]. The
/// string is not changed.
///
/// Code `url`.
///
/// ```
/// use surebuild::{Check, check::url};
///
/// assert!(url().check("postgres://db/orders").is_ok());
/// assert_eq!(url().check("example.com").unwrap_err().message(), "must be a URL");
/// ```
#[must_use]
#[inline]
pub const fn url<M>() -> Url<M> {
    Url(PhantomData)
}

/// The check that [`url()`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Url<M = Direct>(PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for Url<M> {
    standard!(
        T,
        |_, value| is_url(value.text()),
        Violation::new("url", "must be a URL")
    );
}

/// Passes what [`url()`] passes, if it begins with `http://` or `https://` in any letter case. It
/// needs the feature `url`.
///
/// Any host passes, so this does not make a URL safe for a server to fetch.
///
/// Code `http_url`.
///
/// ```
/// use surebuild::{Check, check::http_url};
///
/// assert!(http_url().check("https://example.com/a?b").is_ok());
/// assert_eq!(http_url().check("ftp://example.com").unwrap_err().message(), "must be an http or https URL");
/// ```
#[must_use]
#[inline]
pub const fn http_url<M>() -> HttpUrl<M> {
    HttpUrl(PhantomData)
}

/// The check that [`http_url`] makes.
#[derive(Clone, Copy, Debug)]
pub struct HttpUrl<M = Direct>(PhantomData<M>);

impl<T: Text<M> + ?Sized, M> Check<T> for HttpUrl<M> {
    standard!(
        T,
        |_, value| is_http(value.text()) && is_url(value.text()),
        Violation::new("http_url", "must be an http or https URL")
    );
}

/// The parser would drop or encode white space and control characters, but the member keeps them.
fn is_url(text: &str) -> bool {
    !text.contains(|letter: char| letter.is_whitespace() || letter.is_control())
        && url::Url::parse(text).is_ok()
}

fn is_http(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| {
        scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
    })
}
