//! Turns code back into text for messages and docs.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::editor::without_marker;
use super::names::{is_keyword, unraw};

/// A line and a column.
type Position = (usize, usize);

#[cfg(not(test))]
pub(crate) fn position(span: Span) -> Position {
    let span = span.unwrap();
    (span.line(), span.column())
}

#[cfg(not(test))]
fn end(span: Span) -> Position {
    position(span.unwrap().end().into())
}

#[cfg(test)]
pub(crate) fn position(span: Span) -> Position {
    (span.start().line, span.start().column)
}

#[cfg(test)]
fn end(span: Span) -> Position {
    (span.end().line, span.end().column)
}

/// The code with the spacing that the user gave it, on one line.
///
/// `to_string` would print `|w| *w > 0` as `| w | * w > 0`, and stable Rust cannot join spans to
/// ask for their text.
pub(crate) fn as_written(code: &dyn ToTokens) -> String {
    let mut writer = Writer {
        holds_next: true,
        ..Writer::default()
    };
    writer.stream(code.to_token_stream());
    without_marker(writer.text)
}

/// A path as a doc link needs it: without generic arguments, `r#` and the `$` of `$crate`.
pub(crate) fn path_in_link(path: &syn::Path) -> String {
    let mut names = Vec::new();
    for segment in &path.segments {
        names.push(unraw(&segment.ident).replace('$', ""));
    }
    names.join("::")
}

/// The code's text in a form that does not depend on how the compiler spaces it.
pub(crate) fn without_spaces(code: &dyn ToTokens) -> String {
    let mut text = code.to_token_stream().to_string();
    text.retain(|letter| !letter.is_whitespace());
    text
}

/// Positions decide between neighbours in the source. The other fields serve after a line break,
/// and between tokens that a macro brought together.
#[derive(Default)]
struct Writer {
    text: String,
    /// Where the last token started and ended.
    start: Position,
    end: Position,
    /// Whether the last token is one that no space follows, such as `(`, `::` or the `-` of `-1`.
    holds_next: bool,
    ends_operand: bool,
    /// Whether the last token is the first half of an operator.
    is_joint: bool,
    in_closure_params: bool,
    open_angle_brackets: usize,
}

impl Writer {
    fn stream(&mut self, tokens: TokenStream) {
        for token in tokens {
            let TokenTree::Group(group) = token else {
                self.token(&token.to_string(), position(token.span()));
                self.is_joint =
                    matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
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
            let (line, column) = end(group.span());
            self.token(close, (line, column.saturating_sub(1)));
        }
    }

    fn token(&mut self, token: &str, start: Position) {
        let is_neighbour = self.end.0 == start.0 && self.end.1 <= start.1;
        let is_spaced = if is_neighbour {
            self.end.1 < start.1 && !self.is_joint
        } else {
            self.is_usually_spaced(token)
        };
        if is_spaced && !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text.push_str(token);
        // The parts of `'a`, and of the `0.1` in `pair.0.1`, share one span.
        let first_column = if start == self.start && !is_spaced {
            self.end.1
        } else {
            start.1
        };
        (self.start, self.end) = (start, (start.0, first_column + token.chars().count()));
        self.note(token, is_spaced);
    }

    fn is_usually_spaced(&self, token: &str) -> bool {
        match token {
            _ if self.holds_next || self.is_joint => false,
            "?" | "," | ";" | ":" | ")" | "]" => false,
            "." | "(" | "[" | "!" if self.ends_operand => token == "!",
            "|" => !self.in_closure_params,
            ">" => self.open_angle_brackets == 0,
            _ => true,
        }
    }

    fn note(&mut self, token: &str, was_spaced: bool) {
        let is_prefix = !self.ends_operand && (self.holds_next || !self.is_joint);
        self.holds_next = match token {
            "(" | "[" | "." | "'" => true,
            "&" | "*" | "-" | "!" => is_prefix,
            "|" => {
                self.in_closure_params = is_prefix && !self.in_closure_params;
                self.in_closure_params
            }
            "<" if !was_spaced && !self.is_joint => {
                self.open_angle_brackets += 1;
                true
            }
            ">" if !was_spaced => {
                self.open_angle_brackets = self.open_angle_brackets.saturating_sub(1);
                false
            }
            ":" | "=" => self.text.ends_with("::") || self.text.ends_with("..="),
            _ => false,
        };
        let is_word = token.ends_with(|last: char| {
            last.is_alphanumeric() || last == '_' || last == '"' || last == '\''
        });
        self.ends_operand = matches!(token, ")" | "]" | "}" | "?" | "true" | "false")
            || (is_word && token != "'" && !is_keyword(token));
        self.is_joint = false;
    }
}

/// `` `a`, `b` or `c` ``, with `last` before the last one.
pub(crate) fn list(names: &[impl AsRef<str>], last: &str) -> String {
    let mut text = String::new();
    for (index, name) in names.iter().enumerate() {
        let name = name.as_ref();
        text += &match index {
            0 => format!("`{name}`"),
            _ if index + 1 == names.len() => format!(" {last} `{name}`"),
            _ => format!(", `{name}`"),
        };
    }
    text
}
