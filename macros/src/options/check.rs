//! The options of one `invariant`.

use proc_macro2::{Ident, TokenStream};
use syn::{Expr, Lit};

use super::table::{mandatory, nested, table};
use super::value::{Opt, value};
use crate::syntax::peel_expr;

#[derive(Clone)]
pub(crate) struct CheckOptions {
    pub(crate) check: Expr,
    pub(crate) message: Opt<Message>,
}

table! {
    struct CheckList {
        check: Opt<Expr>,
        message: Opt<Message>,
    }
}

impl CheckOptions {
    fn from_list(key: &Ident, tokens: &TokenStream) -> syn::Result<Self> {
        let CheckList { check, message } = nested(tokens)?;
        Ok(Self { check: mandatory(check, "check", key)?.value, message })
    }
}

value! {
    CheckOptions as key, [" = |value| ..", "(check = .., message = \"..\")"],
    Assigned(expr) => Ok(Self { check: (**expr).clone(), message: None }),
    List(tokens) => Self::from_list(key, tokens),
}

/// A string literal, or a constant or macro call that gives one.
#[derive(Clone)]
pub(crate) struct Message(pub(crate) Expr);

value! {
    Message, [" = \"..\""],
    Assigned(expr) => match peel_expr(expr) {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }) | Expr::Path(_) | Expr::Macro(_) => Ok(Self((**expr).clone())),
        _ => return None,
    },
}
