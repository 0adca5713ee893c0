//! Splits the inside of an attribute into its entries.
//!
//! `syn::Meta` does not fit: keys may be keywords, values may be types, and one bad entry must not hide the rest.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token, Type, token};

use crate::errors::{Errors, error};
use crate::syntax::{as_written, complete_accesses, is_editor, is_punct, spell_fragments};

/// One option as it was written.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(super) key: Ident,
    pub(super) form: Form,
}

#[derive(Clone)]
pub(super) enum Form {
    /// `key`
    Word,
    /// `!key`, which only typed-builder has.
    Negated,
    /// `key = value`
    Assigned(Box<Expr>),
    /// `key(..)`
    List(TokenStream),
    /// `key { .. }`
    Block(TokenStream),
}

impl Entry {
    pub(crate) fn key(&self) -> &Ident {
        &self.key
    }

    /// As the user wrote it.
    pub(crate) fn text(&self) -> String {
        let key = &self.key;
        match &self.form {
            Form::Word => key.to_string(),
            Form::Negated => format!("!{key}"),
            Form::Assigned(value) => format!("{key} = {}", as_written(value)),
            Form::List(inner) => format!("{key}({})", as_written(inner)),
            Form::Block(inner) => format!("{key} {{ {} }}", as_written(inner)),
        }
    }

    /// The entries in its parentheses, less those that are malformed.
    pub(crate) fn inner(&self) -> Vec<Self> {
        match &self.form {
            Form::List(tokens) => split(tokens.clone(), &mut Errors::default()),
            _ => Vec::new(),
        }
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let key = &self.key;
        tokens.extend(match &self.form {
            Form::Word => quote!(#key),
            Form::Negated => quote!(!#key),
            Form::Assigned(value) => quote_spanned!(key.span()=> #key = #value),
            Form::List(inner) => quote_spanned!(key.span()=> #key(#inner)),
            Form::Block(inner) => quote_spanned!(key.span()=> #key { #inner }),
        });
    }
}

pub(super) fn split(tokens: TokenStream, errors: &mut Errors) -> Vec<Entry> {
    let mut entries = Vec::new();
    if tokens.is_empty() {
        return entries;
    }
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let attempt = input.fork();
            let Some(entry) = errors.keep(entry(&attempt)) else {
                skip_to_next_entry(input)?;
                continue;
            };
            input.advance_to(&attempt);
            entries.push(entry);
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                errors.at(input.span(), "expected `,` between two options");
                if !starts_entry(input) {
                    skip_to_next_entry(input)?;
                }
            }
        }
        Ok(())
    };
    let tokens = if is_editor() { complete_accesses(tokens) } else { tokens };
    let outcome = parser.parse2(with_final_comma(spell_fragments(tokens)));
    errors.keep(outcome);
    entries
}

/// If the last value is incomplete, the error then points at it, and not at the whole attribute.
fn with_final_comma(tokens: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    if !tokens.last().is_some_and(|last| is_punct(last, ",")) {
        tokens.extend(quote_spanned!(tokens.last().map_or_else(Span::call_site, TokenTree::span)=> ,));
    }
    tokens.into_iter().collect()
}

fn entry(input: ParseStream<'_>) -> syn::Result<Entry> {
    let start = input.span();
    let is_negated = input.parse::<Option<Token![!]>>()?.is_some();
    let key = input.call(Ident::parse_any);
    let key = key.map_err(|_| error(start, "expected the name of an option, such as `into` or `default`"))?;
    let form = if is_negated {
        Form::Negated
    } else if let Some(equals) = input.parse::<Option<Token![=]>>()? {
        if input.is_empty() || input.peek(Token![,]) {
            return Err(error(equals.span, format!("expected a value after `{key} =`")));
        }
        Form::Assigned(Box::new(value(&key, input)?))
    } else if input.peek(token::Paren) || input.peek(token::Brace) {
        let group: Group = input.parse()?;
        if group.delimiter() == Delimiter::Brace { Form::Block(group.stream()) } else { Form::List(group.stream()) }
    } else {
        Form::Word
    };
    Ok(Entry { key, form })
}

/// A type is passed on as `Expr::Verbatim`. Only the key tells that `A<B, C>` is not two comparisons.
fn value(key: &Ident, input: ParseStream<'_>) -> syn::Result<Expr> {
    if (key == "error" || key == "errors" || key == "into" || key == "returns") && !input.peek(syn::Lit) {
        return Ok(Expr::Verbatim(input.parse::<Type>()?.into_token_stream()));
    }
    input.parse()
}

/// Skips the commas inside a malformed value too.
fn skip_to_next_entry(input: ParseStream<'_>) -> syn::Result<()> {
    while !input.is_empty() {
        if is_punct(&input.parse()?, ",") && starts_entry(input) {
            break;
        }
    }
    Ok(())
}

fn starts_entry(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.call(Ident::parse_any).is_ok()
        && (ahead.is_empty() || ahead.peek(Token![,]) || ahead.peek(Token![=]) || ahead.peek(token::Paren))
}
