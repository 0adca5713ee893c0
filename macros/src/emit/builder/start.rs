//! The function that starts a builder.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::{GenericParam, Token};

use super::builder_type;
use super::positional::{Parameters, positional_value};
use crate::emit::assembly::{collection_start, evaluate, normalized};
use crate::emit::common::context::{Cx, impl_params, local, predicates};
use crate::emit::common::docs;
use crate::model::{
    Argument, Evaluation, Local, Member, Original, Positional, Presence, Role, Target,
};

pub(crate) fn function(cx: &Cx<'_>) -> TokenStream {
    let Cx { builder, args, .. } = cx;
    function_with(cx, &code!(#builder<#args>), &body(cx))
}

pub(crate) fn body(cx: &Cx<'_>) -> TokenStream {
    let Cx { model, rt, .. } = cx;
    let mut body = TokenStream::new();
    let mut declare = |member: &Member, value: TokenStream| {
        let local = local(member);
        body.extend(code!(let mut #local = #value;));
        if !member.normalizers.is_empty() && model.record.is_seen_at_start(member) {
            let value = normalized(cx, member, Local::Plain);
            body.extend(code!(#local = #value;));
        }
    };
    for member in &model.record.members {
        if let Role::Start(positional) = &member.role {
            declare(member, positional_value(cx, member, positional));
        }
    }
    for member in &model.record.members {
        if let Role::Field(fallback) = &member.role {
            declare(
                member,
                evaluate(cx, member, &Evaluation::unconditional(fallback)),
            );
        }
    }

    let receiver = model.record.receiver().map(|receiver| {
        let field = &model.fields.receiver;
        let token = &receiver.param.self_token;
        code!(#field: #token,)
    });
    let mut slots = Vec::new();
    for (member, named) in model.record.named() {
        slots.push(match named.presence {
            Presence::Required => rt.item("Vacant"),
            _ if starts_collection(member) => {
                let start = collection_start(cx, member);
                code!(#rt::Some(#start)).into()
            }
            _ => rt.item("None"),
        });
    }
    let fields = member_fields(cx);
    body.extend(builder_type::literal(cx, &code!(#receiver #fields), &slots));
    body
}

/// A getter has to return the collection even before the first item is added.
fn starts_collection(member: &Member) -> bool {
    member.getter.is_some()
        && member
            .named()
            .is_some_and(|named| matches!(named.setters.argument, Argument::Each(_)))
}

/// The predicates that starting needs.
pub(super) fn default_bounds(cx: &Cx<'_>) -> Option<TokenStream> {
    cx.default_bounds(&|member| matches!(member.role, Role::Field(_)) || starts_collection(member))
}

/// The builder's fields for `start_fn` and `field` members, from their locals.
pub(crate) fn member_fields(cx: &Cx<'_>) -> TokenStream {
    let mut fields = Vec::new();
    for member in &cx.model.record.members {
        if member.is_builder_field() {
            let field = &member.field;
            let local = local(member);
            let copy = member.start_copy.iter();
            fields.push(code!(#field: #local, #(#copy: #local,)*));
        }
    }
    code!(#(#fields)*)
}

/// The start function, with any return type and body.
pub(crate) fn function_with(cx: &Cx<'_>, output: &TokenStream, body: &TokenStream) -> TokenStream {
    let Cx {
        model,
        attrs,
        constness,
        ..
    } = cx;
    let name = &model.start.name;
    let head = docs::head(&model.start, docs::start(model));
    let head = head.of_function(None);
    let receiver = model
        .record
        .receiver()
        .map(|receiver| &receiver.param)
        .into_iter();
    let mut positionals = Vec::new();
    for member in &model.record.members {
        if let Role::Start(positional) = &member.role {
            positionals.push((member, positional));
        }
    }
    let defaults = default_bounds(cx);
    let Some(function) = model.record.function() else {
        let Parameters {
            generics, inputs, ..
        } = Parameters::of(cx, &positionals);
        let defaults = defaults.iter();
        return cx.impl_on_item(&code! {
            #head #constness fn #name<#(#generics),*>(
                #(#inputs),*
            ) -> #output #(where #defaults)* {
                #body
            }
        });
    };
    let takes_turbofish = function
        .generics
        .params
        .iter()
        .any(|param| !matches!(param, GenericParam::Lifetime(_)));
    let Parameters {
        generics, inputs, ..
    } = if takes_turbofish {
        Parameters::anonymous(cx, &positionals)
    } else {
        Parameters::of(cx, &positionals)
    };
    let converts = |member: &Member| matches!(member.role, Role::Start(Positional::Into(_)));
    let allow = (takes_turbofish && model.record.members.iter().any(converts))
        .then(|| code!(#[allow(clippy::impl_trait_in_params)]));
    let params = impl_params(&function.generics);
    let predicates = predicates(&function.generics);
    // rustc reports an unused function only if its signature and its body start and end with tokens
    // of the user's.
    let span = if matches!(model.record.target, Target::Function(_, Original::Hidden)) {
        model.span
    } else {
        Span::mixed_site()
    };
    let constness = model.is_const.then_some(Token![const](span));
    let mut end: Vec<TokenTree> = code!(#output #predicates #defaults).into_iter().collect();
    if let Some(last) = end.last_mut() {
        last.set_span(span);
    }
    let keyword = Token![fn](span);
    let body = quote_spanned!(span=> { #body });
    code! {
        #attrs #allow
        #head #constness #keyword #name<#params #(#generics),*>(
            #(#receiver,)* #(#inputs),*
        ) -> #(#end)* #body
    }
}
