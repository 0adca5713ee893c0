//! The plain values that options take: words, expressions, names and types.

use darling::Result;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};

use syn::{Expr, Lit, LitStr, Path, Token, Type};

use super::given::{Given, Value, wrong_form};
use crate::errors::error;
use crate::syntax::{is_name, name_from_text, peel_expr, unraw, without_spaces};

/// An option that is only its key.
impl Value for () {
    const USAGE: &[&str] = &[""];

    fn word() -> Result<Self> {
        Ok(())
    }
}

impl Value for bool {
    const USAGE: &[&str] = &["", " = false"];

    fn word() -> Result<Self> {
        Ok(true)
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        if let Some(Lit::Bool(flag)) = literal(expr) {
            Ok(flag.value)
        } else {
            Err(wrong_form())
        }
    }
}

impl Value for Expr {
    const USAGE: &[&str] = &[" = .."];

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(expr.clone())
    }
}

/// The value of `default`, `skip` and their like: the bare word, or an expression.
pub(crate) type Init = Option<Expr>;

impl Value for Init {
    const USAGE: &[&str] = &["", " = .."];

    fn word() -> Result<Self> {
        Ok(None)
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(Some(expr.clone()))
    }
}

/// A name, which may be in quotes.
impl Value for Ident {
    const USAGE: &[&str] = &[" = some_name"];

    fn assigned(expr: &Expr) -> Result<Self> {
        let name = match literal(expr) {
            Some(Lit::Str(text)) => name_from_text(&text.value(), text.span()),
            _ => path(expr)?
                .get_ident()
                .filter(|name| is_name(&unraw(name)) && *name != "$crate")
                .cloned(),
        };
        name.ok_or_else(wrong_form)
    }
}

impl Given<Ident> {
    /// The name in a shorthand such as `each = item`.
    pub(super) fn name(expr: &Expr) -> Result<Self> {
        Ident::assigned(expr).map(|name| Self {
            span: name.span(),
            value: name,
        })
    }
}

impl Value for Path {
    const USAGE: &[&str] = &[" = some::path"];

    fn assigned(expr: &Expr) -> Result<Self> {
        path(expr).cloned()
    }
}

impl Value for Type {
    const USAGE: &[&str] = &[" = SomeType"];

    fn assigned(expr: &Expr) -> Result<Self> {
        if literal(expr).is_some() {
            Err(wrong_form())
        } else {
            Ok(syn::parse2(expr.to_token_stream())?)
        }
    }
}

impl Value for LitStr {
    const USAGE: &[&str] = &[" = \"..\""];

    fn assigned(expr: &Expr) -> Result<Self> {
        if let Some(Lit::Str(text)) = literal(expr) {
            Ok(text.clone())
        } else {
            Err(wrong_form())
        }
    }
}

/// The members of a rule.
#[derive(Clone)]
pub(crate) struct MemberNames(pub(crate) Vec<Ident>);

impl Value for MemberNames {
    const USAGE: &[&str] = &["(a, b)"];

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        let mut names = Vec::new();
        for Name(name) in comma_list(tokens)? {
            names.push(name);
        }
        Ok(Self(names))
    }
}

struct Name(Ident);

impl Parse for Name {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let Some(text) = input.parse::<Option<LitStr>>()? else {
            return input.parse().map(Self);
        };
        name_from_text(&text.value(), text.span())
            .map(Self)
            .ok_or_else(|| error(text.span(), "expected a name"))
    }
}

pub(super) fn comma_list<T: Parse>(tokens: &TokenStream) -> syn::Result<Vec<T>> {
    let list = |input: ParseStream<'_>| {
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse()?);
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(items)
    };
    list.parse2(tokens.clone())
}

pub(super) fn literal(expr: &Expr) -> Option<&Lit> {
    if let Expr::Lit(literal) = peel_expr(expr) {
        Some(&literal.lit)
    } else {
        None
    }
}

fn path(expr: &Expr) -> Result<&Path> {
    match peel_expr(expr) {
        Expr::Path(path) if path.qself.is_none() => Ok(&path.path),
        _ => Err(wrong_form()),
    }
}

/// The text of the code, without spaces and trailing commas.
pub(super) fn spelling(code: &dyn ToTokens) -> String {
    without_spaces(code)
        .replace(",)", ")")
        .trim_end_matches(',')
        .to_owned()
}
