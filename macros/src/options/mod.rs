//! What the attributes say, with spans. Nothing is decided here.

mod advice;
mod entries;
mod item;
mod member;
mod serde;
mod signature;
mod value;
mod variant;

use darling::FromMeta;
use darling::ast::NestedMeta;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

pub(crate) use self::item::{BlockOptions, Bounds, Derives, DraftOptions, Executor, ItemOptions, On, Shape};
pub(crate) use self::member::{CheckOptions, GetterOptions, MemberOptions, SetterDoc};
pub(crate) use self::serde::{SerdeContainer, SerdeField};
pub(crate) use self::signature::SignatureOptions;
pub(crate) use self::value::{Given, Init, Names, Opt};
use crate::errors::Errors;

/// A set of options that stands directly in an attribute.
pub(crate) trait Options: FromMeta + Default {
    /// A better message than darling's for an entry that was refused, if there is one.
    fn advise(entry: &Meta) -> Option<darling::Error>;
}

/// The facade's path, given that of `crate = ..` if there is one.
pub(crate) fn facade(path: Option<&syn::Path>) -> TokenStream {
    path.map_or_else(|| quote_spanned!(Span::mixed_site()=> ::surebuild), ToTokens::to_token_stream)
}

pub(crate) fn is_builder(attr: &Attribute) -> bool {
    let segments = &attr.path().segments;
    segments.last().is_some_and(|last| last.ident == "builder")
        && (segments.len() == 1 || segments[0].ident != "clippy")
}

pub(crate) fn is_ours(attr: &Attribute) -> bool {
    is_builder(attr) || attr.path().is_ident("invariant")
}

/// Reads `direct`, the arguments of an attribute macro, and each of our attributes in `attrs`, as one list.
///
/// What is wrong is reported and left out, so that the rest can still be checked.
pub(crate) fn read<T: Options>(direct: TokenStream, attrs: &[Attribute], errors: &mut Errors) -> T {
    let mut list = entries::split(direct, errors);
    for attr in attrs.iter().filter(|attr| is_ours(attr)) {
        match (&attr.meta, is_builder(attr)) {
            (Meta::Path(_), true) => {}
            (Meta::List(inner), true) => list.extend(entries::split(inner.tokens.clone(), errors)),
            (Meta::List(inner), false) if !inner.tokens.is_empty() => {
                list.push(NestedMeta::Meta(long_invariant(inner)))
            }
            (_, true) => errors.at(attr.path().span(), "options go in parentheses: write `#[builder(option)]`"),
            (_, false) => errors.at(attr.path().span(), "this needs a check: write `#[invariant(|value| ..)]`"),
        }
    }
    if list.is_empty() {
        return T::default();
    }
    T::from_list(&list).unwrap_or_else(|_| salvage(list, errors))
}

/// The key of every option in our attributes among `attrs`.
pub(crate) fn keys<'a>(attrs: impl IntoIterator<Item = &'a Attribute>) -> Vec<Ident> {
    let mut keys = Vec::new();
    for attr in attrs.into_iter().filter(|attr| is_ours(attr)) {
        match &attr.meta {
            Meta::List(list) if is_builder(attr) => {
                let list = entries::split(list.tokens.clone(), &mut Errors::default());
                keys.extend(entries::metas(list).map(|entry| entries::key(&entry).clone()));
            }
            Meta::Path(_) if is_builder(attr) => {}
            other => keys.push(entries::key(other).clone()),
        }
    }
    keys
}

/// `#[invariant(CHECK, ..)]` as `invariant(check = CHECK, ..)`.
fn long_invariant(short: &syn::MetaList) -> Meta {
    let mut long = short.clone();
    let start: Vec<TokenTree> = short.tokens.clone().into_iter().take(2).collect();
    if !matches!(&start[..], [TokenTree::Ident(key), TokenTree::Punct(equals)]
        if equals.as_char() == '=' && (key == "check" || key == "message"))
    {
        let tokens = &short.tokens;
        long.tokens = quote_spanned!(short.path.span()=> check = #tokens);
    }
    Meta::List(long)
}

/// darling gives all or nothing, so this finds the entries that it takes, one at a time.
fn salvage<T: Options>(list: Vec<NestedMeta>, errors: &mut Errors) -> T {
    let mut kept = Vec::new();
    for meta in entries::metas(list) {
        let Err(error) = try_keep::<T>(&mut kept, meta.clone()) else { continue };
        if let Some(advice) = T::advise(&meta) {
            errors.push(advice);
            continue;
        }
        // What was meant still decides which names exist, so that their uses do not fail as well.
        let guesses = [advice::respelled(&meta, &error), only_name(&meta)];
        guesses.into_iter().flatten().find(|guess| try_keep::<T>(&mut kept, guess.clone()).is_ok());
        errors.push(advice::reworded(error));
    }
    T::from_list(&kept).unwrap_or_default()
}

fn try_keep<T: FromMeta>(kept: &mut Vec<NestedMeta>, entry: Meta) -> darling::Result<()> {
    kept.push(NestedMeta::Meta(entry));
    T::from_list(kept).map(drop).inspect_err(|_| drop(kept.pop()))
}

/// `key(name = x, ..)` as `key(name = x)`, or else as `key`.
fn only_name(entry: &Meta) -> Option<Meta> {
    let Meta::List(list) = entry else { return None };
    let inner = entries::split(list.tokens.clone(), &mut Errors::default());
    Some(match entries::metas(inner).find(|entry| entry.path().is_ident("name")) {
        Some(name) => Meta::List(syn::MetaList { tokens: quote!(#name), ..list.clone() }),
        None => Meta::Path(list.path.clone()),
    })
}
