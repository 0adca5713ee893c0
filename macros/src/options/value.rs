//! The forms that the value of an option may take.

use std::ops::Deref;

use darling::{FromMeta, Result};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, Lit, MacroDelimiter, Meta, Path, Token, Type};

use super::entries;
use crate::errors::{Errors, error};
use crate::syntax::{is_name, list, peel_expr};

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

#[derive(Clone, Copy)]
pub(crate) enum Form<'a> {
    /// `key`
    Word,
    /// `key = value`
    Assigned(&'a Expr),
    /// `key(..)`, never empty
    List(&'a TokenStream),
    /// `key { .. }`
    Block(&'a TokenStream),
}

pub(crate) trait Value: Sized {
    /// What may follow the key, for the message about a wrong form.
    const FORMS: &[&str];

    /// `None` if the value does not have this form.
    fn read(form: Form<'_>) -> Option<Result<Self>>;
}

impl<T: Value> FromMeta for Given<T> {
    fn from_meta(meta: &Meta) -> Result<Self> {
        let key = entries::key(meta);
        let form = match meta {
            Meta::Path(_) => Some(Form::Word),
            Meta::NameValue(pair) => Some(Form::Assigned(&pair.value)),
            Meta::List(list) if matches!(list.delimiter, MacroDelimiter::Brace(_)) => Some(Form::Block(&list.tokens)),
            Meta::List(list) => (!list.tokens.is_empty()).then_some(Form::List(&list.tokens)),
        };
        let Some(value) = form.and_then(T::read) else {
            let span = if let Meta::NameValue(pair) = meta { pair.value.span() } else { key.span() };
            let forms = list(T::FORMS.iter().map(|form| format!("{key}{form}")), "or");
            return Err(error(span, format!("`{key}` does not take this form; write {forms}")));
        };
        Ok(Self { span: key.span(), value: value.map_err(|error| error.with_span(key))? })
    }
}

/// Reads the options inside `key(..)`.
pub(super) fn nested<T: FromMeta>(tokens: &TokenStream) -> Result<T> {
    let mut errors = Errors::default();
    let entries = entries::split(tokens.clone(), &mut errors);
    match T::from_list(&entries) {
        Ok(value) => errors.finish(value),
        Err(error) => Err(darling::Error::multiple(errors.finish(()).err().into_iter().chain([error]).collect())),
    }
}

pub(super) fn comma_list<T: Parse>(tokens: &TokenStream) -> Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_terminated.parse2(tokens.clone())?.into_iter().collect())
}

/// Implements [`Value`] with a `match` on the form, whose arms each give a `Result`.
macro_rules! value {
    ($ty:ty, [$($written:literal),+], $($form:pat $(if $guard:expr)? => $value:expr),+ $(,)?) => {
        impl $crate::options::value::Value for $ty {
            const FORMS: &[&str] = &[$($written),+];

            fn read(form: $crate::options::value::Form<'_>) -> Option<darling::Result<Self>> {
                use $crate::options::value::Form::*;
                Some(match form {
                    $($form $(if $guard)? => $value,)+
                    _ => return None,
                })
            }
        }
    };
}
pub(super) use value;

/// The value of `default`, `skip` and their like: the bare word, or an expression.
pub(crate) type Init = Option<Expr>;

/// The members of a rule.
#[derive(Clone)]
pub(crate) struct Names(pub(crate) Vec<Ident>);

pub(super) fn literal(expr: &Expr) -> Option<&Lit> {
    if let Expr::Lit(literal) = peel_expr(expr) { Some(&literal.lit) } else { None }
}

fn path(expr: &Expr) -> Option<&Path> {
    match peel_expr(expr) {
        Expr::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}

pub(super) fn name(expr: &Expr) -> Option<Ident> {
    path(expr)?.get_ident().filter(|ident| is_name(&crate::syntax::unraw(ident)) && *ident != "$crate").cloned()
}

value!((), [""], Word => Ok(()));
value!(Expr, [" = .."], Assigned(expr) => Ok(expr.clone()));
value!(Init, ["", " = .."], Word => Ok(None), Assigned(expr) => Ok(Some(expr.clone())));
value!(Ident, [" = some_name"], Assigned(expr) => Ok(name(expr)?));
value!(Path, [" = some::path"], Assigned(expr) => Ok(path(expr)?.clone()));
value!(Names, ["(a, b)"], List(tokens) => comma_list(tokens).map(Names));
value! {
    bool, ["", " = false"],
    Word => Ok(true),
    Assigned(expr) => if let Lit::Bool(lit) = literal(expr)? { Ok(lit.value) } else { return None },
}
value! {
    Type, [" = SomeType"],
    Assigned(expr) if literal(expr).is_none() => syn::parse2(expr.to_token_stream()).map_err(Into::into),
}
