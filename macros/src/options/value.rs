//! The forms that the value of an option may take.

use std::ops::Deref;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, Lit, LitStr, Path, Result, Token, Type};

use super::entries::{Entry, Form};
use crate::errors::error;
use crate::syntax::{is_name, list, name_from_text, peel_expr};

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

/// A type that an option's value can be read as. [`value!`] implements it.
pub(super) trait Value: Sized {
    /// What may follow the key, for the message about a wrong form.
    const FORMS: &[&str];

    /// `None` if the value does not have this form.
    fn read(key: &Ident, form: &Form) -> Option<Result<Self>>;
}

pub(super) fn read_entry<T: Value>(Entry { key, form }: &Entry) -> Result<Given<T>> {
    let is_empty_list = matches!(form, Form::List(tokens) if tokens.is_empty());
    let Some(value) = (!is_empty_list).then(|| T::read(key, form)).flatten() else {
        let span = if let Form::Assigned(value) = form { value.span() } else { key.span() };
        let forms = list(T::FORMS.iter().map(|form| format!("{key}{form}")), "or");
        return Err(error(span, format!("`{key}` does not take this form; write {forms}")));
    };
    Ok(Given { span: key.span(), value: value? })
}

pub(super) fn comma_list<T: Parse>(tokens: &TokenStream) -> Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_terminated.parse2(tokens.clone())?.into_iter().collect())
}

/// Implements [`Value`] with a `match` on the form, whose arms each give a `Result`. `as key` binds the key.
macro_rules! value {
    ($ty:ty $(as $key:ident)?, [$($written:literal),+], $($form:pat $(if $guard:expr)? => $value:expr),+ $(,)?) => {
        impl $crate::options::value::Value for $ty {
            const FORMS: &[&str] = &[$($written),+];

            fn read(_key: &proc_macro2::Ident, form: &$crate::options::entries::Form) -> Option<syn::Result<Self>> {
                use $crate::options::entries::Form::*;
                $(let $key = _key;)?
                #[allow(unreachable_patterns, reason = "the last arm may take any form")]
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

struct Name(Ident);

impl Parse for Name {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let Some(text) = input.parse::<Option<LitStr>>()? else { return input.parse().map(Self) };
        name_from_text(&text.value(), text.span()).map(Self).ok_or_else(|| error(text.span(), "expected a name"))
    }
}

pub(super) fn literal(expr: &Expr) -> Option<&Lit> {
    if let Expr::Lit(literal) = peel_expr(expr) { Some(&literal.lit) } else { None }
}

fn path(expr: &Expr) -> Option<&Path> {
    match peel_expr(expr) {
        Expr::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}

/// A name, which may be in quotes.
pub(super) fn name(expr: &Expr) -> Option<Ident> {
    if let Some(Lit::Str(text)) = literal(expr) {
        return name_from_text(&text.value(), text.span());
    }
    path(expr)?.get_ident().filter(|ident| is_name(&crate::syntax::unraw(ident)) && *ident != "$crate").cloned()
}

/// Whether the tokens are exactly these, but for spaces and trailing commas.
pub(super) fn spells(tokens: &impl ToTokens, text: &str) -> bool {
    let written: String = tokens.to_token_stream().to_string().split_whitespace().collect();
    written.replace(",)", ")").trim_end_matches(',') == text
}

value!((), [""], Word => Ok(()));
value!(Expr, [" = .."], Assigned(expr) => Ok((**expr).clone()));
value!(Init, ["", " = .."], Word => Ok(None), Assigned(expr) => Ok(Some((**expr).clone())));
value!(Ident, [" = some_name"], Assigned(expr) => Ok(name(expr)?));
value!(Path, [" = some::path"], Assigned(expr) => Ok(path(expr)?.clone()));
value! {
    Names, ["(a, b)"],
    List(tokens) => comma_list(tokens).map(|names| Self(names.into_iter().map(|Name(name)| name).collect())),
}
value! {
    bool, ["", " = false"],
    Word => Ok(true),
    Assigned(expr) => if let Lit::Bool(lit) = literal(expr)? { Ok(lit.value) } else { return None },
}
value! {
    Type, [" = SomeType"],
    Assigned(expr) if literal(expr).is_none() => syn::parse2(expr.to_token_stream()),
}
