//! The user's attributes: those that carry over to generated code, and those that must go.

use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Attribute, Expr, FnArg, Lit, LitStr, Meta, Signature};

use crate::options::is_ours;
use crate::syntax::{attrs_named, has_name, mentions, unraw};

fn is_hidden(attr: &Attribute) -> bool {
    matches!(&attr.meta, Meta::List(list) if list.path.is_ident("doc") && mentions(&list.tokens, "hidden"))
}

/// What everything generated for an item takes over from it.
pub(super) fn inherited(attrs: &[Attribute]) -> Vec<Attribute> {
    let mut inherited: Vec<Attribute> = attrs.iter().filter(|attr| is_hidden(attr)).cloned().collect();
    inherit_lints(attrs, &mut inherited);
    inherited
}

/// An `expect` becomes an `allow`, as the lint need not fire again in generated code.
pub(super) fn inherit_lints(attrs: &[Attribute], inherited: &mut Vec<Attribute>) {
    for attr in attrs_named(attrs, &["allow", "expect"]) {
        if let Meta::List(list) = &attr.meta {
            let tokens = &list.tokens;
            // A fresh `#[..]`, so that lints about attributes know that it is generated.
            let attr = syn::parse_quote!(#[allow(#tokens)]);
            let text = |attr: &Attribute| attr.to_token_stream().to_string();
            if !inherited.iter().any(|earlier| text(earlier) == text(&attr)) {
                inherited.push(attr);
            }
        }
    }
}

/// A member's docs for its setters, where `Self` would lead to the builder.
pub(super) fn member_docs(attrs: &[Attribute], owner: Option<&Ident>) -> Vec<Attribute> {
    let mut docs = attrs_named(attrs, &["doc"]);
    docs.retain(|attr| matches!(attr.meta, Meta::NameValue(_)) || is_hidden(attr));
    for attr in &mut docs {
        if let Meta::NameValue(syn::MetaNameValue { value: Expr::Lit(literal), .. }) = &mut attr.meta
            && let (Lit::Str(text), Some(owner)) = (&mut literal.lit, owner)
            && text.value().contains("Self")
        {
            *text = LitStr::new(&relink(&text.value(), &unraw(owner)), text.span());
        }
    }
    docs
}

/// Replaces `Self` where it starts the text or the target of a link.
fn relink(text: &str, owner: &str) -> String {
    let mut pieces = text.split("Self");
    let mut linked = pieces.next().unwrap_or_default().to_owned();
    for after in pieces {
        let before = linked.trim_end_matches('`');
        let before = before.strip_suffix('@').map_or(before, |kind| kind.trim_end_matches(char::is_alphabetic));
        let starts_link = before.ends_with('[') || before.ends_with("](") || before.trim_end().ends_with("]:");
        let is_whole_word = !after.starts_with(|next: char| next.is_alphanumeric() || next == '_');
        linked.push_str(if starts_link && is_whole_word { owner } else { "Self" });
        linked.push_str(after);
    }
    linked
}

/// Removes the attributes that only we understand from a function.
pub(super) fn strip(attrs: &mut Vec<Attribute>, sig: &mut Signature) {
    attrs.retain(|attr| !is_ours(attr));
    for input in &mut sig.inputs {
        let (FnArg::Receiver(syn::Receiver { attrs, .. }) | FnArg::Typed(syn::PatType { attrs, .. })) = input;
        attrs.retain(|attr| !is_ours(attr) && !has_name(attr, &["doc", "deprecated"]));
    }
}
