//! The user's attributes that carry over to generated code.

use proc_macro2::Ident;
use syn::{AttrStyle, Attribute, Expr, Lit, LitStr, Meta};

use crate::syntax::{mentions, unraw};

/// The attributes with one of these names, also those written inside the item.
pub(super) fn named(attrs: &[Attribute], names: &[&str]) -> Vec<Attribute> {
    let found = attrs.iter().filter(|attr| has_name(attr, names));
    found.map(|attr| Attribute { style: AttrStyle::Outer, ..attr.clone() }).collect()
}

pub(super) fn has_name(attr: &Attribute, names: &[&str]) -> bool {
    attr.path().get_ident().is_some_and(|name| names.contains(&&*name.to_string()))
}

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
    for attr in named(attrs, &["allow", "expect"]) {
        if let Meta::List(list) = &attr.meta {
            let tokens = &list.tokens;
            // A fresh `#[..]`, so that lints about attributes know that it is generated.
            let attr = syn::parse_quote!(#[allow(#tokens)]);
            if !inherited.contains(&attr) {
                inherited.push(attr);
            }
        }
    }
}

/// A member's docs for its setters, where `Self` would lead to the builder.
pub(super) fn member_docs(attrs: &[Attribute], owner: Option<&Ident>) -> Vec<Attribute> {
    let mut docs = named(attrs, &["doc"]);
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
