//! Questions about raw tokens.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::names::unraw;

/// Whether the token is one of the characters in `marks`.
pub(crate) fn is_punct(token: &TokenTree, marks: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}

pub(super) fn is_brace(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether the word stands anywhere in the code, whatever it means there.
pub(crate) fn mentions(code: &dyn ToTokens, word: &str) -> bool {
    fn search(tokens: TokenStream, word: &str) -> bool {
        for token in tokens {
            match token {
                TokenTree::Ident(ident) if ident == word => return true,
                TokenTree::Group(group) if search(group.stream(), word) => return true,
                _ => {}
            }
        }
        false
    }
    search(code.to_token_stream(), word)
}

/// A name for a type parameter that `code` does not use for anything.
pub(crate) fn fresh_param(mut name: String, code: &TokenStream) -> Ident {
    while mentions(code, &name) {
        name.push('_');
    }
    Ident::new(&name, Span::mixed_site())
}

/// The words in the code that look like `T`, `T1` or `T_`.
pub(crate) fn type_like_words(code: &TokenStream) -> BTreeSet<String> {
    fn collect(tokens: TokenStream, words: &mut BTreeSet<String>) {
        for token in tokens {
            match token {
                TokenTree::Ident(ident) => {
                    let word = ident.to_string();
                    if matches!(
                        word.as_bytes(),
                        [b'A'..=b'Z'] | [b'A'..=b'Z', b'0'..=b'9' | b'_', ..] | [b'r', b'#', ..]
                    ) {
                        words.insert(unraw(&ident));
                    }
                }
                TokenTree::Group(group) => collect(group.stream(), words),
                _ => {}
            }
        }
    }
    let mut words = BTreeSet::new();
    collect(code.clone(), &mut words);
    words
}
