//! The value of a member that was not given one.

use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;

use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{
    Evaluation, Fallback, Initializer, Local, Member, Payload, Role, SerdeFallback,
};

/// The struct's `default`.
fn base(cx: &Cx<'_>) -> TokenStream {
    let rt = &cx.rt;
    let ty = cx.model.record.output();
    match &cx.model.record.base {
        Some(code) => cx.contained(code, Some(ty)),
        None => code!(@ty.span() => <#ty as #rt::Default>::default()),
    }
}

/// Fills those of the members' locals that are `None` from the struct's `default`, which is made
/// only if one is.
pub(super) fn fill_from_base(cx: &Cx<'_>, members: &[(usize, Payload)]) -> TokenStream {
    let rt = &cx.rt;
    let mut skipped = Vec::new();
    let mut locals = Vec::new();
    let mut spares = Vec::new();
    let mut stored = Vec::new();
    for &(index, payload) in members {
        let member = &cx.model.record.members[index];
        if matches!(member.role, Role::Skip(_)) {
            skipped.push(local(member));
        }
        locals.push(local(member));
        let spare = Ident::new(&format!("__sb_spare_{index}"), Span::mixed_site());
        stored.push(values::store(cx, member, payload, &spare, &rt.item("Some")));
        spares.push((member, spare));
    }
    let take_apart = values::take_apart(cx, &base(cx), &spares);
    code! {
        #(let #skipped = #rt::None;)*
        #(let mut #locals = #locals;)*
        if #rt::count(&[#(#rt::Option::is_none(&#locals)),*]) > 0 {
            #take_apart
            #(if #rt::Option::is_none(&#locals) { #locals = #stored; })*
        }
    }
}

/// The value of a fallback. The locals that it is lent must be `mut`.
pub(crate) fn evaluate(
    cx: &Cx<'_>,
    member: &Member,
    Evaluation { fallback, lent, .. }: &Evaluation,
) -> TokenStream {
    let rt = &cx.rt;
    let ty = &member.ty;
    let Initializer { code, into, .. } = match fallback {
        Fallback::Default => return code!(@ty.span() => <#ty as #rt::Default>::default()),
        Fallback::Base => {
            let take_apart = values::take_apart(cx, &base(cx), &[(member, local(member))]);
            let local = local(member);
            return code!({ #take_apart #local });
        }
        Fallback::Computed(initializer) | Fallback::Initial(initializer) => initializer,
    };
    let value = if *into {
        let rt = cx.rt.at(code.span);
        let value = cx.contained(code, None);
        code!(@code.span => #rt::Into::<#ty>::into(#value))
    } else {
        cx.contained(code, Some(ty))
    };
    if lent.is_empty() {
        return value;
    }
    // Each member is lent to the expression under its declared name, and taken back after it.
    let mut lend = Vec::new();
    let mut take_back = Vec::new();
    for &(index, held) in lent {
        let seen = &cx.model.record.members[index];
        let name = &seen.declared;
        let local = local(seen);
        if held == Local::Optional {
            lend.push(code!(let #rt::Some(#name) = #local else { #rt::unreachable_state() };));
            take_back.push(code!(#local = #rt::Some(#name);));
        } else {
            lend.push(code!(let #name = #local;));
            take_back.push(code!(#local = #name;));
        }
    }
    code!({ #(#lend)* let __sb_value = #value; #(#take_back)* __sb_value })
}

/// What the collection of an `each` member is before anything is appended.
pub(crate) fn collection_start(cx: &Cx<'_>, member: &Member) -> TokenStream {
    evaluate(
        cx,
        member,
        &Evaluation::unconditional(member.fallback().unwrap_or(&Fallback::Default)),
    )
}

/// Gives each of these members that has no value the one in the tuple `__sb_fallbacks`.
pub(super) fn fill_from_serde(cx: &Cx<'_>, fallbacks: &[(usize, SerdeFallback)]) -> TokenStream {
    let rt = &cx.rt;
    let mut statements = Vec::new();
    for (position, (index, _)) in fallbacks.iter().enumerate() {
        let member = &cx.model.record.members[*index];
        let local = local(member);
        let position = syn::Index::from(position);
        let value = values::store_if_some(
            cx,
            member,
            Payload::with_children(member),
            &code!(__sb_fallbacks.#position),
        );
        statements.push(code!(let #local = #rt::Option::or(#local, #value);));
    }
    code!(#(#statements)*)
}
