//! Parses a function or an `impl` block, and leaves the bodies of functions unread.
//!
//! That is faster, and a body that is not taken apart cannot change its meaning.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, ImplItem, ImplItemFn, ItemFn, ItemImpl, Stmt};

use super::fragments::{spell_fragments, spell_fragments_outside_bodies};
use super::tokens::is_punct;

pub(crate) fn parse_function(tokens: TokenStream) -> syn::Result<ItemFn> {
    let ImplItemFn {
        attrs,
        vis,
        modifiers,
        sig,
        block,
    } = function.parse2(spell_fragments_outside_bodies(tokens))?;
    Ok(ItemFn {
        attrs,
        vis,
        modifiers,
        sig,
        block: Box::new(block),
    })
}

pub(crate) fn parse_impl(tokens: TokenStream) -> syn::Result<ItemImpl> {
    let mut header = visible(tokens);
    let mut body = TokenStream::new();
    if let Some(TokenTree::Group(braces)) = header.last_mut() {
        body = braces.stream();
        let mut empty = Group::new(braces.delimiter(), TokenStream::new());
        empty.set_span(braces.span());
        *braces = empty;
    }
    let mut block: ItemImpl = syn::parse2(spell_fragments(header.into_iter().collect()))?;
    let items = |input: ParseStream<'_>| {
        block.attrs.append(&mut input.call(Attribute::parse_inner)?);
        while !input.is_empty() {
            let attempt = input.fork();
            if let Ok(method) = function(&attempt) {
                input.advance_to(&attempt);
                block.items.push(ImplItem::Fn(method));
            } else {
                block.items.push(input.parse()?);
            }
        }
        Ok(())
    };
    items.parse2(spell_fragments_outside_bodies(body))?;
    Ok(block)
}

fn function(input: ParseStream<'_>) -> syn::Result<ImplItemFn> {
    let mut attrs = input.call(Attribute::parse_outer)?;
    let vis = input.parse()?;
    let sig = input.parse()?;
    let body = match visible(input.parse::<TokenTree>()?.into())
        .into_iter()
        .next()
    {
        Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => body,
        _ => return Err(input.error("expected a function's body")),
    };
    let mut statements = body.stream();
    let mut start = body.stream().into_iter();
    if let (Some(pound), Some(bang)) = (start.next(), start.next())
        && is_punct(&pound, "#")
        && is_punct(&bang, "!")
    {
        let split =
            |input: ParseStream<'_>| Ok((input.call(Attribute::parse_inner)?, input.parse()?));
        let (inner, rest): (Vec<Attribute>, TokenStream) =
            split.parse2(spell_fragments(statements))?;
        attrs.extend(inner);
        statements = rest;
    }
    let stmts = vec![Stmt::Expr(Expr::Verbatim(statements), None)];
    let block = syn::Block {
        brace_token: syn::token::Brace(body.delim_span()),
        stmts,
    };
    Ok(ImplItemFn {
        attrs,
        vis,
        modifiers: Default::default(),
        sig,
        block,
    })
}

/// The tokens inside any invisible groups around them all.
fn visible(tokens: TokenStream) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            visible(group.stream())
        }
        _ => tokens,
    }
}
