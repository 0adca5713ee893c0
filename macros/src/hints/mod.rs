//! For an item in the spelling of typed-builder or derive_builder: errors with the attributes that
//! mean the same here.
//!
//! An option does not translate alone. What `default` becomes depends on the member's type, on its
//! other options, and on the item's, so each error has a whole attribute.

mod default;
mod hint;
mod item;
mod member;
mod peer;

use proc_macro2::Span;

use self::hint::{Hint, quoted};
use self::item::Shared;
use crate::errors::Errors;
use crate::lower::{SourceItem, SourceMember, SourceVariant};
use crate::options::{Entry, ForeignItem, ItemOptions, Spelling};
use crate::syntax::unraw;

pub(crate) fn report(item: &mut SourceItem, errors: &mut Errors) {
    match item {
        SourceItem::Single(source) => report_one(
            &source.options,
            &source.spelling,
            &mut source.members,
            errors,
        ),
        SourceItem::Enum(source) => {
            report_one(&source.options, &source.spelling, &mut [], errors);
            for SourceVariant { source, .. } in &mut source.variants {
                report_one(
                    &source.options,
                    &source.spelling,
                    &mut source.members,
                    errors,
                );
            }
        }
    }
}

fn report_one(
    options: &ItemOptions,
    item: &Spelling<ForeignItem>,
    members: &mut [SourceMember],
    errors: &mut Errors,
) {
    if item.foreign.is_empty()
        && members
            .iter()
            .all(|member| member.spelling.foreign.is_empty())
    {
        return;
    }
    let shared = Shared::new(options, item, members);
    let mut messages = Vec::new();
    if let (Some(first), Some(meaning)) = (item.foreign.first(), &item.meaning) {
        let hint = item::hint(meaning, &item.ours, &shared);
        messages.push(message(first, &hint, item.is_spread));
    }
    let is_moving = !messages.is_empty();
    let mut others = String::new();
    for (index, source) in members.iter().enumerate() {
        let hint = || member::hint(source, &members[..index], &shared);
        let Spelling {
            ours,
            foreign,
            meaning,
            is_spread,
        } = &source.spelling;
        // One member's spelling may be a habit. It is no reason to rewrite another, unless that has
        // code in quotes.
        let has_quotes = source
            .options
            .default
            .as_deref()
            .is_some_and(|init| init.as_ref().and_then(quoted).is_some());
        let is_either =
            !source.has_refused_options && ours.iter().all(|entry| entry.key() == "default");
        match (foreign.first(), &source.ident) {
            (Some(first), _) if meaning.is_some() => {
                messages.push(message(first, &hint(), *is_spread))
            }
            (None, Some(name))
                if is_either && (is_moving || has_quotes) && !hint().is_same_as(ours) =>
            {
                others += &format!("\non `{}`, {}", unraw(name), hint().advice("  "));
            }
            _ => {}
        }
    }
    // A member that is valid in both crates has no error of its own, and would change without a
    // word.
    for (span, message) in messages {
        errors.at(span, message + &std::mem::take(&mut others));
    }
    for member in members.iter_mut() {
        member.has_refused_options |= is_moving;
    }
}

fn message(first: &Entry, hint: &Hint, is_spread: bool) -> (Span, String) {
    let key = first.key();
    let text = first.text();
    let advice = hint.advice("");
    let spelling = if text.starts_with('!') {
        text
    } else {
        key.to_string()
    };
    let place = if is_spread {
        "remove each `#[builder(..)]` here, and in their place"
    } else {
        "in place of the whole attribute,"
    };
    (
        key.span(),
        format!("`{spelling}` is another crate's spelling; {place} {advice}"),
    )
}
