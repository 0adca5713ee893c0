//! Whether JavaScript, whose syntax JSON Schema uses, reads a pattern as the crate `regex` does.

use core::str::Chars;

/// The pattern is valid for `regex`. Only what is known to be common to both is accepted.
pub(super) fn is_javascript_too(pattern: &str) -> bool {
    scan(&mut pattern.chars()).is_some()
}

fn scan(rest: &mut Chars<'_>) -> Option<()> {
    let mut can_repeat = false;
    while let Some(letter) = rest.next() {
        can_repeat = match letter {
            '*' | '+' | '?' | '{' if can_repeat => {
                if letter == '{' {
                    until(rest, '}').filter(|count| {
                        count
                            .chars()
                            .all(|digit| digit.is_ascii_digit() || digit == ',')
                    })?;
                }
                skip(rest, "?");
                false
            }
            '*' | '+' | '?' | '{' | '}' | ']' => return None,
            // Any other `(?` is then a repetition of nothing.
            '(' => {
                skip(rest, "?:");
                false
            }
            '\\' if skip(rest, "b") || skip(rest, "B") => false,
            '\\' => escape(rest).map(|()| true)?,
            '[' => class(rest).map(|()| true)?,
            _ => !matches!(letter, '^' | '$' | '|'),
        };
    }
    Some(())
}

fn class(rest: &mut Chars<'_>) -> Option<()> {
    skip(rest, "^");
    let mut previous = None;
    loop {
        let letter = rest.next()?;
        match letter {
            ']' => return previous.map(drop),
            '[' => return None,
            '&' | '-' | '~' if previous == Some(letter) => return None,
            '\\' if !skip(rest, "-") => escape(rest)?,
            _ => {}
        }
        previous = Some(letter);
    }
}

fn escape(rest: &mut Chars<'_>) -> Option<()> {
    const CATEGORIES: &[&str] = &["L", "Ll", "Lu", "M", "N", "Nd", "P", "S", "Z"];
    let is_common = match rest.next()? {
        'p' | 'P' => skip(rest, "{") && CATEGORIES.contains(&until(rest, '}')?),
        'u' if skip(rest, "{") => until(rest, '}').is_some(),
        'u' | 'x' => !rest.as_str().starts_with('{'),
        letter => r"dDwWsSnrtfv^$\.*+?()[]{}|/".contains(letter),
    };
    is_common.then_some(())
}

fn skip(rest: &mut Chars<'_>, prefix: &str) -> bool {
    rest.as_str()
        .strip_prefix(prefix)
        .map(|after| *rest = after.chars())
        .is_some()
}

fn until<'a>(rest: &mut Chars<'a>, end: char) -> Option<&'a str> {
    let (before, after) = rest.as_str().split_once(end)?;
    *rest = after.chars();
    Some(before)
}
