//! Turns code back into text for messages and docs.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;

type Position = (usize, usize);

/// Line and column, or nothing outside the compiler.
pub(crate) fn position(span: Span) -> Option<Position> {
    proc_macro::is_available().then(|| (span.unwrap().line(), span.unwrap().column()))
}

fn end(span: Span) -> Option<Position> {
    proc_macro::is_available().then(|| span.unwrap().end().into()).and_then(position)
}

/// The code with the spacing that the user gave it, on one line.
///
/// `to_string` would print `|w| *w > 0` as `| w | * w > 0`, and stable Rust cannot join spans to ask for their text.
pub(crate) fn as_written(code: &impl ToTokens) -> String {
    let mut writer = Writer::default();
    writer.stream(code.to_token_stream());
    writer.text
}

#[derive(Default)]
struct Writer {
    text: String,
    /// Where the last token ended.
    end: Option<Position>,
}

impl Writer {
    fn stream(&mut self, tokens: TokenStream) {
        for token in tokens {
            let TokenTree::Group(group) = token else {
                self.token(&token.to_string(), position(token.span()));
                continue;
            };
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => {
                    self.stream(group.stream());
                    continue;
                }
            };
            self.token(open, position(group.span()));
            self.stream(group.stream());
            // syn keeps only the span of the whole group.
            self.token(close, end(group.span()).map(|(line, column)| (line, column.saturating_sub(1))));
        }
    }

    fn token(&mut self, token: &str, start: Option<Position>) {
        let spaced = match (self.end, start) {
            (Some(end), Some(start)) if end.0 == start.0 && end.1 <= start.1 => end.1 < start.1,
            // A line break, or tokens that a macro brought together.
            _ => {
                let opens = self.text.is_empty() || self.text.ends_with(['(', '[', '.']);
                !opens && !matches!(token, "." | "?" | "," | ";" | ")" | "]")
            }
        };
        if spaced {
            self.text.push(' ');
        }
        self.text.push_str(token);
        self.end = start.map(|(line, column)| (line, column + token.chars().count()));
    }
}

/// `` `a`, `b` or `c` ``, with `last` before the last one.
pub(crate) fn list(names: impl IntoIterator<Item: AsRef<str>>, last: &str) -> String {
    let mut names: Vec<String> = names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match names.pop() {
        Some(final_name) if !names.is_empty() => format!("{} {last} {final_name}", names.join(", ")),
        only => only.unwrap_or_default(),
    }
}
