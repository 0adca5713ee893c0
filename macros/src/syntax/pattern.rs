//! Matches a type against the pattern of an `on(..)`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{GenericArgument, PathArguments, Type, TypeParamBound};

use super::types::peel;

/// Compares the two as written. `_` in the pattern stands for any type, and lifetimes do not count.
pub(crate) fn type_matches(pattern: &Type, ty: &Type) -> bool {
    match (peel(pattern), peel(ty)) {
        (Type::Infer(_), _) => true,
        // The usual mismatch, found without printing either type.
        (Type::Path(a), Type::Path(b)) if a.path.segments[0].ident != b.path.segments[0].ident => {
            a.qself.is_some() && words_match(&spell(pattern), &spell(ty))
        }
        (a, b) => a == b || words_match(&spell(a), &spell(b)),
    }
}

fn words_match(pattern: &[String], ty: &[String]) -> bool {
    match (pattern, ty) {
        ([wildcard, rest @ ..], _) if wildcard == "_" => words_match(rest, &ty[type_length(ty)..]),
        ([expected, pattern @ ..], [found, ty @ ..]) => expected == found && words_match(pattern, ty),
        _ => pattern.is_empty() && ty.is_empty(),
    }
}

/// How many words the type at the start of `words` has.
fn type_length(words: &[String]) -> usize {
    let mut depth = 0_usize;
    for (index, word) in words.iter().enumerate() {
        match word.as_str() {
            "<" | "(" => depth += 1,
            ">" | ")" | "," | ";" | "as" if depth == 0 => return index,
            ">" | ")" => depth -= 1,
            _ => {}
        }
    }
    words.len()
}

fn spell(ty: &Type) -> Vec<String> {
    let mut ty = ty.clone();
    Normalize.visit_type_mut(&mut ty);
    let mut words = Vec::new();
    flatten(ty.into_token_stream(), &mut words);
    words
}

fn flatten(tokens: TokenStream, words: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream(), words),
            TokenTree::Group(group) => {
                words.extend(["(".to_owned(), format!("{:?}", group.delimiter())]);
                flatten(group.stream(), words);
                words.push(")".to_owned());
            }
            TokenTree::Punct(punct) if punct.as_char() == '>' && words.last().is_some_and(|last| last == "-") => {
                words.push("->".to_owned());
            }
            _ => words.push(token.to_string()),
        }
    }
}

/// Removes lifetimes, parentheses and optional punctuation.
struct Normalize;

impl VisitMut for Normalize {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        *ty = peel(ty).clone();
        match ty {
            Type::Reference(reference) => reference.lifetime = None,
            Type::Tuple(tuple) => tuple.elems = tuple.elems.iter().cloned().collect(),
            Type::TraitObject(syn::TypeTraitObject { bounds, .. })
            | Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
                *bounds =
                    bounds.iter().filter(|bound| !matches!(bound, TypeParamBound::Lifetime(_))).cloned().collect();
            }
            _ => {}
        }
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_path_arguments_mut(&mut self, arguments: &mut PathArguments) {
        if let PathArguments::AngleBracketed(list) = arguments {
            list.colon2_token = None;
            list.args = list.args.iter().filter(|arg| !matches!(arg, GenericArgument::Lifetime(_))).cloned().collect();
            if list.args.is_empty() {
                *arguments = PathArguments::None;
            }
        }
        visit_mut::visit_path_arguments_mut(self, arguments);
    }
}
