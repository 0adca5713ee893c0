//! Splits the inside of an attribute into its entries, for darling to read.
//!
//! darling's own splitter stops at the first mistake, and at `error = A<B, C>` or `!default`.

use darling::ast::NestedMeta;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, MacroDelimiter, Meta, MetaList, MetaNameValue, Token, Type, token};

use crate::errors::{Errors, error};
use crate::syntax::{as_written, complete_accesses, is_editor, is_punct, spell_fragments};

/// One option as it was written. Its path is a single name.
#[derive(Clone)]
pub(crate) struct Entry(Meta);

/// What stands with an entry's key.
#[derive(Clone, Copy)]
pub(super) enum Written<'a> {
    /// `key`
    Word,
    /// `!key`, which only typed-builder has. `Meta` has no such form, so it is stored as `key[]`.
    Negated,
    /// `key = value`
    Assigned(&'a Expr),
    /// `key(..)`
    Parens(&'a TokenStream),
    /// `key { .. }`
    Braces(&'a TokenStream),
}

impl<'a> Written<'a> {
    pub(super) fn of(meta: &'a Meta) -> Self {
        match meta {
            Meta::Path(_) => Self::Word,
            Meta::NameValue(pair) => Self::Assigned(&pair.value),
            Meta::List(list) => match list.delimiter {
                MacroDelimiter::Paren(_) => Self::Parens(&list.tokens),
                MacroDelimiter::Brace(_) => Self::Braces(&list.tokens),
                MacroDelimiter::Bracket(_) => Self::Negated,
            },
        }
    }
}

pub(super) fn key(meta: &Meta) -> &Ident {
    &meta.path().segments[0].ident
}

impl Entry {
    pub(super) fn new(key: Ident, written: Written<'_>) -> Self {
        let span = key.span();
        let (delimiter, tokens) = match written {
            Written::Word => return Self(Meta::Path(key.into())),
            Written::Assigned(value) => return Self::assigned(key, value.clone()),
            Written::Negated => (
                MacroDelimiter::Bracket(token::Bracket(span)),
                TokenStream::new(),
            ),
            Written::Parens(tokens) => (MacroDelimiter::Paren(token::Paren(span)), tokens.clone()),
            Written::Braces(tokens) => (MacroDelimiter::Brace(token::Brace(span)), tokens.clone()),
        };
        Self(Meta::List(MetaList {
            path: key.into(),
            delimiter,
            tokens,
        }))
    }

    fn assigned(key: Ident, value: Expr) -> Self {
        Self(Meta::NameValue(MetaNameValue {
            eq_token: Token![=](key.span()),
            path: key.into(),
            value,
        }))
    }

    pub(crate) fn key(&self) -> &Ident {
        key(&self.0)
    }

    pub(crate) fn is_among(&self, keys: &[&str]) -> bool {
        keys.contains(&&*self.key().to_string())
    }

    pub(super) fn written(&self) -> Written<'_> {
        Written::of(&self.0)
    }

    /// As the user wrote it.
    pub(crate) fn text(&self) -> String {
        let key = self.key();
        match self.written() {
            Written::Word => key.to_string(),
            Written::Negated => format!("!{key}"),
            Written::Assigned(value) => format!("{key} = {}", as_written(value)),
            Written::Parens(inner) => format!("{key}({})", as_written(inner)),
            Written::Braces(inner) => format!("{key} {{ {} }}", as_written(inner)),
        }
    }

    /// The entries in its parentheses, less those that are malformed.
    pub(crate) fn inner(&self) -> Vec<Self> {
        match self.written() {
            Written::Parens(tokens) => split(tokens.clone(), &mut Errors::default()),
            _ => Vec::new(),
        }
    }
}

impl From<Entry> for NestedMeta {
    fn from(Entry(meta): Entry) -> Self {
        Self::Meta(meta)
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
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
    let tokens = if is_editor() {
        complete_accesses(tokens)
    } else {
        tokens
    };
    let outcome = parser.parse2(with_final_comma(spell_fragments(tokens)));
    errors.keep(outcome);
    entries
}

/// If the last value is incomplete, the error then points at it, and not at the whole attribute.
fn with_final_comma(tokens: TokenStream) -> TokenStream {
    let span = match Vec::from_iter(tokens.clone()).last() {
        Some(last) if is_punct(last, ",") => return tokens,
        Some(last) => last.span(),
        None => Span::call_site(),
    };
    quote_spanned!(span=> #tokens,)
}

fn entry(input: ParseStream<'_>) -> syn::Result<Entry> {
    if input.peek(Token![fn]) && input.peek2(Ident::peek_any) {
        return function_entry(input);
    }
    let start = input.span();
    let is_negated = input.parse::<Option<Token![!]>>()?.is_some();
    let key = input.call(Ident::parse_any);
    let key = key.map_err(|_| {
        error(
            start,
            "expected the name of an option, such as `into` or `default`",
        )
    })?;
    if is_negated {
        Ok(Entry::new(key, Written::Negated))
    } else if let Some(equals) = input.parse::<Option<Token![=]>>()? {
        if input.is_empty() || input.peek(Token![,]) {
            return Err(error(
                equals.span,
                format!("expected a value after `{key} =`"),
            ));
        }
        value(&key, input).map(|value| Entry::assigned(key, value))
    } else if input.peek(token::Paren) || input.peek(token::Brace) {
        let group: Group = input.parse()?;
        let written = if group.delimiter() == Delimiter::Brace {
            Written::Braces
        } else {
            Written::Parens
        };
        Ok(Entry::new(key, written(&group.stream())))
    } else {
        Ok(Entry::new(key, Written::Word))
    }
}

/// Reads typed-builder's `fn transform(..) { .. }` as `transform = |..| { .. }`, which means the
/// same there.
fn function_entry(input: ParseStream<'_>) -> syn::Result<Entry> {
    let signature: syn::Signature = input.parse()?;
    let body: Group = input.parse()?;
    if !signature.generics.params.is_empty() {
        return Err(error(
            signature.ident.span(),
            "this is another crate's spelling; write `with = |value: impl SomeTrait| ..`, as a closure has no type parameters",
        ));
    }
    let inputs = &signature.inputs;
    // The bars stand where the parentheses stood, so that the hint has no space inside them.
    let open = Token![|](signature.paren_token.span.open());
    let close = Token![|](signature.paren_token.span.close());
    let closure = syn::parse2(quote_spanned!(body.span()=> #open #inputs #close #body))?;
    Ok(Entry::assigned(signature.ident, closure))
}

/// A type is passed on as `Expr::Verbatim`. Only the key tells that `A<B, C>` is not two
/// comparisons.
fn value(key: &Ident, input: ParseStream<'_>) -> syn::Result<Expr> {
    if (key == "error" || key == "errors" || key == "into" || key == "returns")
        && !input.peek(syn::Lit)
    {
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
        && (ahead.is_empty()
            || ahead.peek(Token![,])
            || ahead.peek(Token![=])
            || ahead.peek(token::Paren))
}
