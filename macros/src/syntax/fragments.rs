//! Spells out the fragments that a `macro_rules!` has put into a macro's input.
//!
//! `$e:expr` and its like arrive in an invisible group. rustc ignores that group once a procedural
//! macro has handled it, so `2 * $e` with `1 + 2` would become 4. Here each fragment gets the
//! parentheses that it needs, before syn sees it. Tokens that are never taken apart keep their
//! groups, so macro calls and attributes are not entered.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::Parser;
use syn::{Expr, Pat, Type};

use super::names::{is_keyword, synthetic};
use super::tokens::{is_brace, is_punct};
use super::types::with_turbofish;

pub(crate) fn spell_fragments(tokens: TokenStream) -> TokenStream {
    spell(&tokens, Bodies::Entered).unwrap_or(tokens)
}

/// For a function, or the items of an `impl` block, whose bodies are passed on unread.
pub(super) fn spell_fragments_outside_bodies(tokens: TokenStream) -> TokenStream {
    spell(&tokens, Bodies::Skipped).unwrap_or(tokens)
}

/// For one level of a macro's input that has to be taken apart. Each fragment stays one token tree.
pub(super) fn delimit_fragments(tokens: &mut [TokenTree]) {
    for index in 0..tokens.len() {
        if let TokenTree::Group(group) = &tokens[index]
            && group.delimiter() == Delimiter::None
            && needs_parentheses(&group.stream(), &tokens[..index], &tokens[index + 1..])
        {
            tokens[index] = parenthesized(group.stream(), group);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Bodies {
    Entered,
    Skipped,
}

/// `None` if there is no fragment.
fn spell(tokens: &TokenStream, bodies: Bodies) -> Option<TokenStream> {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut changes: Vec<(usize, TokenStream)> = Vec::new();
    let mut awaits_body = false;
    for (index, token) in tokens.iter().enumerate() {
        let before = &tokens[..index];
        let after = &tokens[index + 1..];
        let TokenTree::Group(group) = token else {
            awaits_body |= bodies == Bodies::Skipped && starts_function(token, after);
            continue;
        };
        let is_argument = || after.first().is_some_and(|next| is_punct(next, ">,"));
        if awaits_body && is_block(group) && !is_argument() {
            awaits_body = false;
        } else if group.delimiter() == Delimiter::None {
            let inner = spell(&group.stream(), bodies).unwrap_or_else(|| group.stream());
            changes.push((index, fragment(inner, group, before, after)));
        } else if !is_passed_on(before)
            && let Some(inner) = spell(&group.stream(), Bodies::Entered)
        {
            let mut changed = Group::new(group.delimiter(), inner);
            changed.set_span(group.span());
            changes.push((index, changed.into_token_stream()));
        }
    }
    if changes.is_empty() {
        return None;
    }
    let mut spelled = TokenStream::new();
    let mut unchanged_from = 0;
    for (index, changed) in &changes {
        spelled.append_all(&tokens[unchanged_from..*index]);
        changed.to_tokens(&mut spelled);
        unchanged_from = index + 1;
    }
    spelled.append_all(&tokens[unchanged_from..]);
    Some(spelled)
}

fn starts_function(token: &TokenTree, after: &[TokenTree]) -> bool {
    matches!((token, after), (TokenTree::Ident(keyword), [TokenTree::Ident(_), ..]) if keyword == "fn")
}

/// Braces, or a `$b:block`.
fn is_block(group: &Group) -> bool {
    match group.delimiter() {
        Delimiter::None => {
            matches!(&group.stream().into_iter().collect::<Vec<_>>()[..], [one] if is_brace(one))
        }
        delimiter => delimiter == Delimiter::Brace,
    }
}

/// Whether the group after these tokens is an attribute, or the input of a macro.
fn is_passed_on(before: &[TokenTree]) -> bool {
    match before {
        [.., pound] if is_punct(pound, "#") => true,
        [.., TokenTree::Ident(name), bang] if is_punct(bang, "!") => !is_keyword(&name.to_string()),
        [.., pound, bang] if is_punct(bang, "!") => is_punct(pound, "#"),
        [.., TokenTree::Ident(name), bang, TokenTree::Ident(_)] => {
            is_punct(bang, "!") && name == "macro_rules"
        }
        _ => false,
    }
}

fn fragment(
    inner: TokenStream,
    group: &Group,
    before: &[TokenTree],
    after: &[TokenTree],
) -> TokenStream {
    if needs_parentheses(&inner, before, after) {
        return parenthesized(inner, group).into();
    }
    // A `$p:path` such as `Point<u8>` may stand in an expression, where the same tokens would be
    // comparisons.
    let may_be_value = before.last().is_some_and(|last| is_punct(last, "="))
        || matches!(after, [TokenTree::Group(next), ..] if next.delimiter() != Delimiter::None);
    if may_be_value && let Ok(path) = syn::parse2(inner.clone()) {
        return with_turbofish(path).into_token_stream();
    }
    inner
}

fn parenthesized(inner: TokenStream, original: &Group) -> TokenTree {
    let mut group = Group::new(Delimiter::Parenthesis, inner);
    group.set_span(synthetic(original.span()));
    group.into()
}

/// The tokens do not say whether the fragment is a type, an expression or a pattern. Parentheses
/// suit all three.
fn needs_parentheses(inner: &TokenStream, before: &[TokenTree], after: &[TokenTree]) -> bool {
    if stands_alone(before, after) {
        return false;
    }
    match (
        syn::parse2::<Type>(inner.clone()).ok(),
        syn::parse2::<Expr>(inner.clone()).ok(),
    ) {
        (_, Some(expr)) if expr_can_come_apart(&expr, inner, after) => true,
        (Some(ty), _) => type_can_come_apart(&ty, before, after),
        (None, Some(_)) => false,
        (None, None) => {
            matches!(
                Pat::parse_multi.parse2(inner.clone()),
                Ok(Pat::Or(_) | Pat::Ident(_) | Pat::Reference(_))
            )
        }
    }
}

fn stands_alone(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let starts = match before {
        [.., TokenTree::Punct(joined), _] if joined.spacing() == Spacing::Joint => false,
        _ => before.last().is_none_or(|last| is_punct(last, ",;=:")),
    };
    starts && after.first().is_none_or(|next| is_punct(next, ",;"))
}

fn expr_can_come_apart(expr: &Expr, tokens: &TokenStream, after: &[TokenTree]) -> bool {
    let is_called =
        matches!(after, [TokenTree::Group(next), ..] if next.delimiter() == Delimiter::Parenthesis);
    // In `if $e {`, the braces of a struct literal would be taken for the block.
    let has_braces = || tokens.clone().into_iter().any(|token| is_brace(&token));
    match expr {
        // A range pattern takes `-1`, but not `(-1)`.
        Expr::Unary(unary)
            if matches!((unary.op, &*unary.expr), (syn::UnOp::Neg(_), Expr::Lit(_))) =>
        {
            starts_with_dot(after)
        }
        Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Int(_) | syn::Lit::Float(_),
            ..
        }) => starts_with_dot(after) && tokens.to_string().starts_with('-'),
        Expr::Field(_) => is_called || has_braces(),
        Expr::Await(_) | Expr::Call(_) | Expr::Index(_) | Expr::MethodCall(_) | Expr::Try(_) => {
            has_braces()
        }
        Expr::Assign(_)
        | Expr::Binary(_)
        | Expr::Break(_)
        | Expr::Cast(_)
        | Expr::Closure(_)
        | Expr::Range(_) => true,
        Expr::RawAddr(_)
        | Expr::Reference(_)
        | Expr::Return(_)
        | Expr::Struct(_)
        | Expr::Unary(_) => true,
        _ => false,
    }
}

/// A method call or a field follows, and not a range.
fn starts_with_dot(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [dot, next, ..] if is_punct(dot, ".") && !is_punct(next, "."))
}

fn type_can_come_apart(ty: &Type, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_followed_by = |marks| after.first().is_some_and(|next| is_punct(next, marks));
    match ty {
        Type::TraitObject(syn::TypeTraitObject { bounds, .. })
        | Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
            bounds.len() > 1 || is_followed_by("+")
        }
        // In `n as $t < 1`, the `<` would start the type's arguments.
        _ => {
            is_followed_by("<")
                && matches!(before, [.., TokenTree::Ident(keyword)] if keyword == "as")
        }
    }
}
