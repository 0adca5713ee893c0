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
    let (mut read, has_errors) = errors.watch(|errors| {
        let entries = entries_of(arguments, attrs, errors);
        if entries.is_empty() {
            return Read::all_ours(T::default(), entries);
        }
        match from_entries(entries.iter().map(|(entry, _)| entry.clone())) {
            Ok(options) => Read::all_ours(options, entries),
            Err(_) => read_one_by_one(entries, errors),
        }
    });
    read.has_refused_options |= has_errors;
    read.spelling.is_spread = attrs.iter().filter(|attr| is_builder(attr)).count() > 1;
    read
}

impl<T: Options> Read<T> {
    fn all_ours(options: T, entries: Vec<(Entry, Within)>) -> Self {
        let ours = entries
            .into_iter()
            .filter_map(|(entry, within)| (within == Within::Builder).then_some(entry));
        let spelling = Spelling {
            ours: ours.collect(),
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
    let listed = |entry| (entry, Within::Builder);
    let mut all = Vec::from_iter(entries::split(arguments, errors).into_iter().map(listed));
    for attr in attrs.iter().filter(|attr| is_ours(attr)) {
        match (&attr.meta, is_builder(attr)) {
            (Meta::Path(_), true) => {}
            (Meta::List(list), true) => all.extend(
                entries::split(list.tokens.clone(), errors)
                    .into_iter()
                    .map(listed),
            ),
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
                Err(_) => errors.push(T::advise(&entry).unwrap_or_else(|| {
                    // The entry has its error already.
                    drop(what_was_meant::<T>(&entry).map(|meant| own.add(&meant)));
                    wrong.into()
                })),
            },
        }
        ours.push(entry);
    }
    let meaning = foreign.list.filter(|_| !is_meaning_partial).map(Box::new);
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
        self.list = Some(from_entries(self.entries.iter().chain([entry]).cloned())?);
        self.entries.push(entry.clone());
        Ok(())
    }
}

/// The key of every option in our attributes among `attrs`.
pub(crate) fn keys<'a>(attrs: impl IntoIterator<Item = &'a Attribute>) -> Vec<Ident> {
    let mut keys = Vec::new();
    for attr in attrs.into_iter().filter(|attr| is_ours(attr)) {
        match &attr.meta {
            Meta::List(list) if is_builder(attr) => {
                let list = entries::split(list.tokens.clone(), &mut Errors::default());
                keys.extend(list.iter().map(|entry| entry.key().clone()));
            }
            Meta::Path(_) if is_builder(attr) => {}
            other => keys.push(other.path().segments[0].ident.clone()),
        }
    }
    keys
}

/// A wrong entry may still give a name, as `start_fn(name = new, vsi = "")` does. It is kept, so
/// that its uses compile.
fn what_was_meant<T: KnownKeys>(entry: &Entry) -> Option<Entry> {
    let key = entry.key();
    if let Some(meant) = nearest(&key.to_string(), T::KEYS).filter(|meant| key != meant) {
        return Some(Entry::new(Ident::new(meant, key.span()), entry.written()));
    }
    let (Written::Parens(_) | Written::Braces(_)) = entry.written() else {
        return None;
    };
    Some(
        match entry
            .inner()
            .into_iter()
            .find(|inner| inner.key() == "name")
        {
            Some(name) => Entry::new(key.clone(), Written::Parens(&name.into_token_stream())),
            // A bare `start_fn` means something else.
            None if key == "start_fn" => {
                Entry::new(key.clone(), Written::Parens(&quote!(attrs {})))
            }
            None => Entry::new(key.clone(), Written::Word),
        },
    )
}
