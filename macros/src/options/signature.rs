//! The name, visibility, docs and attributes of something generated.

use darling::{FromMeta, Result};
use proc_macro2::{Ident, TokenStream};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, LitStr, Type, Visibility};

use super::given::{Given, Opt, OptionList, Value, read_list};
use crate::errors::error;

#[derive(Clone, Default, FromMeta)]
#[darling(from_expr = |name| Ident::assigned(name).map(Self::named))]
pub(crate) struct SignatureOptions {
    pub(crate) name: Opt<Ident>,
    pub(crate) vis: Opt<Visibility>,
    pub(crate) doc: Opt<Docs>,
    pub(crate) attrs: Opt<Attrs>,
}

impl SignatureOptions {
    fn named(name: Ident) -> Self {
        Self {
            name: Some(Given {
                span: name.span(),
                value: name,
            }),
            ..Self::default()
        }
    }

    /// Takes from `wider` what is not said here.
    pub(crate) fn or(self, wider: Self) -> Self {
        Self {
            name: self.name.or(wider.name),
            vis: self.vis.or(wider.vis),
            doc: self.doc.or(wider.doc),
            attrs: self.attrs.or(wider.attrs),
        }
    }
}

impl OptionList for SignatureOptions {
    const USAGE: &[&str] = &[" = some_name", "(name = some_name, ..)"];
    const HAS_SHORTHAND: bool = true;
}

/// `start_fn`, which may also stand alone.
#[derive(Clone)]
pub(crate) enum StartOptions {
    Bare,
    Signature(Box<SignatureOptions>),
}

impl From<Ident> for StartOptions {
    fn from(name: Ident) -> Self {
        Self::Signature(Box::new(SignatureOptions::named(name)))
    }
}

impl Value for StartOptions {
    const USAGE: &[&str] = &[" = some_name", "(name = some_name, ..)"];

    fn word() -> Result<Self> {
        Ok(Self::Bare)
    }

    fn assigned(expr: &Expr) -> Result<Self> {
        Ident::assigned(expr).map(Self::from)
    }

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        read_list(key, tokens).map(Box::new).map(Self::Signature)
    }
}

#[derive(Clone, Default, FromMeta)]
#[darling(from_expr = |name| Ok(Self { into: None, signature: SignatureOptions::from_expr(name)? }))]
pub(crate) struct FinishOptions {
    pub(crate) into: Opt<Type>,
    #[darling(flatten)]
    pub(crate) signature: SignatureOptions,
}

impl OptionList for FinishOptions {
    const USAGE: &[&str] = &[" = some_name", "(name = some_name, ..)"];
    const HAS_SHORTHAND: bool = true;
}

impl Value for Visibility {
    const USAGE: &[&str] = &[" = \"pub(crate)\""];

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(visibility(&LitStr::assigned(expr)?)?)
    }
}

fn visibility(text: &LitStr) -> syn::Result<Visibility> {
    let wrong = "this is no visibility; write `\"pub\"`, `\"pub(crate)\"`, or `\"\"` for private";
    let parsed = text
        .value()
        .chars()
        .all(|letter| letter.is_alphanumeric() || " _:()".contains(letter));
    // The compiler would report what does not lex by itself, and a second time.
    let balanced = matches!(
        text.value()
            .replace(|letter| letter != '(' && letter != ')', "")
            .as_str(),
        "" | "()"
    );
    if parsed
        && balanced
        && let Ok(visibility) = text.parse()
    {
        return Ok(visibility);
    }
    Err(error(text.span(), wrong))
}

#[derive(Clone)]
pub(crate) struct Attrs(pub(crate) Vec<Attribute>);

impl Value for Attrs {
    const USAGE: &[&str] = &[" { #[..] }"];

    fn braces(tokens: &TokenStream) -> Result<Self> {
        Ok(Self(attributes(tokens, "attributes, such as `#[inline]`")?))
    }
}

#[derive(Clone)]
pub(crate) struct Docs(pub(crate) Vec<Attribute>);

impl Value for Docs {
    const USAGE: &[&str] = &[" { /** .. */ }"];

    fn braces(tokens: &TokenStream) -> Result<Self> {
        Ok(docs(tokens)?)
    }
}

fn docs(tokens: &TokenStream) -> syn::Result<Docs> {
    let docs = attributes(tokens, "doc comments")?;
    match docs.iter().find(|attr| !attr.path().is_ident("doc")) {
        Some(other) => Err(error(
            other.path().span(),
            "`doc` takes only doc comments; put this in `attrs { .. }`",
        )),
        None => Ok(Docs(docs)),
    }
}

fn attributes(tokens: &TokenStream, expected: &str) -> syn::Result<Vec<Attribute>> {
    Attribute::parse_outer
        .parse2(tokens.clone())
        .map_err(|wrong| error(wrong.span(), format!("expected {expected}")))
}
