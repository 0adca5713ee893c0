//! Finds our attributes on an item or a member, and reads them as one list of options.

use darling::FromMeta;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::advice;
use super::entries::{self, Entry, Written};
use super::foreign::{ForeignBlock, ForeignItem, ForeignMember, Spelling};
use super::given::{KnownKeys, from_entries};
use super::item::{BlockOptions, ItemOptions};
use super::member::MemberOptions;
use crate::errors::Errors;
use crate::syntax::nearest;

/// A list of options that stands directly in an attribute.
pub(crate) trait Options: FromMeta + KnownKeys + Default {
    /// What other builder crates take in the same place.
    type Foreign: FromMeta + KnownKeys;

    /// A more helpful error for an entry that was refused, if there is one.
    fn advise(entry: &Entry) -> Option<syn::Error>;
}

impl Options for MemberOptions {
    type Foreign = ForeignMember;

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::for_member(entry)
            .or_else(|| advice::misplaced::<Self, ItemOptions>(entry, "the item, not of a member"))
    }
}

impl Options for ItemOptions {
    type Foreign = ForeignItem;

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::for_item(entry).or_else(|| {
            advice::misplaced::<Self, MemberOptions>(entry, "a member, not of the item")
        })
    }
}

impl Options for BlockOptions {
    type Foreign = ForeignBlock;

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::misplaced::<Self, ItemOptions>(
            entry,
            "a method's `#[builder]`, not of the `impl` block",
        )
    }
}

pub(crate) fn is_builder(attr: &Attribute) -> bool {
    let segments = &attr.path().segments;
    segments.last().is_some_and(|last| last.ident == "builder")
        && (segments.len() == 1 || segments[0].ident != "clippy")
}

pub(crate) fn is_ours(attr: &Attribute) -> bool {
    is_builder(attr) || attr.path().is_ident("invariant")
}

pub(crate) struct Read<T: Options> {
    pub(crate) options: T,
    pub(crate) spelling: Spelling<T::Foreign>,
    /// Whether an entry was left out, as it is wrong or another crate's.
    pub(crate) has_refused_options: bool,
}

/// Reads the `arguments` of an attribute macro, and each of our attributes in `attrs`, as one list.
///
/// What is wrong is reported and left out, so that the rest can still be checked. What is another
/// crate's is not reported yet, as the advice depends on the whole item.
pub(crate) fn read<T: Options>(
    arguments: TokenStream,
    attrs: &[Attribute],
    errors: &mut Errors,
) -> Read<T> {
    let errors_before = errors.count();
    let entries = entries_of(arguments, attrs, errors);
    let mut read = if entries.is_empty() {
        Read::all_ours(T::default(), entries)
    } else if let Ok(options) = from_entries(&without_attribute(&entries)) {
        Read::all_ours(options, entries)
    } else {
        read_one_by_one(entries, errors)
    };
    read.has_refused_options |= errors.count() > errors_before;
    read.spelling.is_spread = is_spread(attrs);
    read
}

fn is_spread(attrs: &[Attribute]) -> bool {
    attrs.iter().filter(|attr| is_builder(attr)).count() > 1
}

impl<T: Options> Read<T> {
    fn all_ours(options: T, entries: Vec<(Entry, Within)>) -> Self {
        let mut ours = Vec::new();
        for (entry, within) in entries {
            if within == Within::Builder {
                ours.push(entry);
            }
        }
        let spelling = Spelling {
            ours,
            foreign: Vec::new(),
            meaning: None,
            is_spread: false,
        };
        Self {
            options,
            spelling,
            has_refused_options: false,
        }
    }
}

/// The attribute that an entry comes from.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Builder,
    /// `#[invariant(..)]`, which is one entry.
    Invariant,
}

fn entries_of(
    arguments: TokenStream,
    attrs: &[Attribute],
    errors: &mut Errors,
) -> Vec<(Entry, Within)> {
    let mut all = Vec::new();
    for entry in entries::split(arguments, errors) {
        all.push((entry, Within::Builder));
    }
    for attr in attrs {
        match (&attr.meta, is_builder(attr)) {
            _ if !is_ours(attr) => {}
            (Meta::Path(_), true) => {}
            (Meta::List(list), true) => {
                for entry in entries::split(list.tokens.clone(), errors) {
                    all.push((entry, Within::Builder));
                }
            }
            (Meta::List(list), false) if !list.tokens.is_empty() => {
                let key = entries::key(&attr.meta).clone();
                all.push((
                    Entry::new(key, Written::Parens(&list.tokens)),
                    Within::Invariant,
                ));
            }
            (_, true) => errors.at(
                attr.path().span(),
                "options go in parentheses: write `#[builder(option)]`",
            ),
            (_, false) => errors.at(
                attr.path().span(),
                "this needs a check: write `#[invariant(|value| ..)]`",
            ),
        }
    }
    all
}

