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
        item: Vec::new(),
        member: Vec::new(),
        has_bodies: has_word("fn") || has_word("impl"),
    };
    lists.item.extend(arguments.cloned());
    lists.search(
        item.clone(),
        if has_word("enum") || (has_word("impl") && !has_word("fn")) {
            2
        } else {
            1
        },
    );
    let item = imports(ItemOptions::KEYS, &lists.item);
    let member = imports(MemberOptions::KEYS, &lists.member);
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

fn imports(known_keys: &[&str], lists: &[TokenStream]) -> TokenStream {
    let mut known = Vec::new();
    for key in known_keys {
        if can_be_imported(key) {
            known.push(Ident::new(key, Span::call_site()));
        }
    }
    let mut imports = Vec::new();
    for list in lists {
        let written = written_keys(list);
        imports.push(quote!({ use options::{#(#written,)*}; }));
    }
    quote!(const _: () = { mod options { #(pub mod #known {})* } #(#imports)* };)
}

fn written_keys(list: &TokenStream) -> Vec<Ident> {
    let tokens = Vec::from_iter(list.clone());
    let mut keys = Vec::new();
    for entry in tokens.split(|token| is_punct(token, ",")) {
        match entry {
            // A comma may also stand between a closure's parameters, whose names must keep their
            // meaning.
            [_, next, ..] if is_punct(next, "|:") => {}
            [TokenTree::Ident(key), ..] if can_be_imported(&key.to_string()) => {
                keys.push(key.clone())
            }
            _ => {}
        }
    }
    keys
}

fn can_be_imported(key: &str) -> bool {
    key != "crate" && key != "const"
}
