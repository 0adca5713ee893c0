//! [`Given`], through which darling reads every option.

use std::ops::Deref;

use darling::ast::NestedMeta;
use darling::{Error, FromMeta, Result};
use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Expr, Meta};

use super::entries::{self, Entry, Written};
use crate::errors::{Errors, error};
use crate::syntax::list;

/// An option that was written, and where its key stands.
#[derive(Clone)]
pub(crate) struct Given<T> {
    pub(crate) span: Span,
    pub(crate) value: T,
}

pub(crate) type Opt<T> = Option<Given<T>>;

impl<T> Deref for Given<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Value> FromMeta for Given<T> {
    fn from_meta(meta: &Meta) -> Result<Self> {
        let key = entries::key(meta);
        let value = match Written::of(meta) {
            Written::Word => T::word(),
            Written::Negated => T::negated(),
            Written::Assigned(expr) => T::assigned(expr),
            Written::Parens(tokens) if tokens.is_empty() => Err(wrong_form()),
            Written::Parens(tokens) => T::parens(key, tokens),
            Written::Braces(tokens) => T::braces(tokens),
        };
        match value {
            Ok(value) => Ok(Self {
                span: key.span(),
                value,
            }),
            Err(wrong) if wrong.len() > 1 || wrong.has_span() => Err(wrong),
            Err(_) => Err(show_usage(meta, T::USAGE)),
        }
    }
}

fn show_usage(meta: &Meta, usage: &[&str]) -> Error {
    let key = entries::key(meta);
    let span = if let Meta::NameValue(pair) = meta {
        pair.value.span()
    } else {
        key.span()
    };
    let forms = list(usage.iter().map(|rest| format!("{key}{rest}")), "or");
    error(
        span,
        format!("`{key}` does not take this form; write {forms}"),
    )
    .into()
}

/// An error without a span, which [`Given`] replaces by one that shows the option's usage.
pub(super) fn wrong_form() -> Error {
    Error::unsupported_format("this form")
}

/// What an option takes. A type implements the methods for the forms that it has.
///
/// This is not `FromMeta`, as darling's impls for syn's types read `default = "abc"` as code and
/// refuse `name = "type"`.
pub(super) trait Value: Sized {
    /// What may follow the key, for the error about a wrong form.
    const USAGE: &[&str];

    /// `key`
    fn word() -> Result<Self> {
        Err(wrong_form())
    }

    /// `!key`
    fn negated() -> Result<Self> {
        Err(wrong_form())
    }

    /// `key = expr`
    fn assigned(_expr: &Expr) -> Result<Self> {
        Err(wrong_form())
    }

    /// `key(tokens)`
    fn parens(_key: &Ident, _tokens: &TokenStream) -> Result<Self> {
        Err(wrong_form())
    }

    /// `key { tokens }`
    fn braces(_tokens: &TokenStream) -> Result<Self> {
        Err(wrong_form())
    }
}

/// A struct that derives `FromMeta`, and is the value of another option.
pub(super) trait OptionList: FromMeta {
    /// As [`Value::USAGE`].
    const USAGE: &[&str];
    /// Whether it has `#[darling(from_expr)]`. Without that, darling would word the error for
    /// `key = value`.
    const HAS_SHORTHAND: bool = false;
}

impl<T: OptionList> Value for T {
    const USAGE: &[&str] = <T as OptionList>::USAGE;

    fn word() -> Result<Self> {
        T::from_word()
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        if T::HAS_SHORTHAND {
            T::from_expr(expr)
        } else {
            Err(wrong_form())
        }
    }

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        read_list(key, tokens)
    }
}

/// darling does not list a struct's keys. A test holds each list to its struct.
pub(crate) trait KnownKeys {
    const KEYS: &[&str];

    fn knows(key: &Ident) -> bool {
        Self::KEYS.iter().any(|known| key == known)
    }
}

pub(super) fn from_entries<T: FromMeta>(entries: impl IntoIterator<Item = Entry>) -> Result<T> {
    T::from_list(&Vec::from_iter(entries.into_iter().map(NestedMeta::from)))
}

/// Reads the options inside `key(..)`.
pub(super) fn read_list<T: FromMeta>(key: &Ident, tokens: &TokenStream) -> Result<T> {
    let mut malformed = Errors::default();
    let outcome = from_entries(entries::split(tokens.clone(), &mut malformed));
    let mut errors = Vec::from_iter(malformed.into_iter().map(Error::from));
    match outcome {
        Ok(list) if errors.is_empty() => return Ok(list),
        Ok(_) => {}
        Err(wrong) => errors.extend(wrong.flatten()),
    }
    // Only a missing key has no span. Beside another mistake, it is probably the key that was
    // misspelt.
    if errors.iter().any(Error::has_span) {
        errors.retain(Error::has_span);
    }
    Err(Error::multiple(
        errors
            .into_iter()
            .map(|wrong| wrong.with_span(key))
            .collect(),
    ))
}
