//! What is special about a form, in which every value is a text and a key may come several times.

use alloc::vec;
use alloc::vec::Vec;

use serde::Deserializer;

use super::recorder::Tape;
use super::token::{Group, Token, Values};
use crate::__private::de::no_input::Request;

impl<'de> Tape<'de> {
    /// `request` is what the type asks for, and `is_optional` whether it does so inside an option.
    pub(crate) fn record_form<D: Deserializer<'de>>(
        input: D,
        request: Request,
        is_optional: bool,
    ) -> Result<Self, D::Error> {
        // A format that has `null` can give it only if it is asked for anything.
        let asked = if is_optional {
            Request::Anything
        } else {
            request
        };
        let mut tape = Self::record_as(input, asked)?;
        let is_open = matches!(asked, Request::Enum(_) | Request::Anything);
        if is_open && !matches!(request, Request::Sequence(_)) {
            pairs_to_map(&mut tape.tokens);
        }
        if let Some(joined) = with_repeated_keys_joined(&tape.tokens) {
            tape.tokens = joined;
        }
        Ok(tape)
    }
}

/// Asked for anything, serde_html_form 0.2 gives a list of pairs. Those are a form's entries, and a
/// struct must not take them for its members.
fn pairs_to_map(tokens: &mut Vec<Token<'_>>) {
    let is_pair = |item: &[Token<'_>]| match item {
        [start, key, value] => {
            start.group() == Some(Group::List) && key.text().is_some() && value.text().is_some()
        }
        _ => false,
    };
    if tokens.len() > 1
        && tokens[0].group() == Some(Group::List)
        && Values(&tokens[1..]).all(is_pair)
    {
        tokens.retain(|token| token.group().is_none());
        tokens.insert(0, start(Group::Map, tokens.len()));
    }
}

/// The map with one entry for each key, where a key that came several times has a list of its
/// values. `None` if there is no such key.
// Its sorts take long to compile, so only a crate that reads forms should have to.
#[inline]
fn with_repeated_keys_joined<'de>(tokens: &[Token<'de>]) -> Option<Vec<Token<'de>>> {
    if tokens.first()?.group() != Some(Group::Map) {
        return None;
    }
    // An entry is known by the position of its key, which takes less memory than a table of texts.
    let key = |position: usize| tokens[position].as_key();
    let value = |position: usize| Values(&tokens[position..]).nth(1).unwrap_or_default();
    let after = |position: usize| {
        let entry = Values(&tokens[position..]).take(2);
        position + entry.map(<[_]>::len).sum::<usize>()
    };
    let entries = || {
        core::iter::successors(Some(1), |&position| Some(after(position)))
            .take_while(|&position| position < tokens.len())
    };

    let mut by_key = Vec::with_capacity(entries().count());
    by_key.extend(entries());
    by_key.sort_unstable_by_key(|&position| (key(position), position));
    // A key that has parts has no text, and is the same as no other.
    let is_same_key =
        |&first: &usize, &second: &usize| key(first).is_some_and(|text| Some(text) == key(second));
    let distinct_keys = by_key.chunk_by(is_same_key).count();
    if distinct_keys == by_key.len() {
        return None;
    }
    let mut groups = Vec::with_capacity(distinct_keys);
    groups.extend(by_key.chunk_by(is_same_key));
    groups.sort_unstable_by_key(|same_key| same_key[0]);

    let dropped_keys = by_key.len() - distinct_keys;
    let lists = groups.iter().filter(|same_key| same_key.len() > 1).count();
    let length = tokens.len() - dropped_keys + lists;
    let mut joined = Vec::with_capacity(length);
    joined.push(start(Group::Map, length - 1));
    for same_key in groups {
        let first = same_key[0];
        if same_key.len() == 1 {
            joined.extend_from_slice(&tokens[first..after(first)]);
        } else {
            let values = || same_key.iter().flat_map(|&entry| value(entry));
            joined.extend([tokens[first].clone(), start(Group::List, values().count())]);
            joined.extend(values().cloned());
        }
    }
    Some(joined)
}

fn start<'de>(group: Group, length: usize) -> Token<'de> {
    Token::Start { group, length }
}

/// The tokens of one text, or those of the values of a key that came several times.
fn texts<'a, 'de>(value: &'a [Token<'de>]) -> &'a [Token<'de>] {
    match value {
        [list, items @ ..] if list.group() == Some(Group::List) && !items.is_empty() => items,
        _ => value,
    }
}

pub(super) fn is_blank(value: &[Token<'_>]) -> bool {
    texts(value).iter().all(|token| token.text() == Some(""))
}

/// A checkbox may have a hidden twin, so several texts are true if any is. `None` if one is no word
/// for a `bool`, or if all are empty.
pub(super) fn as_bool(value: &[Token<'_>]) -> Option<bool> {
    let mut answer = None;
    for token in texts(value) {
        let text = token.text()?;
        let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        if is_among(["true", "on", "yes", "1"]) {
            answer = Some(true);
        } else if is_among(["false", "off", "no", "0"]) {
            answer = answer.or(Some(false));
        } else if !text.is_empty() {
            return None;
        }
    }
    answer
}

/// The list of the trimmed items of a text. An empty text has none.
pub(super) fn split_at_commas<'de>(text: &Token<'de>) -> Vec<Token<'de>> {
    let mut list = vec![Token::Null];
    match text {
        _ if text.text() == Some("") => {}
        Token::BorrowedText(text) => {
            list.extend(text.split(',').map(|item| Token::BorrowedText(item.trim())));
        }
        Token::Text(text) => {
            list.extend(text.split(',').map(|item| Token::Text(item.trim().into())))
        }
        _ => {}
    }
    list[0] = start(Group::List, list.len() - 1);
    list
}
