//! Identifiers: keywords, case conversion, and names that must not collide.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span};

/// The place of a user's token, marked as generated. Errors and editors still lead there, and lints
/// keep quiet.
pub(crate) fn synthetic(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub(crate) fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// A generated identifier, raw if it has to be. `name` must satisfy [`is_name`].
pub(crate) fn ident(name: &str, span: Span) -> Ident {
    if is_keyword(name) {
        Ident::new_raw(name, synthetic(span))
    } else {
        Ident::new(name, synthetic(span))
    }
}

/// The name of a method that stands for the user's name at `span`. With that very span, an editor
/// renames its calls and leads from them to the member. A name that rustc would lint is marked as
/// generated instead.
pub(crate) fn method_name(name: &str, span: Span) -> Ident {
    let mut method = ident(name, span);
    if !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__") {
        method.set_span(span);
    }
    method
}

/// A user's name, for use in generated code.
pub(crate) fn generated(name: &Ident) -> Ident {
    ident(&unraw(name), name.span())
}

/// Whether this piece of an identifier can be one by itself, with `r#` if need be.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| {
        first == '_' || first.is_ascii_alphabetic() || starts_ident(first)
    }) && !matches!(text, "_" | "self" | "Self" | "super" | "crate")
}

/// The identifier that the text spells, raw if it has to be. It keeps the span, as the user wrote
/// it there.
pub(crate) fn name_from_text(text: &str, span: Span) -> Option<Ident> {
    let text = text.strip_prefix("r#").unwrap_or(text);
    let is_inside_ident = |letter: char| {
        letter == '_'
            || letter.is_ascii_alphanumeric()
            || (!letter.is_ascii() && syn::parse_str::<Ident>(&format!("a{letter}a")).is_ok())
    };
    (is_name(text) && text.chars().all(is_inside_ident)).then(|| {
        let mut name = ident(text, span);
        name.set_span(span);
        name
    })
}

fn starts_ident(first: char) -> bool {
    !first.is_ascii() && syn::parse_str::<Ident>(first.encode_utf8(&mut [0; 4])).is_ok()
}

/// A keyword of any edition.
#[rustfmt::skip]
pub(super) fn is_keyword(text: &str) -> bool {
    matches!(
        text,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue" | "do" | "dyn"
            | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for" | "gen" | "if" | "impl" | "in" | "let"
            | "loop" | "macro" | "match" | "mod" | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return"
            | "static" | "struct" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
            | "virtual" | "where" | "while" | "yield"
    )
}

/// `max_size` to `MaxSize`. A name that would not start like an identifier keeps an underscore in
/// front.
pub(crate) fn pascal_case(name: &str) -> String {
    let mut pascal = String::with_capacity(name.len());
    for word in name.split('_') {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            pascal.push_str(&first.to_uppercase().to_string());
        }
        pascal.push_str(letters.as_str());
    }
    if pascal != "Self" && !is_name(&pascal) {
        pascal.insert(0, '_');
    }
    pascal
}

/// `HTTPServer` to `http_server`. Underscores that are there stay, so `A` and `A_` keep distinct
/// builders.
pub(crate) fn snake_case(name: &str) -> String {
    let mut snake = String::with_capacity(name.len() + 4);
    for (index, letter) in name.char_indices() {
        let before = &name[..index];
        let after = &name[index + letter.len_utf8()..];
        let starts_word = letter.is_uppercase()
            && !before.trim_matches('_').is_empty()
            && (!before.ends_with(char::is_uppercase) || after.starts_with(char::is_lowercase));
        if starts_word {
            snake.push('_');
        }
        snake.push_str(&letter.to_lowercase().to_string());
    }
    snake
}

/// The known name that `written` is most likely a misspelling of.
pub(crate) fn nearest<'a, T: AsRef<str>>(written: &str, known: &'a [T]) -> Option<&'a T> {
    let mut nearest = None;
    let mut best_likeness = 0.8;
    for name in known {
        let likeness = strsim::jaro_winkler(written, name.as_ref());
        if likeness > best_likeness {
            (nearest, best_likeness) = (Some(name), likeness);
        }
    }
    nearest
}

/// The names in use in one namespace.
#[derive(Default)]
pub(crate) struct Taken(BTreeSet<String>);

impl Taken {
    pub(crate) fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    /// Takes `wanted`, with as many `_` appended as it needs to be free and no keyword.
    pub(crate) fn claim(&mut self, mut wanted: String, span: Span) -> Ident {
        while is_keyword(&wanted) || !is_name(&wanted) || !self.0.insert(wanted.clone()) {
            wanted.push('_');
        }
        Ident::new(&wanted, synthetic(span))
    }

    /// [`Self::claim`] for a name that the user chose, which may be a keyword with `r#`.
    pub(crate) fn claim_raw(&mut self, mut wanted: String, span: Span) -> Ident {
        while !self.0.insert(wanted.clone()) {
            wanted.push('_');
        }
        ident(&wanted, span)
    }
}
