//! The option `generics`.

use darling::{FromMeta, Result};
use proc_macro2::Ident;
use syn::{Expr, Lit, LitStr, Visibility};

use super::given::{Given, Opt, OptionList, Value, wrong_form};
use super::signature::{Attrs, Docs, SignatureOptions};
use super::values::literal;
use crate::errors::error;
use crate::syntax::name_from_text;

#[derive(Clone, FromMeta)]
pub(crate) struct GenericsOptions {
    pub(crate) setters: Given<GenericSetters>,
}

impl OptionList for GenericsOptions {
    const USAGE: &[&str] = &["(setters = \"with_{}\")"];
}

#[derive(Clone, FromMeta)]
#[darling(from_expr = Self::from_pattern)]
pub(crate) struct GenericSetters {
    pub(crate) name: Given<NamePattern>,
    vis: Opt<Visibility>,
    doc: Opt<Docs>,
    attrs: Opt<Attrs>,
}

impl OptionList for GenericSetters {
    const USAGE: &[&str] = &[" = \"with_{}\"", "(name = \"with_{}\", ..)"];
    const HAS_SHORTHAND: bool = true;
}

impl GenericSetters {
    fn from_pattern(expr: &Expr) -> Result<Self> {
        let pattern = NamePattern::assigned(expr)?;
        Ok(Self {
            name: Given {
                span: pattern.0.span(),
                value: pattern,
            },
            vis: None,
            doc: None,
            attrs: None,
        })
    }

    /// All but the name, which differs for each parameter.
    pub(crate) fn signature(&self) -> SignatureOptions {
        SignatureOptions {
            name: None,
            vis: self.vis.clone(),
            doc: self.doc.clone(),
            attrs: self.attrs.clone(),
        }
    }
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

impl Value for NamePattern {
    const USAGE: &[&str] = &[" = \"with_{}\""];

    fn assigned(expr: &Expr) -> Result<Self> {
        match literal(expr).ok_or_else(wrong_form)? {
            Lit::Str(text)
                if text.value().contains("{}") && Self(text.clone()).filled("t").is_some() =>
            {
                Ok(Self(text.clone()))
            }
            other => {
                let message = "this must be a name with one `{}`, for the type parameter: write `\"with_{}\"`";
                Err(error(other.span(), message).into())
            }
        }
    }
}
