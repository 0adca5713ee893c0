//! Lets an editor offer our options: each key that was written becomes an import from a module of
//! all that fit there.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::given::KnownKeys;
use super::item::ItemOptions;
use super::member::MemberOptions;
use crate::syntax::{is_editor, is_punct};

/// `arguments` are those of an attribute macro. It must come first in the output, which may differ
/// after it.
pub(crate) fn completions(arguments: Option<&TokenStream>, item: &TokenStream) -> TokenStream {
    if !is_editor() {
        return TokenStream::new();
    }
    let has_word = |word: &str| {
        item.clone()
            .into_iter()
            .any(|token| matches!(token, TokenTree::Ident(ident) if ident == word))
    };
    let mut lists = Lists {
        item: Vec::from_iter(arguments.cloned()),
        member: Vec::new(),
        has_bodies: has_word("fn") || has_word("impl"),
    };
    lists.search(
        item.clone(),
        if has_word("enum") || (has_word("impl") && !has_word("fn")) {
            2
        } else {
            1
        },
    );
    let item = imports::<ItemOptions>(&lists.item);
    let member = imports::<MemberOptions>(&lists.member);
    quote!(#item #member)
}

/// What is inside each `#[builder(..)]`.
struct Lists {
    item: Vec<TokenStream>,
    member: Vec<TokenStream>,
    has_bodies: bool,
}

impl Lists {
    /// The members are `depth` groups further in.
    fn search(&mut self, tokens: TokenStream, depth: u8) {
        for token in tokens {
            let TokenTree::Group(group) = token else {
                continue;
            };
            match (group.delimiter(), &Vec::from_iter(group.stream())[..]) {
                (Delimiter::Bracket, [.., TokenTree::Ident(name), TokenTree::Group(list)])
                    if name == "builder" =>
                {
                    if depth == 0 {
                        &mut self.member
                    } else {
                        &mut self.item
                    }
                    .push(list.stream());
                }
                (Delimiter::Brace, _) if depth == 1 && self.has_bodies => {}
                (Delimiter::Brace | Delimiter::Parenthesis, _) if depth > 0 => {
                    self.search(group.stream(), depth - 1)
                }
                _ => {}
            }
        }
    }
}

fn imports<T: KnownKeys>(lists: &[TokenStream]) -> TokenStream {
    let is_name = |key: &str| key != "crate" && key != "const";
    let known = T::KEYS
        .iter()
        .filter(|key| is_name(key))
        .map(|key| Ident::new(key, Span::call_site()));
    let imports = lists.iter().map(|list| {
        let tokens = Vec::from_iter(list.clone());
        // A comma may also stand between a closure's parameters, whose names must keep their
        // meaning.
        let starts = tokens
            .split(|token| is_punct(token, ","))
            .filter_map(|entry| match entry {
                [TokenTree::Ident(key), rest @ ..]
                    if !rest.first().is_some_and(|next| is_punct(next, "|:")) =>
                {
                    Some(key)
                }
                _ => None,
            });
        let written = starts.filter(|key| is_name(&key.to_string()));
        quote!({ use options::{#(#written,)*}; })
    });
    quote!(const _: () = { mod options { #(pub mod #known {})* } #(#imports)* };)
}
