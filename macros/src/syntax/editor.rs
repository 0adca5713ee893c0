//! What it takes for completion to work in rust-analyzer.
//!
//! It expands a macro twice, once with a marker word at the cursor, and expects both outputs to be alike up to there.

use std::sync::LazyLock;

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::TokenStreamExt;

use super::tokens::is_punct;

const MARKER: &str = "raCompletionMarker";
const FILLER: &str = "__sb_incomplete";

/// Whether rust-analyzer runs the macro. What is only for the editor must not cost a build anything.
pub(crate) fn is_editor() -> bool {
    static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
        std::env::current_exe().is_ok_and(|path| {
            path.file_name()
                .is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
        })
    });
    *IS_EDITOR
}

/// The text as it is in both expansions.
pub(super) fn without_marker(text: String) -> String {
    if is_editor() {
        text.replace(MARKER, "").replace(FILLER, "")
    } else {
        text
    }
}

/// Puts a name after each `.` or `::` that has none yet, so that the code parses.
pub(crate) fn complete_accesses(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            let mut completed = Group::new(group.delimiter(), complete_accesses(group.stream()));
            completed.set_span(group.span());
            output.append(completed);
            continue;
        }
        output.append(token.clone());
        let is_doubled = matches!(&tokens[..index], [.., TokenTree::Punct(last)] if last.spacing() == Spacing::Joint && is_punct(token, &last.to_string()));
        let is_access = is_punct(token, if is_doubled { ":" } else { "." });
        if is_access
            && tokens
                .get(index + 1)
                .is_none_or(|next| is_punct(next, ",;"))
        {
            output.append(Ident::new(FILLER, token.span()));
        }
    }
    output
}
