//! Which crate an item was written for. They give `default = ".."` and `prefix` different meanings.

use crate::lower::SourceMember;
use crate::options::Entry;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Peer {
    TypedBuilder,
    DeriveBuilder,
}

#[rustfmt::skip]
const TYPED_BUILDER: &[&str] = &[
    "field_defaults", "build_method", "builder_method", "crate_module_path", "doc", "mutators", "via_mutators",
    "default", "default_code", "default_where", "mutable_during_default_resolution",
    "auto_into", "transform", "strip_bool", "suffix",
];

/// `None` if the item has only what both crates have.
pub(super) fn of(item: &[Entry], members: &[SourceMember]) -> Option<Peer> {
    const BOTH: &[&str] = &["into", "skip", "strip_option", "prefix"];
    if let Some(first) = item.first() {
        return Some(having(first));
    }
    for member in members {
        for entry in &member.spelling.foreign {
            let options = if entry.key() == "setter" {
                entry.inner()
            } else {
                vec![entry.clone()]
            };
            for option in &options {
                if !option.is_among(BOTH) {
                    return Some(having(option));
                }
            }
        }
    }
    None
}

/// The crate that has this option.
fn having(option: &Entry) -> Peer {
    if option.is_among(TYPED_BUILDER) {
        Peer::TypedBuilder
    } else {
        Peer::DeriveBuilder
    }
}

/// derive_builder puts a `_` between the prefix and the name.
pub(super) fn prefix(written: &syn::LitStr, peer: Option<Peer>) -> String {
    let written = written.value();
    let is_joined = peer.map_or(written.ends_with('_'), |peer| peer == Peer::TypedBuilder);
    if is_joined || written.is_empty() {
        written
    } else {
        written + "_"
    }
}
