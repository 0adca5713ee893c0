//! The name, visibility, docs and attributes of something generated.

use proc_macro2::{Ident, TokenStream};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Attribute, Lit, LitStr, Type, Visibility};

use super::table::{nested, table};
use super::value::{Given, Opt, literal, name, value};
use crate::errors::error;

table! {
    pub(crate) struct SignatureOptions {
        name: Opt<Ident>,
        vis: Opt<Visibility>,
        doc: Opt<Docs>,
        attrs: Opt<Attrs>,
    }
}

impl SignatureOptions {
    pub(super) fn named(name: Ident) -> Self {
        Self { name: Some(Given { span: name.span(), value: name }), ..Self::default() }
    }

    /// Takes from `wider` what is not said here.
    pub(crate) fn or(self, wider: &Self) -> Self {
        let wider = wider.clone();
        Self {
            name: self.name.or(wider.name),
            vis: self.vis.or(wider.vis),
            doc: self.doc.or(wider.doc),
            attrs: self.attrs.or(wider.attrs),
        }
    }
}

value! {
    SignatureOptions, [" = some_name", "(name = some_name, ..)"],
    Assigned(expr) => Ok(Self::named(name(expr)?)),
    List(tokens) => nested(tokens),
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

value! {
    StartOptions as key, [" = some_name", "(name = some_name, ..)"],
    Word => Ok(Self::Bare),
    form @ (Assigned(_) | List(_)) => {
        SignatureOptions::read(key, form)?.map(|signature| Self::Signature(Box::new(signature)))
    },
}

table! {
    pub(crate) struct FinishOptions {
        into: Opt<Type>,
        ..signature: SignatureOptions,
    }
}

value! {
    FinishOptions, [" = some_name", "(name = some_name, ..)"],
    Assigned(expr) => Ok(Self { into: None, signature: SignatureOptions::named(name(expr)?) }),
    List(tokens) => nested(tokens),
}

value! {
    Visibility, [" = \"pub(crate)\""],
    Assigned(expr) => if let Lit::Str(text) = literal(expr)? { visibility(text) } else { return None },
}

fn visibility(text: &LitStr) -> syn::Result<Visibility> {
    let wrong = "this is no visibility; write `\"pub\"`, `\"pub(crate)\"`, or `\"\"` for private";
    let parsed = text.value().chars().all(|letter| letter.is_alphanumeric() || " _:()".contains(letter));
    // The compiler would report what does not lex by itself, and a second time.
    let balanced = matches!(text.value().replace(|letter| letter != '(' && letter != ')', "").as_str(), "" | "()");
    (parsed && balanced).then(|| text.parse().ok()).flatten().ok_or_else(|| error(text.span(), wrong))
}

#[derive(Clone)]
pub(crate) struct Attrs(pub(crate) Vec<Attribute>);

value!(Attrs, [" { #[..] }"], Block(tokens) => attributes(tokens, "attributes, such as `#[inline]`").map(Self));

#[derive(Clone)]
pub(crate) struct Docs(pub(crate) Vec<Attribute>);

value!(Docs, [" { /** .. */ }"], Block(tokens) => docs(tokens));

pub(super) fn docs(tokens: &TokenStream) -> syn::Result<Docs> {
    let docs = attributes(tokens, "doc comments")?;
    match docs.iter().find(|attr| !attr.path().is_ident("doc")) {
        Some(other) => Err(error(other.path().span(), "`doc` takes only doc comments; put this in `attrs { .. }`")),
        None => Ok(Docs(docs)),
    }
}

fn attributes(tokens: &TokenStream, expected: &str) -> syn::Result<Vec<Attribute>> {
    Attribute::parse_outer.parse2(tokens.clone()).map_err(|wrong| error(wrong.span(), format!("expected {expected}")))
}
