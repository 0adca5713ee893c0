//! Messages for options that we do not have: other crates' spellings, and misplaced ones.

use proc_macro2::Ident;

use super::entries::Entry;
use super::table::Table;
use crate::errors::{Errors, error};

const NEEDLESS_OPTION: &str =
    "remove it: an `Option<T>` member is optional, and has the setters `x(T)` and `maybe_x(Option<T>)`";
const AS_INVARIANT: &str =
    "a check of `surebuild::check` goes in `#[invariant(..)]`, as in `#[invariant(range(1..=8))]`";
const BY_VALUE: &str = "remove it: setters take `self`; for `&mut self` setters write `draft` on the struct";

/// What typed-builder and derive_builder write on a member, and what to write here.
const MEMBER: &[(&str, &str)] = &[
    ("setter(into)", "write `into`"),
    ("setter(auto_into)", "write `into`"),
    ("setter(skip)", "write `skip`"),
    ("setter(strip_option)", NEEDLESS_OPTION),
    ("setter(strip_bool)", "write `flag`"),
    ("setter(transform)", "write `with = |a: A| ..`"),
    ("setter(each)", "write `each = item`"),
    ("setter(name)", "write `name = some_name`"),
    ("setter(prefix)", "write `setters(name = with_x)`, or `setters(prefix = with_)` on the item"),
    ("setter(suffix)", "write `setters(name = x_value)`"),
    ("setter(doc)", "write a doc comment on the member"),
    ("setter(custom)", "write `setters(name = inner, vis = \"\")`, and call that from a method of your own"),
    ("strip_option", NEEDLESS_OPTION),
    ("strip_bool", "write `flag`"),
    ("transform", "write `with = |a: A| ..`"),
    ("try_setter", "write `try_into`"),
    ("default_code", "write `default = ..`, without quotes"),
    ("via_mutators", "write `field`, and change it from methods of your own"),
    ("mutators", "write `field`, and change it from methods of your own"),
    ("private", "write `setters(vis = \"\")`"),
    ("public", "write `setters(vis = \"pub\")`"),
    ("pattern", BY_VALUE),
    ("validate", "on a member, write `invariant = |value| ..`"),
    ("dive", "write `nested`"),
    ("range", AS_INVARIANT),
    ("length", AS_INVARIANT),
    ("len", AS_INVARIANT),
    ("chars", AS_INVARIANT),
    ("bytes", AS_INVARIANT),
    ("email", AS_INVARIANT),
    ("not_empty", AS_INVARIANT),
    ("one_of", AS_INVARIANT),
    ("rename", "write `name = some_name`"),
    ("optional", "write `default`, or make the member an `Option<T>`"),
];

/// The same, on an item.
const ITEM: &[(&str, &str)] = &[
    ("setter(into)", "write `on(_, into)`"),
    ("setter(strip_option)", NEEDLESS_OPTION),
    ("setter(prefix)", "write `setters(prefix = with_)`"),
    ("setter(skip)", "write `skip` on each member that needs no setter"),
    ("strip_option", NEEDLESS_OPTION),
    ("try_setter", "write `try_into` on each member that needs it"),
    ("build_fn(validate)", "write `invariant = |value| ..`, which gets the built value"),
    ("build_fn(error)", "write `error = SomeType`"),
    ("build_fn(name)", "write `finish_fn = some_name`"),
    ("build_fn(private)", "write `finish_fn(vis = \"\")`"),
    ("build_fn", "write `finish_fn(..)`, `invariant = ..` or `error = ..`"),
    ("build_method", "write `finish_fn(..)`"),
    ("builder_method", "write `start_fn(..)`"),
    ("field_defaults", "write `on(_, into)` or `on(_, default)`"),
    ("mutators", "mark members `field`, and change them from methods of your own"),
    ("pattern", BY_VALUE),
    ("name", "write `builder_type = SomeName`"),
    ("vis", "write `builder_type(vis = \"..\")`"),
    ("private", "write `builder_type(vis = \"\")`"),
    ("doc", "remove it: builders are always documented; `builder_type(doc { .. })` replaces the text"),
    ("serde_names", "write `draft(serde_names)`; `deserialize` uses the input's names already"),
    ("no_std", "remove it, and turn off the default features of surebuild"),
    ("crate_module_path", "write `crate = some::path`"),
];

pub(super) fn for_member(entry: &Entry) -> Option<syn::Error> {
    foreign(entry, MEMBER)
}

pub(super) fn for_item(entry: &Entry) -> Option<syn::Error> {
    foreign(entry, ITEM)
}

fn foreign(entry: &Entry, spellings: &[(&str, &str)]) -> Option<syn::Error> {
    let look_up = |spelling: String, at: &Ident| {
        let (_, ours) = spellings.iter().find(|(theirs, _)| *theirs == spelling)?;
        Some(error(at.span(), format!("`{spelling}` is not an option here; {ours}")))
    };
    let (outer, mut errors) = (&entry.key, Errors::default());
    for found in entry.inner().iter().filter_map(|inner| look_up(format!("{outer}({})", inner.key), &inner.key)) {
        errors.push(found);
    }
    errors.finish(()).err().or_else(|| look_up(outer.to_string(), outer))
}

/// For an entry that `Here` does not know and `There` takes.
pub(super) fn misplaced<Here: Table, There: Table>(entry: &Entry, owner: &str) -> Option<syn::Error> {
    let key = &entry.key;
    (Here::default().store(entry).is_none() && There::default().store(entry)?.is_ok())
        .then(|| error(key.span(), format!("`{key}` is an option of {owner}; move it there")))
}
