//! The options of one `invariant`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr, Lit};

use super::entries::{self, Entry, Form};
use super::table::{Table, mandatory, nested, table};
use super::value::{Opt, value};
use crate::errors::{Errors, error};
use crate::syntax::{is_punct, peel_expr};

#[derive(Clone)]
pub(crate) struct CheckOptions {
    pub(crate) check: Expr,
    pub(crate) details: CheckDetails,
}

table! {
    pub(crate) struct CheckDetails {
        message: Opt<Text>,
        code: Opt<Text>,
        each: Opt<()>,
        each_key: Opt<()>,
        each_value: Opt<()>,
    }
}

table! {
    struct CheckList {
        check: Opt<Expr>,
        ..details: CheckDetails,
    }
}

impl CheckOptions {
    /// A check that comes first needs no `check =`.
    fn from_list(key: &Ident, tokens: &TokenStream) -> syn::Result<Self> {
        let mut parts = Vec::from_iter(tokens.clone());
        parts.pop_if(|last| is_punct(last, ","));
        if let [.., comma, TokenTree::Literal(text)] = &parts[..]
            && is_punct(comma, ",")
        {
            return Err(error(text.span(), format!("a message needs its name; write `message = {text}`")));
        }
        let tokens = if starts_with_key(tokens) { tokens } else { &quote_spanned!(key.span()=> check = #tokens) };
        let is_call = |entry: &Entry| {
            matches!(entry.form, Form::List(_)) && !CheckList::keys().iter().any(|key| entry.key == key)
        };
        if let Some(second) = entries::split(tokens.clone(), &mut Errors::default()).iter().find(|entry| is_call(entry))
        {
            let message = "an `invariant` has one check, and it comes first; move this to the front, or to an `invariant` of its own";
            return Err(error(second.key.span(), message));
        }
        let CheckList { check, details } = nested(tokens)?;
        Ok(Self { check: mandatory(check, "check", key)?.value, details })
    }
}

fn starts_with_key(tokens: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let is_assignment = |rest: &[TokenTree]| matches!(rest, [TokenTree::Ident(_), equals, next, ..] if is_punct(equals, "=") && !is_punct(next, "="));
    let has_check = |at: usize| is_assignment(&tokens[at..]) && tokens[at].to_string() == "check";
    is_assignment(&tokens)
        || (matches!(&tokens[..], [TokenTree::Ident(_), comma, ..] if is_punct(comma, ","))
            && (2..tokens.len()).any(has_check))
}

value! {
    CheckOptions as key, [" = |value| ..", "(check = .., message = \"..\")"],
    Assigned(expr) => Ok(Self { check: (**expr).clone(), details: CheckDetails::default() }),
    List(tokens) => Self::from_list(key, tokens),
}

/// A string literal, or a constant or macro call that gives one.
#[derive(Clone)]
pub(crate) struct Text(pub(crate) Expr);

value! {
    Text, [" = \"..\""],
    Assigned(expr) => match peel_expr(expr) {
        Expr::Macro(call) if call.mac.path.is_ident("format") => {
            Err(error(call.mac.path.span(), "this text is fixed at compile time; for one with a value in it, let the check return `Err(format!(..))`"))
        }
        Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }) | Expr::Path(_) | Expr::Macro(_) => Ok(Self((**expr).clone())),
        _ => return None,
    },
}
