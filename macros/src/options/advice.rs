//! Messages for options that we do not have: likely guesses, and misplaced ones.

use darling::FromMeta;

use super::entries::Entry;
use super::given::{KnownKeys, from_entries};
use crate::errors::error;

const NEEDLESS_OPTION: &str = "remove it: an `Option<T>` member is optional, and has the setters `x(T)` and `maybe_x(Option<T>)`";
const AS_INVARIANT: &str =
    "a check of `surebuild::check` goes in `#[invariant(..)]`, as in `#[invariant(range(1..=8))]`";

/// What people try on a member, and what to write.
const MEMBER: &[(&str, &str)] = &[
    ("strip_option", NEEDLESS_OPTION),
    ("strip_bool", "write `flag`"),
    ("transform", "write `with = |a: A| ..`"),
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
    (
        "optional",
        "write `default`, or make the member an `Option<T>`",
    ),
    (
        "takes_option",
        "it is for `on(..)`; on a member, write `required, default`",
    ),
];

/// Advice for keys that are unknown on an item.
const ITEM: &[(&str, &str)] = &[
    ("strip_option", NEEDLESS_OPTION),
    (
        "serde_names",
        "write `validate(serde_names)` or `draft(serde_names)`; `deserialize` uses the input's names already",
    ),
    ("only", "write `draft(only)`"),
    ("takes_option", "write `on(_, takes_option)`"),
];

pub(super) fn for_member(entry: &Entry) -> Option<syn::Error> {
    guessed(entry, MEMBER)
}

pub(super) fn for_item(entry: &Entry) -> Option<syn::Error> {
    guessed(entry, ITEM)
}

fn guessed(entry: &Entry, guesses: &[(&str, &str)]) -> Option<syn::Error> {
    let key = entry.key();
    let (_, advice) = guesses.iter().find(|(guess, _)| key == guess)?;
    Some(error(
        key.span(),
        format!("`{key}` is not an option here; {advice}"),
    ))
}

/// For an entry that `Here` does not know and `There` takes.
pub(super) fn misplaced<Here: KnownKeys, There: FromMeta>(
    entry: &Entry,
    owner: &str,
) -> Option<syn::Error> {
    let key = entry.key();
    (!Here::knows(key) && from_entries::<There>(std::slice::from_ref(entry)).is_ok()).then(|| {
        error(
            key.span(),
            format!("`{key}` is an option of {owner}; move it there"),
        )
    })
}
