//! The user's attributes: those that carry over to generated code, and those that must go.

use quote::ToTokens;
use syn::{Attribute, FnArg, Meta, Signature};

use crate::options::is_ours;
use crate::syntax::{attrs_named, has_name, mentions, take_attrs};

pub(super) fn is_hidden(attr: &Attribute) -> bool {
    matches!(&attr.meta, Meta::List(list) if list.path.is_ident("doc") && mentions(&list.tokens, "hidden"))
}

/// What everything generated for an item takes over from it.
pub(super) fn inherited(attrs: &[Attribute]) -> Vec<Attribute> {
    let mut inherited = Vec::new();
    for attr in attrs {
        if is_hidden(attr) {
            inherited.push(attr.clone());
        }
    }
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

/// Removes the attributes that only we understand from a function.
pub(super) fn strip(attrs: &mut Vec<Attribute>, sig: &mut Signature) {
    take_attrs(attrs, &is_ours);
    for input in &mut sig.inputs {
        let (FnArg::Receiver(syn::Receiver { attrs, .. })
        | FnArg::Typed(syn::PatType { attrs, .. })) = input;
        take_attrs(attrs, &|attr| {
            is_ours(attr) || has_name(attr, &["doc", "deprecated"])
        });
    }
}
