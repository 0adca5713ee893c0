//! Messages for options that we do not have: other crates' spellings, misplaced ones and near misses.

use darling::FromMeta;
use darling::ast::NestedMeta;
use proc_macro2::Ident;
use syn::Meta;

use super::entries::{self, key};
use crate::errors::{Errors, error};
use crate::syntax::list;

const NEEDLESS_OPTION: &str =
    "remove it: an `Option<T>` member is optional, and has the setters `x(T)` and `maybe_x(Option<T>)`";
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
    ("no_std", "remove it, and turn off the default features of surebuild"),
    ("crate_module_path", "write `crate = some::path`"),
];

pub(super) fn for_member(entry: &Meta) -> Option<darling::Error> {
    foreign(entry, MEMBER)
}

pub(super) fn for_item(entry: &Meta) -> Option<darling::Error> {
    foreign(entry, ITEM)
}

fn foreign(entry: &Meta, table: &[(&str, &str)]) -> Option<darling::Error> {
    let look_up = |spelling: String, at: &Ident| {
        let (_, ours) = table.iter().find(|(theirs, _)| *theirs == spelling)?;
        Some(error(at.span(), format!("`{spelling}` is not an option here; {ours}")))
    };
    let outer = key(entry);
    let inner = match entry {
        Meta::List(list) => entries::split(list.tokens.clone(), &mut Errors::default()),
        _ => Vec::new(),
    };
    let found: Vec<darling::Error> =
        entries::metas(inner).filter_map(|inner| look_up(format!("{outer}({})", key(&inner)), key(&inner))).collect();
    if found.is_empty() { look_up(outer.to_string(), outer) } else { Some(darling::Error::multiple(found)) }
}

/// For an entry that `Here` does not know and `There` takes.
pub(super) fn misplaced<Here: FromMeta, There: FromMeta>(entry: &Meta, owner: &str) -> Option<darling::Error> {
    let alone = [NestedMeta::Meta(entry.clone())];
    let key = key(entry);
    let unknown = Here::from_list(&alone).err()?.to_string().starts_with(&format!("Unknown field: `{key}`"));
    (unknown && There::from_list(&alone).is_ok())
        .then(|| error(key.span(), format!("`{key}` is an option of {owner}; move it there")))
}

/// The entry under the key that darling suggests for it.
pub(super) fn respelled(entry: &Meta, error: &darling::Error) -> Option<Meta> {
    let (message, key) = (error.to_string(), key(entry));
    let meant = message.strip_prefix(&format!("Unknown field: `{key}`. Did you mean `"))?.strip_suffix("`?")?;
    let mut entry = entry.clone();
    let (Meta::Path(path) | Meta::List(syn::MetaList { path, .. }) | Meta::NameValue(syn::MetaNameValue { path, .. })) =
        &mut entry;
    *path = Ident::new(meant, key.span()).into();
    Some(entry)
}

/// darling speaks of fields, which here would mean a struct's. It offers its errors only as text.
pub(super) fn reworded(original: darling::Error) -> darling::Error {
    let reword = |original: darling::Error| {
        let original = syn::Error::from(original);
        let text = original.to_string();
        let names: Vec<&str> = text.split('`').skip(1).step_by(2).collect();
        let message = match (text.split_once(" field").map(|(kind, _)| kind), &names[..]) {
            (Some("Unknown"), [name, meant]) if text.ends_with('?') => {
                format!("unknown option `{name}`; did you mean `{meant}`?")
            }
            (Some("Unknown"), [name]) => {
                format!("unknown option `{name}`; `surebuild::manual::reference` lists them all")
            }
            (Some("Unknown"), [name, known @ ..]) => format!("unknown option `{name}`; write {}", list(known, "or")),
            (Some("Duplicate"), [name]) => format!("`{name}` is given twice; remove one"),
            (Some("Missing"), [name]) => format!("`{name}` is missing; add `{name} = ..`"),
            _ => text.clone(),
        };
        error(original.span(), message)
    };
    darling::Error::multiple(original.flatten().into_iter().map(reword).collect())
}
