//! The half of `pattern!` that runs at compile time.

use proc_macro2::TokenStream;
use quote::quote;
use regex::Regex;
use syn::LitStr;

use crate::errors::{Errors, error};

/// The literal, and a pattern that matches the same but only a whole string.
pub(crate) fn anchored(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    match errors.keep(read(tokens)) {
        Some((written, anchored)) => quote!((#written, #anchored)),
        None => errors.into_macro_calls().into_iter().collect(),
    }
}

fn read(tokens: TokenStream) -> syn::Result<(LitStr, String)> {
    let with_comma = |input: syn::parse::ParseStream<'_>| {
        Ok((input.parse()?, input.parse::<Option<syn::Token![,]>>()?))
    };
    let (literal, _): (LitStr, _) =
        syn::parse::Parser::parse2(with_comma, tokens).map_err(|wrong| {
            error(
                wrong.span(),
                "`pattern!` takes one string literal; write `pattern!(\"[a-z]+\")`",
            )
        })?;
    let refuse = |wrong| {
        error(
            literal.span(),
            format!("this pattern is not valid; {wrong}"),
        )
    };
    let written = literal.value();
    // By itself first, or `a)(b` would pass.
    Regex::new(&written).map_err(refuse)?;
    let anchor = |end: &str| {
        let anchored = format!(r"\A(?:{written}{end})\z");
        Regex::new(&anchored).map(|_| anchored)
    };
    // Under `(?x)` a comment runs to the end of its line.
    let anchored = anchor("").or_else(|_| anchor("\n")).map_err(refuse)?;
    Ok((literal, anchored))
}