fn without_attribute(entries: &[(Entry, Within)]) -> Vec<Entry> {
    let mut plain = Vec::new();
    for (entry, _) in entries {
        plain.push(entry.clone());
    }
    plain
}

/// darling gives all of a list or nothing. This way each error has its entry, and the other entries
/// survive.
fn read_one_by_one<T: Options>(entries: Vec<(Entry, Within)>, errors: &mut Errors) -> Read<T> {
    let mut own = Accepted::<T>::default();
    let mut foreign = Accepted::<T::Foreign>::default();
    let mut ours = Vec::new();
    let mut is_meaning_partial = false;
    for (entry, within) in entries {
        match own.add(&entry) {
            Ok(()) if within == Within::Invariant => continue,
            Ok(()) => {}
            Err(wrong) if within == Within::Invariant => {
                errors.push(wrong.into());
                continue;
            }
            Err(wrong) => match foreign.add(&entry) {
                Ok(()) => continue,
                Err(malformed) if T::Foreign::knows(entry.key()) && !T::knows(entry.key()) => {
                    is_meaning_partial = true;
                    errors.push(malformed.into());
                    continue;
                }
                Err(_) => match T::advise(&entry) {
                    Some(advice) => errors.push(advice),
                    None => {
                        errors.push(wrong.into());
                        if let Some(meant) = what_was_meant(&entry, T::KEYS) {
                            // The entry has its error already.
                            let _ = own.add(&meant);
                        }
                    }
                },
            },
        }
        ours.push(entry);
    }
    let meaning = match foreign.list {
        Some(list) if !is_meaning_partial => Some(Box::new(list)),
        _ => None,
    };
    Read {
        options: own.list.unwrap_or_default(),
        has_refused_options: !foreign.entries.is_empty(),
        spelling: Spelling {
            ours,
            foreign: foreign.entries,
            meaning,
            is_spread: false,
        },
    }
}

/// The entries that darling has accepted so far, and the list that they make.
struct Accepted<T> {
    entries: Vec<Entry>,
    list: Option<T>,
}

impl<T> Default for Accepted<T> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            list: None,
        }
    }
}

impl<T: FromMeta> Accepted<T> {
    fn add(&mut self, entry: &Entry) -> darling::Result<()> {
        let mut entries = self.entries.clone();
        entries.push(entry.clone());
        self.list = Some(from_entries(&entries)?);
        self.entries = entries;
        Ok(())
    }
}

/// The key of every option in our attributes among `attrs`.
pub(crate) fn keys(attrs: &[Attribute]) -> Vec<Ident> {
    let mut keys = Vec::new();
    for attr in attrs {
        match &attr.meta {
            _ if !is_ours(attr) => {}
            Meta::List(list) if is_builder(attr) => {
                for entry in entries::split(list.tokens.clone(), &mut Errors::default()) {
                    keys.push(entry.key().clone());
                }
            }
            Meta::Path(_) if is_builder(attr) => {}
            other => keys.push(other.path().segments[0].ident.clone()),
        }
    }
    keys
}

/// A wrong entry may still give a name, as `start_fn(name = new, vsi = "")` does. It is kept, so
/// that its uses compile.
fn what_was_meant(entry: &Entry, known_keys: &[&str]) -> Option<Entry> {
    let key = entry.key();
    if let Some(meant) = nearest(&key.to_string(), known_keys)
        && key != meant
    {
        return Some(Entry::new(Ident::new(meant, key.span()), entry.written()));
    }
    let (Written::Parens(_) | Written::Braces(_)) = entry.written() else {
        return None;
    };
    for inner in entry.inner() {
        if inner.key() == "name" {
            return Some(Entry::new(
                key.clone(),
                Written::Parens(&inner.into_token_stream()),
            ));
        }
    }
    // A bare `start_fn` means something else.
    if key == "start_fn" {
        return Some(Entry::new(key.clone(), Written::Parens(&quote!(attrs {}))));
    }
    Some(Entry::new(key.clone(), Written::Word))
}
