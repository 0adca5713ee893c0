//! How a member's value is stored while it waits for the finish.
//!
//! A *payload* is what a setter makes. The builder keeps a required member's in a `Slot`; every
//! other place keeps it in an `Option`.

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::ToTokens;

use super::context::Cx;
use super::fragment::Fragment;
use crate::model::{ErrorType, Local, Member, Named, Payload, Presence};

pub(crate) fn payload_type(cx: &Cx<'_>, member: &Member) -> TokenStream {
    let Cx { facade, rt, .. } = cx;
    let value = match member.named() {
        Some(named) if !named.setters.wraps => &named.setters.takes,
        _ => &member.ty,
    };
    match cx.error {
        _ if !member.parses() => value.to_token_stream(),
        ErrorType::Build => code!(#rt::Result<#value, #facade::Violation>),
        ErrorType::First(error) | ErrorType::All(error) => code!(#rt::Result<#value, #error>),
    }
}

/// The variant that holds the payload in the builder.
pub(crate) fn full(cx: &Cx<'_>, named: &Named) -> Fragment {
    cx.rt.item(if matches!(named.presence, Presence::Required) {
        "Full"
    } else {
        "Some"
    })
}

/// The member's place in the builder `self`.
pub(crate) fn slot(cx: &Cx<'_>, named: &Named) -> Fragment {
    let this = Ident::new("self", Span::mixed_site());
    let dot = || Punct::new('.', Spacing::Alone).into();
    [
        this.into(),
        dot(),
        cx.model.fields.slots.clone().into(),
        dot(),
        Literal::usize_unsuffixed(named.slot).into(),
    ]
    .into()
}

/// A pattern for a slot that holds a usable value, which it binds to `__sb_value`.
pub(crate) fn stored_pattern(cx: &Cx<'_>, member: &Member, named: &Named) -> TokenStream {
    let rt = &cx.rt;
    let full = full(cx, named);
    let value = if named.setters.wraps {
        code!(#rt::Some(__sb_value))
    } else {
        code!(__sb_value)
    };
    if member.parses() {
        code!(#full(#rt::Ok(#value)))
    } else {
        code!(#full(#value))
    }
}

/// `__sb_value` inside the `Some`s around what a member's checks get, as a pattern or a value.
/// `None` if there are none.
pub(crate) fn in_options(cx: &Cx<'_>, member: &Member, held: Local) -> Option<TokenStream> {
    let depth = usize::from(held == Local::Optional) + usize::from(member.is_option);
    (depth > 0).then(|| in_somes(cx, depth, code!(__sb_value)))
}

/// A pattern or a value inside `depth` `Some`s.
pub(crate) fn in_somes(cx: &Cx<'_>, depth: usize, mut inner: TokenStream) -> TokenStream {
    let rt = &cx.rt;
    for _ in 0..depth {
        inner = code!(#rt::Some(#inner));
    }
    inner
}

/// A value of the member's own type as a payload, in the variant `holder`.
pub(crate) fn store(
    cx: &Cx<'_>,
    member: &Member,
    payload: Payload,
    value: &dyn ToTokens,
    holder: &dyn ToTokens,
) -> TokenStream {
    let rt = &cx.rt;
    match (member.is_optional(), payload) {
        (true, Payload::Fallible) => code!(#rt::Option::map(#value, #rt::Ok)),
        (true, Payload::Plain) => value.to_token_stream(),
        (false, Payload::Fallible) => code!(#holder(#rt::Ok(#value))),
        (false, Payload::Plain) => code!(#holder(#value)),
    }
}

/// An `Option` of the member's own type, as an `Option` of its payload.
pub(crate) fn store_if_some(
    cx: &Cx<'_>,
    member: &Member,
    payload: Payload,
    option: &dyn ToTokens,
) -> TokenStream {
    let rt = &cx.rt;
    let value = if member.is_optional() {
        code!(#rt::Option::flatten(#option))
    } else {
        option.to_token_stream()
    };
    if payload == Payload::Fallible {
        code!(#rt::Option::map(#value, #rt::Ok))
    } else {
        value
    }
}

/// Moves these fields of `value`, a struct, each into its variable.
pub(crate) fn take_apart(
    cx: &Cx<'_>,
    value: &TokenStream,
    fields: &[(&Member, Ident)],
) -> TokenStream {
    let ty = cx.model.record.output();
    let path = cx.model.record.constructor();
    let mut patterns = Vec::new();
    for (Member { access, .. }, variable) in fields {
        patterns.push(code!(#access: #variable,));
    }
    code!(let #path { #(#patterns)* .. }: #ty = #value;)
}
