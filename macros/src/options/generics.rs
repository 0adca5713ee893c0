//! The option `generics`.

use proc_macro2::Ident;
use syn::{Lit, LitStr, Visibility};

use super::signature::{Attrs, Docs, SignatureOptions};
use super::table::{mandatory, nested, table};
use super::value::{Given, Opt, literal, value};
use crate::errors::error;
use crate::syntax::name_from_text;

/// `generics(setters(..))`
#[derive(Clone)]
pub(crate) struct GenericSetters {
    pub(crate) pattern: NamePattern,
    /// It has no name.
    pub(crate) signature: SignatureOptions,
}

table! {
    struct GenericsList {
        setters: Opt<GenericSettersList>,
    }
}

table! {
    struct GenericSettersList {
        name: Opt<NamePattern>,
        vis: Opt<Visibility>,
        doc: Opt<Docs>,
        attrs: Opt<Attrs>,
    }
}

value! {
    GenericSetters as key, ["(setters = \"with_{}\")"],
    List(tokens) => nested(tokens).and_then(|GenericsList { setters }| {
        let Given { span, value: GenericSettersList { name, vis, doc, attrs } } = mandatory(setters, "setters", key)?;
        let pattern = mandatory(name, "name", &Ident::new("setters", span))?.value;
        Ok(Self { pattern, signature: SignatureOptions { name: None, vis, doc, attrs } })
    }),
}

value! {
    GenericSettersList as key, [" = \"with_{}\"", "(name = \"with_{}\", ..)"],
    form @ Assigned(_) => NamePattern::read(key, form)?.map(|value| {
        Self { name: Some(Given { span: key.span(), value }), ..Self::default() }
    }),
    List(tokens) => nested(tokens),
}

/// A name with one `{}` in it.
#[derive(Clone)]
pub(crate) struct NamePattern(LitStr);

impl NamePattern {
    /// `None` if that is no name.
    pub(crate) fn filled(&self, part: &str) -> Option<Ident> {
        name_from_text(&self.0.value().replacen("{}", part, 1), self.0.span())
    }
}

value! {
    NamePattern, [" = \"with_{}\""],
    Assigned(expr) => match literal(expr)? {
        Lit::Str(text) if text.value().contains("{}") && Self(text.clone()).filled("t").is_some() => Ok(Self(text.clone())),
        other => Err(error(other.span(), "this must be a name with one `{}`, for the type parameter: write `\"with_{}\"`")),
    },
}
