//! Without `std`, serde's errors are only `Display`. So violations pass through them as text, which
//! `{:+}` asks for.
//!
//! A `&'static str` cannot be made again from that. Codes and the names of params are looked up
//! among our own.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use crate::Violation;
use crate::path::{OwnedSegment, Segment};
use crate::violation::Cause;

/// `tests/outside/features.rs` fails if a code or a param of a standard check is not here.
const WORDS: &str = "type one_of required unknown duplicate parse invariant range finite not_empty len chars bytes unique \
                     email not_blank members exactly_one at_least_one at_most_one requires expected allowed min max exclusive_min exclusive_max";

/// A sign says whether they are located. Each part after it is a letter for its kind, its length, a
/// colon and its text.
pub(super) fn write(
    violations: &[Violation],
    is_located: bool,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    f.write_str(if is_located { "+" } else { "-" })?;
    let mut part = |kind: char, text: &str| write!(f, "{kind}{}:{text}", text.len());
    for violation in violations {
        part('m', violation.message())?;
        part('c', violation.code())?;
        match violation.cause {
            Cause::Check => {}
            Cause::Missing => part('r', "")?,
            Cause::Refused => part('t', "")?,
        }
        for (name, value) in violation.params() {
            part('p', &format!("{name}={value}"))?;
        }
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

/// Gives what [`write`] was given. `None` for any other error, which prints the same with the flag
/// and without it.
pub(super) fn read(error: &dyn Display) -> Option<(Vec<Violation>, bool)> {
    let text = Some(format!("{error:+}")).filter(|text| *text != error.to_string())?;
    let known_word = |text: &str| WORDS.split(' ').find(|word| *word == text);
    let mut violations = Vec::new();
    let (sign, mut rest) = text.split_at_checked(1)?;
    while !rest.is_empty() {
        let (head, tail) = rest.split_once(':')?;
        let (kind, length) = head.split_at_checked(1)?;
        let part;
        (part, rest) = tail.split_at_checked(length.parse().ok()?)?;
        let mut last = if kind == "m" {
            Violation::new("invariant", String::from(part))
        } else {
            violations.pop()?
        };
        match kind {
            "c" => last.code = known_word(part).unwrap_or(last.code),
            "r" => last.cause = Cause::Missing,
            "t" => last.cause = Cause::Refused,
            "p" => {
                let (name, value) = part.split_once('=')?;
                if let Some(name) = known_word(name) {
                    last = last.with_param(name, value);
                }
            }
            "k" => last.path.prepend_step(OwnedSegment::Key(part.into())),
            "n" => last.path.prepend_step(OwnedSegment::Name(part.into())),
            "i" => last
                .path
                .prepend_step(OwnedSegment::Index(part.parse().ok()?)),
            _ => {}
        }
        violations.push(last);
    }
    (!violations.is_empty()).then_some((violations, sign == "+"))
}
