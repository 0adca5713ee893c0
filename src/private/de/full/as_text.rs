//! Without `std`, serde's errors are only `Display`. So violations pass through them as text, which `{:+}` asks for.
//!
//! A `&'static str` cannot be made again from that. Codes and the names of params are looked up among our own.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use crate::Violation;
use crate::path::{OwnedSegment, Segment};

const WORDS: &str = "type one_of required unknown duplicate parse invariant range finite not_empty len chars bytes unique \
                     email exactly_one at_least_one at_most_one requires expected allowed min max exclusive_min exclusive_max";

/// Each part is a letter for its kind, its length, a colon and its text.
pub(super) fn write(violations: &[Violation], f: &mut Formatter<'_>) -> fmt::Result {
    let mut part = |kind: char, text: &str| write!(f, "{kind}{}:{text}", text.len());
    for violation in violations {
        part('m', violation.message())?;
        part('c', violation.code())?;
        violation.params().try_for_each(|(name, value)| part('p', &format!("{name}={value}")))?;
        for step in violation.path.innermost_first() {
            match (step, step.in_input()) {
                (OwnedSegment::Key(key), _) => part('k', key)?,
                (_, Some(Segment::Member(name) | Segment::Key(name))) => part('n', name)?,
                (_, Some(Segment::Index(index))) => part('i', &index.to_string())?,
                (_, None) => {}
            }
        }
    }
    Ok(())
}

/// `None` for any other error, which prints the same with the flag and without it.
pub(super) fn read(error: &dyn Display) -> Option<Vec<Violation>> {
    let text = Some(format!("{error:+}")).filter(|text| *text != error.to_string())?;
    let word = |text: &str| WORDS.split(' ').find(|word| *word == text);
    let mut violations = Vec::new();
    let mut rest = &*text;
    while !rest.is_empty() {
        let (head, tail) = rest.split_once(':')?;
        let (kind, length) = head.split_at_checked(1)?;
        let part;
        (part, rest) = tail.split_at_checked(length.parse().ok()?)?;
        let mut last = if kind == "m" { Violation::new("invariant", String::from(part)) } else { violations.pop()? };
        match (kind, part.split_once('=')) {
            ("c", _) => last.code = word(part).unwrap_or(last.code),
            ("p", Some((name, value))) => {
                last = word(name).into_iter().fold(last, |last, name| last.with_param(name, value))
            }
            ("k", _) => last.path.prepend_step(OwnedSegment::Key(part.into())),
            ("n", _) => last.path.prepend_step(OwnedSegment::Name(part.into())),
            ("i", _) => last.path.prepend_step(OwnedSegment::Index(part.parse().ok()?)),
            _ => {}
        }
        violations.push(last);
    }
    Some(violations).filter(|all| !all.is_empty())
}
