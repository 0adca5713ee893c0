//! Finds our attributes on an item or a member, and reads them as one list of options.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::advice;
use super::entries::{self, Entry, Form};
use super::foreign::{ForeignItem, ForeignMember, Spelling};
use super::item::{BlockOptions, ItemOptions};
use super::member::MemberOptions;
use super::table::Table;
use crate::errors::Errors;
use crate::syntax::nearest;

/// A table of options that stands directly in an attribute.
pub(crate) trait Options: Table {
    /// What other builder crates take in the same place.
    type Foreign: Table;

    /// A more helpful error for an entry that was refused, if there is one.
    fn advise(entry: &Entry) -> Option<syn::Error>;
}

impl Options for MemberOptions {
    type Foreign = ForeignMember;

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::for_member(entry).or_else(|| advice::misplaced::<Self, ItemOptions>(entry, "the item, not of a member"))
    }
}

impl Options for ItemOptions {
    type Foreign = ForeignItem;

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::for_item(entry).or_else(|| advice::misplaced::<Self, MemberOptions>(entry, "a member, not of the item"))
    }
}

impl Options for BlockOptions {
    type Foreign = ();

    fn advise(entry: &Entry) -> Option<syn::Error> {
        advice::misplaced::<Self, ItemOptions>(entry, "a method's `#[builder]`, not of the `impl` block")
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
/// What is wrong is reported and left out, so that the rest can still be checked. What is another crate's is not
/// reported yet, as the advice depends on the whole item.
pub(crate) fn read<T: Options>(arguments: TokenStream, attrs: &[Attribute], errors: &mut Errors) -> Read<T> {
    let (mut reader, has_errors) = errors.watch(|errors| {
        let mut reader = Reader::<T>::default();
        reader.add_list(arguments, errors);
        for attr in attrs.iter().filter(|attr| is_ours(attr)) {
            match (&attr.meta, is_builder(attr)) {
                (Meta::Path(_), true) => {}
                (Meta::List(inner), true) => reader.add_list(inner.tokens.clone(), errors),
                (Meta::List(inner), false) if !inner.tokens.is_empty() => {
                    let (key, form) = (inner.path.segments[0].ident.clone(), Form::List(inner.tokens.clone()));
                    errors.keep(reader.options.store_or_refuse(&Entry { key, form }));
                }
                (_, true) => errors.at(attr.path().span(), "options go in parentheses: write `#[builder(option)]`"),
                (_, false) => errors.at(attr.path().span(), "this needs a check: write `#[invariant(|value| ..)]`"),
            }
        }
        reader
    });
    reader.meaning.take_if(|_| reader.is_meaning_partial || reader.foreign.is_empty());
    let Reader { options, ours, foreign, meaning, .. } = reader;
    let has_refused_options = has_errors || !foreign.is_empty();
    Read { options, spelling: Spelling { ours, foreign, meaning }, has_refused_options }
}

#[derive(Default)]
struct Reader<T: Options> {
    options: T,
    ours: Vec<Entry>,
    foreign: Vec<Entry>,
    meaning: Option<Box<T::Foreign>>,
    is_meaning_partial: bool,
}

impl<T: Options> Reader<T> {
    fn add_list(&mut self, tokens: TokenStream, errors: &mut Errors) {
        for entry in entries::split(tokens, errors) {
            let Err(error) = self.options.store_or_refuse(&entry) else {
                self.ours.push(entry);
                continue;
            };
            match self.meaning.get_or_insert_default().store(&entry) {
                Some(Ok(())) => self.foreign.push(entry),
                Some(Err(malformed)) if !T::keys().iter().any(|key| entry.key == key) => {
                    self.is_meaning_partial = true;
                    errors.push(malformed);
                }
                _ => {
                    errors.push(T::advise(&entry).unwrap_or_else(|| {
                        store_what_was_meant(&mut self.options, &entry);
                        error
                    }));
                    self.ours.push(entry);
                }
            }
        }
    }
}

/// The key of every option in our attributes among `attrs`.
pub(crate) fn keys<'a>(attrs: impl IntoIterator<Item = &'a Attribute>) -> Vec<Ident> {
    let mut keys = Vec::new();
    for attr in attrs.into_iter().filter(|attr| is_ours(attr)) {
        match &attr.meta {
            Meta::List(list) if is_builder(attr) => {
                let list = entries::split(list.tokens.clone(), &mut Errors::default());
                keys.extend(list.into_iter().map(|entry| entry.key));
            }
            Meta::Path(_) if is_builder(attr) => {}
            other => keys.push(other.path().segments[0].ident.clone()),
        }
    }
    keys
}

/// A wrong entry may still give a name, as `start_fn(name = new, vsi = "")` does. It is kept, so that its uses compile.
fn store_what_was_meant<T: Table>(options: &mut T, entry: &Entry) {
    let Entry { key, form } = entry;
    let guess = match (nearest(&key.to_string(), &T::keys()), form) {
        (Some(meant), _) if key != meant => Entry { key: Ident::new(meant, key.span()), form: form.clone() },
        (_, Form::List(_) | Form::Block(_)) => {
            let name = entry.inner().into_iter().find(|inner| inner.key == "name");
            // A bare `start_fn` means something else.
            let bare = if key == "start_fn" { Form::List(quote!(attrs {})) } else { Form::Word };
            Entry { key: key.clone(), form: name.map_or(bare, |name| Form::List(name.into_token_stream())) }
        }
        _ => return,
    };
    // The entry has its error already.
    drop(options.store(&guess));
}
