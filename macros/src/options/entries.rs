//! Splits the inside of an attribute into the entries that darling reads.
//!
//! darling cannot do this step: keys may be keywords, values may be types, and one bad entry must not hide the rest.

use darling::ast::NestedMeta;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Meta, Token, Type, token};

use crate::errors::Errors;

pub(super) fn split(tokens: TokenStream, errors: &mut Errors) -> Vec<NestedMeta> {
    let mut entries = Vec::new();
    if tokens.is_empty() {
        return entries;
    }
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let attempt = input.fork();
            match entry(&attempt) {
                Ok(meta) => {
                    input.advance_to(&attempt);
                    entries.push(NestedMeta::Meta(meta));
                    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                        errors.at(input.span(), "expected `,` between two options");
                        skip_entry(input, starts_entry(input))?;
                    }
                }
                Err(error) => {
                    errors.push(error);
                    skip_entry(input, false)?;
                }
            }
        }
        Ok(())
    };
    if let Err(error) = parser.parse2(tokens) {
        errors.push(error);
    }
    entries
}

/// [`split`] gives no other kind of entry.
pub(super) fn metas(entries: Vec<NestedMeta>) -> impl Iterator<Item = Meta> {
    entries.into_iter().filter_map(|entry| if let NestedMeta::Meta(meta) = entry { Some(meta) } else { None })
}

pub(super) fn key(entry: &Meta) -> &Ident {
    &entry.path().segments[0].ident
}

fn entry(input: ParseStream<'_>) -> syn::Result<Meta> {
    let start = input.span();
    let key = input.call(Ident::parse_any);
    let key = key.map_err(|_| syn::Error::new(start, "expected the name of an option, such as `into` or `default`"))?;
    if input.peek(Token![=]) {
        let eq_token: Token![=] = input.parse()?;
        if input.is_empty() || input.peek(Token![,]) {
            return Err(syn::Error::new(eq_token.span, format!("expected a value after `{key} =`")));
        }
        let value = value(&key, input).map_err(|error| {
            // At the end of the input syn has no token to point at.
            let ran_out = error.to_string().starts_with("unexpected end of input");
            syn::Error::new(if ran_out { key.span() } else { error.span() }, error)
        })?;
        return Ok(Meta::NameValue(syn::MetaNameValue { path: key.into(), eq_token, value }));
    }
    if input.peek(token::Paren) || input.peek(token::Brace) {
        let group: proc_macro2::Group = input.parse()?;
        let delimiter = match group.delimiter() {
            Delimiter::Brace => syn::MacroDelimiter::Brace(token::Brace(group.delim_span())),
            _ => syn::MacroDelimiter::Paren(token::Paren(group.delim_span())),
        };
        return Ok(Meta::List(syn::MetaList { path: key.into(), delimiter, tokens: group.stream() }));
    }
    Ok(Meta::Path(key.into()))
}

/// A type is passed on as `Expr::Verbatim`. Only the key tells that `A<B, C>` is not two comparisons.
fn value(key: &Ident, input: ParseStream<'_>) -> syn::Result<Expr> {
    if (key == "error" || key == "errors" || key == "into" || key == "returns") && !input.peek(syn::Lit) {
        return Ok(Expr::Verbatim(input.parse::<Type>()?.into_token_stream()));
    }
    input.parse()
}

/// Moves on to the next entry, past any commas inside this one's value.
fn skip_entry(input: ParseStream<'_>, mut done: bool) -> syn::Result<()> {
    while !done && !input.is_empty() {
        let token: TokenTree = input.parse()?;
        done = matches!(token, TokenTree::Punct(comma) if comma.as_char() == ',') && starts_entry(input);
    }
    Ok(())
}

fn starts_entry(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.call(Ident::parse_any).is_ok()
        && (ahead.is_empty() || ahead.peek(Token![,]) || ahead.peek(Token![=]) || ahead.peek(token::Paren))
}
