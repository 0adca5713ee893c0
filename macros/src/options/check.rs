//! The options of one `invariant`.

use darling::{FromMeta, Result};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Expr, Lit};

use super::entries::{self, Written};
use super::given::{Given, KnownKeys, Opt, Value, read_list, wrong_form};
use crate::errors::{Errors, error};
use crate::syntax::{is_punct, peel_expr};

#[derive(Clone)]
pub(crate) struct CheckOptions {
    pub(crate) check: Expr,
    pub(crate) details: CheckDetails,
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct CheckDetails {
    pub(crate) message: Opt<Text>,
    pub(crate) code: Opt<Text>,
    pub(crate) each: Opt<()>,
    pub(crate) each_key: Opt<()>,
    pub(crate) each_value: Opt<()>,
}

#[derive(FromMeta)]
struct CheckList {
    check: Given<Expr>,
    #[darling(flatten)]
    details: CheckDetails,
}

impl KnownKeys for CheckList {
    const KEYS: &[&str] = &["check", "message", "code", "each", "each_key", "each_value"];
}

impl Value for CheckOptions {
    const USAGE: &[&str] = &[" = |value| ..", "(check = .., message = \"..\")"];

    fn assigned(expr: &Expr) -> Result<Self> {
        Ok(Self {
            check: expr.clone(),
            details: CheckDetails::default(),
        })
    }

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        refuse_unnamed_message(tokens)?;
        // A check that comes first needs no `check =`.
        let tokens = if starts_with_key(tokens) {
            tokens
        } else {
            &quote_spanned!(key.span()=> check = #tokens)
        };
        let CheckList { check, details } =
            read_list(key, tokens).map_err(|wrong| second_check(tokens).unwrap_or(wrong))?;
        Ok(Self {
            check: check.value,
            details,
        })
    }
}

fn refuse_unnamed_message(tokens: &TokenStream) -> syn::Result<()> {
    let mut parts = Vec::from_iter(tokens.clone());
    parts.pop_if(|last| is_punct(last, ","));
    match &parts[..] {
        [.., comma, TokenTree::Literal(text)] if is_punct(comma, ",") => Err(error(
            text.span(),
            format!("a message needs its name; write `message = {text}`"),
        )),
        _ => Ok(()),
    }
}

/// The error for a call that stands where an option should.
fn second_check(tokens: &TokenStream) -> Option<darling::Error> {
    for entry in entries::split(tokens.clone(), &mut Errors::default()) {
        if matches!(entry.written(), Written::Parens(_)) && !CheckList::knows(entry.key()) {
            let message = "an `invariant` has one check, and it comes first; move this to the front, or to an `invariant` of its own";
            return Some(error(entry.key().span(), message).into());
        }
    }
    None
}

fn starts_with_key(tokens: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let is_assignment = |rest: &[TokenTree]| matches!(rest, [TokenTree::Ident(_), equals, next, ..] if is_punct(equals, "=") && !is_punct(next, "="));
    let has_check = |at: usize| is_assignment(&tokens[at..]) && tokens[at].to_string() == "check";
    is_assignment(&tokens)
        || (matches!(&tokens[..], [TokenTree::Ident(_), comma, ..] if is_punct(comma, ","))
            && (2..tokens.len()).any(has_check))
}

/// A string literal, or a constant or macro call that gives one.
#[derive(Clone)]
pub(crate) struct Text(pub(crate) Expr);

impl Value for Text {
    const USAGE: &[&str] = &[" = \"..\""];

    fn assigned(expr: &Expr) -> Result<Self> {
        match peel_expr(expr) {
            Expr::Macro(call) if call.mac.path.is_ident("format") => {
                let message = "this text is fixed at compile time; \
                               for one with a value in it, let the check return `Err(format!(..))`";
                Err(error(call.mac.path.span(), message).into())
            }
            Expr::Lit(syn::ExprLit {
                lit: Lit::Str(_), ..
            })
            | Expr::Path(_)
            | Expr::Macro(_) => Ok(Self(expr.clone())),
            _ => Err(wrong_form()),
        }
    }
}
