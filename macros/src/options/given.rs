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
            Err(wrong) => Err(or_usage(wrong, meta, T::USAGE)),
        }
    }
}

/// `wrong` if it says where the mistake is, and else an error that shows the option's forms.
fn or_usage(wrong: Error, meta: &Meta, usage: &[&str]) -> Error {
    if wrong.len() > 1 || wrong.has_span() {
        return wrong;
    }
    let key = entries::key(meta);
    let span = if let Meta::NameValue(pair) = meta {
        pair.value.span()
    } else {
        key.span()
    };
    let mut forms = Vec::new();
    for rest in usage {
        forms.push(format!("{key}{rest}"));
    }
    let forms = list(&forms, "or");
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

pub(super) fn from_entries<T: FromMeta>(entries: &[Entry]) -> Result<T> {
    T::from_list(&for_darling(entries))
}

fn for_darling(entries: &[Entry]) -> Vec<NestedMeta> {
    let mut list = Vec::new();
    for entry in entries {
        list.push(NestedMeta::from(entry.clone()));
    }
    list
}

/// Reads the options inside `key(..)`.
pub(super) fn read_list<T: FromMeta>(key: &Ident, tokens: &TokenStream) -> Result<T> {
    let mut malformed = Errors::default();
    match from_entries(&entries::split(tokens.clone(), &mut malformed)) {
        Ok(list) if malformed.is_empty() => Ok(list),
        Ok(_) => Err(list_error(key, malformed, None)),
        Err(refused) => Err(list_error(key, malformed, Some(refused))),
    }
}

/// The errors of the entries that did not parse, and of those that darling has `refused`.
fn list_error(key: &Ident, malformed: Errors, refused: Option<Error>) -> Error {
    let mut errors = Vec::new();
    for wrong in malformed {
        errors.push(Error::from(wrong));
    }
    if let Some(refused) = refused {
        for wrong in refused.flatten() {
            errors.push(wrong);
        }
    }
    // Only a missing key has no span. Beside another mistake, it is probably the key that was
    // misspelt.
    let is_any_placed = errors.iter().any(Error::has_span);
    let mut placed = Vec::new();
    for wrong in errors {
        if wrong.has_span() || !is_any_placed {
            placed.push(wrong.with_span(key));
        }
    }
    Error::multiple(placed)
}
