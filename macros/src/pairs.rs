//! The entries of a `map!`. `macro_rules!` cannot read them, as it allows no `:` after an
//! expression.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token};

use crate::errors::error;
use crate::syntax::spell_fragments;

/// An array of converted pairs, from the facade's `$crate` and the entries.
pub(crate) fn pairs(tokens: TokenStream) -> TokenStream {
    let array = |input: ParseStream<'_>| {
        let facade: TokenTree = input.parse()?;
        let into = quote!(#facade::__private::Into::into);
        let mut pairs = Vec::new();
        while !input.is_empty() {
            let (key, value) = entry(input)?;
            pairs.push(quote!((#into(#key), #into(#value))));
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(quote!([#(#pairs),*]))
    };
    array
        .parse2(spell_fragments(tokens))
        .unwrap_or_else(syn::Error::into_compile_error)
}

fn entry(input: ParseStream<'_>) -> syn::Result<(Expr, Expr)> {
    let start = input.span();
    let key = input.parse()?;
    if input.parse::<Option<Token![:]>>()?.is_none() {
        return Err(error(
            if input.is_empty() {
                start
            } else {
                input.span()
            },
            "an entry of `map!` is `key: value`",
        ));
    }
    Ok((key, input.parse()?))
}
