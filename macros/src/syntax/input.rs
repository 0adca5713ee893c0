//! Parses a macro's input without changing what it means.
//!
//! rustc ignores the invisible group around a `$e:expr` once a procedural macro has taken it apart, so that
//! `2 * $e` with `1 + 2` would become 4. Function bodies are therefore passed on unread, which is also faster,
//! and elsewhere such a group becomes parentheses.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, ImplItem, ImplItemFn, ItemFn, ItemImpl, Stmt};

use super::names::synthetic;

/// The tokens with parentheses for each expression that a `macro_rules!` has put among operators.
pub(crate) fn keep_precedence(tokens: TokenStream) -> TokenStream {
    parenthesize(&tokens, true).unwrap_or(tokens)
}

/// `None` if nothing changes. Braces directly in `tokens` are entered only with `enters_braces`.
fn parenthesize(tokens: &TokenStream, enters_braces: bool) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut has_changed = false;
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else { continue };
        let (mut delimiter, mut span) = (group.delimiter(), group.span());
        if delimiter == Delimiter::Brace && !enters_braces {
            continue;
        }
        let inner = parenthesize(&group.stream(), enters_braces || delimiter != Delimiter::None);
        if delimiter == Delimiter::None && !stands_alone(&tokens, index) && has_operator(group) {
            (delimiter, span) = (Delimiter::Parenthesis, synthetic(span));
        } else if inner.is_none() {
            continue;
        }
        let mut changed = Group::new(delimiter, inner.unwrap_or_else(|| group.stream()));
        changed.set_span(span);
        tokens[index] = TokenTree::Group(changed);
        has_changed = true;
    }
    has_changed.then(|| tokens.into_iter().collect())
}

fn stands_alone(tokens: &[TokenTree], index: usize) -> bool {
    let is_one_of =
        |token: &TokenTree, marks: &str| matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()));
    let starts = match &tokens[..index] {
        [.., TokenTree::Punct(joined), _] if joined.spacing() == Spacing::Joint => false,
        before => before.last().is_none_or(|last| is_one_of(last, ",;=:")),
    };
    starts && tokens.get(index + 1).is_none_or(|next| is_one_of(next, ",;"))
}

fn has_operator(group: &Group) -> bool {
    use Expr::{Binary, Cast, Closure, Range, Reference, Unary};
    matches!(syn::parse2(group.stream()), Ok(Binary(_) | Cast(_) | Closure(_) | Range(_) | Reference(_) | Unary(_)))
}

pub(crate) fn parse_function(tokens: TokenStream) -> syn::Result<ItemFn> {
    let ImplItemFn { attrs, vis, modifiers, sig, block } =
        function.parse2(parenthesize(&tokens, false).unwrap_or(tokens))?;
    Ok(ItemFn { attrs, vis, modifiers, sig, block: Box::new(block) })
}

pub(crate) fn parse_impl(tokens: TokenStream) -> syn::Result<ItemImpl> {
    let mut header: Vec<TokenTree> = visible(tokens).collect();
    let mut body = TokenStream::new();
    if let Some(TokenTree::Group(braces)) = header.last_mut() {
        body = braces.stream();
        let mut empty = Group::new(braces.delimiter(), TokenStream::new());
        empty.set_span(braces.span());
        *braces = empty;
    }
    let mut block: ItemImpl = syn::parse2(keep_precedence(header.into_iter().collect()))?;
    let items = |input: ParseStream<'_>| {
        block.attrs.extend(input.call(Attribute::parse_inner)?);
        while !input.is_empty() {
            let attempt = input.fork();
            let method = function(&attempt).inspect(|_| input.advance_to(&attempt));
            block.items.push(method.map(ImplItem::Fn).or_else(|_| input.parse())?);
        }
        Ok(())
    };
    items.parse2(parenthesize(&body, false).unwrap_or(body))?;
    Ok(block)
}

fn function(input: ParseStream<'_>) -> syn::Result<ImplItemFn> {
    let (mut attrs, vis, sig) = (input.call(Attribute::parse_outer)?, input.parse()?, input.parse()?);
    let body = match visible(input.parse::<TokenTree>()?.into()).next() {
        Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => body,
        _ => return Err(input.error("expected a function's body")),
    };
    let mut statements = body.stream();
    if matches!(body.stream().into_iter().next(), Some(TokenTree::Punct(pound)) if pound.as_char() == '#') {
        let split = |input: ParseStream<'_>| Ok((input.call(Attribute::parse_inner)?, input.parse()?));
        let (inner, rest): (Vec<Attribute>, TokenStream) = split.parse2(keep_precedence(statements))?;
        attrs.extend(inner);
        statements = rest;
    }
    let stmts = vec![Stmt::Expr(Expr::Verbatim(statements), None)];
    let block = syn::Block { brace_token: syn::token::Brace(body.delim_span()), stmts };
    Ok(ImplItemFn { attrs, vis, modifiers: Default::default(), sig, block })
}

/// The tokens inside any invisible groups around them all.
fn visible(tokens: TokenStream) -> std::vec::IntoIter<TokenTree> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => visible(group.stream()),
        _ => tokens.into_iter(),
    }
}
