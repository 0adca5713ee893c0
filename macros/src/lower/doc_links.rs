//! A member's docs for its setters, where `Self` in a link would lead to the builder.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::{Attribute, Expr, Lit, LitStr, Meta, Path};

use super::attrs::is_hidden;
use crate::syntax::{attrs_named, path_in_link, take_attrs};

/// `owner` is what `Self` stands for.
pub(super) fn member_docs(attrs: &[Attribute], owner: Option<&Path>) -> Vec<Attribute> {
    let mut docs = take_attrs(&mut attrs_named(attrs, &["doc"]), &|attr| {
        matches!(attr.meta, Meta::NameValue(_)) || is_hidden(attr)
    });
    for attr in &mut docs {
        let (Meta::NameValue(doc), Some(owner)) = (&mut attr.meta, owner) else {
            continue;
        };
        match &mut doc.value {
            Expr::Lit(syn::ExprLit {
                lit: Lit::Str(text),
                ..
            }) => relink(text, owner),
            other => *other = Expr::Verbatim(relink_all(other.to_token_stream(), owner)),
        }
    }
    docs
}

/// Each string in a `concat!`.
fn relink_all(tokens: TokenStream, owner: &Path) -> TokenStream {
    let mut linked = TokenStream::new();
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            linked.append(Group::new(
                group.delimiter(),
                relink_all(group.stream(), owner),
            ));
        } else if let TokenTree::Literal(literal) = &token
            && let Lit::Str(mut text) = Lit::new(literal.clone())
        {
            relink(&mut text, owner);
            linked.append(text.token());
        } else {
            linked.append(token);
        }
    }
    linked
}

/// Replaces `Self` where it starts the text or the target of a link.
fn relink(literal: &mut LitStr, owner: &Path) {
    let text = literal.value();
    if !text.contains("Self") {
        return;
    }

    let mut pieces = text.split("Self");
    let mut linked = pieces.next().unwrap_or_default().to_owned();
    for after in pieces {
        let before = linked.trim_end_matches('`');
        let before = before
            .strip_suffix('@')
            .map_or(before, |kind| kind.trim_end_matches(char::is_alphabetic));
        let starts_link =
            before.ends_with('[') || before.ends_with("](") || before.trim_end().ends_with("]:");
        let is_whole_word = !after.starts_with(|next: char| next.is_alphanumeric() || next == '_');
        linked += &if starts_link && is_whole_word {
            path_in_link(owner)
        } else {
            "Self".into()
        };
        linked += after;
    }
    *literal = LitStr::new(&linked, literal.span());
}
