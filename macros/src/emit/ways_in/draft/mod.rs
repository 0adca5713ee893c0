//! `draft`: a builder without type state.

mod derives;
#[cfg(feature = "serde")]
mod deserialize;
mod fields;
mod finish;
mod merge;
pub(super) mod nesting;

use proc_macro2::TokenStream;

use self::fields::DraftPrinter;
use crate::emit::builder::setters;
use crate::emit::builder::stand_in::{failed, failed_type};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::{docs, values};
use crate::model::{Draft, Member, Payload};
use crate::syntax::{attrs_named, is_as_visible};

pub(crate) fn items(cx: &Cx<'_>, draft: &Draft) -> TokenStream {
    let cx = &nesting::with_child_bounds(cx);
    let printer = &DraftPrinter { cx, draft };
    let Cx {
        model,
        rt,
        attrs,
        params,
        predicates,
        ..
    } = cx;

    let item = if is_as_visible(&model.builder_type.vis, &draft.signature.vis) {
        docs::item_link(model)
    } else {
        format!("`{}`", model.title)
    };
    let build = docs::method_link("Self", &draft.build, &draft.signature);
    let text = format!("The members of a {item} as they arrive at run time. {build} checks them.");
    let head = docs::head(&draft.signature, text);
    let name = &draft.signature.name;
    let ty = printer.ty();
    let declared = model.generics.params.iter();
    let (derives, own_derives) = derives::derives(printer);
    let mut setters = Vec::new();
    for (member, draft_member) in printer.members() {
        setters.push(setters::of_draft(cx, member, &draft_member.setters));
        if let Some(mutable) = nesting::mutable(cx, member, draft_member) {
            setters.push(mutable);
        }
    }
    let fields = printer.declarations();
    let merge = merge::method(printer);
    let finish = finish::functions(printer);
    let empty = printer.literal(&|_| code!(#rt::None), &|_| {
        printer.origin_without_input(&|_| code!(false))
    });
    let start = start_fn(cx, draft, &ty, &code!(<#ty as #rt::Default>::default()));
    let gates = nesting::gates(cx);
    let from_value = draft.from_value.then(|| impl_from(printer));
    let nesting = nesting::impls(printer);
    #[cfg(feature = "serde")]
    let deserialize = deserialize::impl_deserialize(printer);
    #[cfg(not(feature = "serde"))]
    let deserialize = TokenStream::new();
    code! {
        #attrs #derives
        #head struct #name<#(#declared),*> #predicates { #fields }

        #attrs
        impl<#params> #ty #predicates { #(#setters)* #merge #finish }

        #attrs #[automatically_derived]
        impl<#params> #rt::Default for #ty #predicates {
            fn default() -> Self { #empty }
        }

        #gates #start #from_value #own_derives #nesting #deserialize
    }
}

pub(crate) fn stand_ins(cx: &Cx<'_>, draft: &Draft, error: &TokenStream) -> TokenStream {
    let failed = failed(cx, error);
    let ty = failed_type(cx, &draft.signature, error);
    let start = start_fn(cx, draft, &failed, &code!(loop {}));
    let drafted = nesting::stand_in(cx, &failed);
    code!(#ty #start #drafted)
}

fn start_fn(cx: &Cx<'_>, draft: &Draft, output: &TokenStream, body: &TokenStream) -> TokenStream {
    let text =
        "Starts an empty draft, whose members are set through `&mut` and in any number of steps.";
    let head = docs::head(&draft.start, text.to_owned());
    let name = &draft.start.name;
    let must_use = attrs_named(&draft.start.attrs, &["must_use"])
        .is_empty()
        .then(|| code!(#[must_use]));
    cx.impl_on_item(&code!(#must_use #head fn #name() -> #output { #body }))
}

fn impl_from(printer: &DraftPrinter<'_>) -> TokenStream {
    let cx = printer.cx;
    let Cx {
        rt,
        attrs,
        params,
        predicates,
        ..
    } = cx;
    let ty = printer.ty();
    let item = cx.model.record.output();
    let children = cx.model.record.children();
    let mut locals = Vec::new();
    for (member, _) in printer.members() {
        locals.push((member, local(member)));
    }
    let take_apart = values::take_apart(cx, &code!(__sb_value), &locals);
    let literal = printer.literal(
        &|member| {
            let local = local(member);
            let value = member.nested.as_ref().map_or_else(
                || code!(#local),
                |nested| {
                    let rt = rt.at(nested.span);
                    let mut local = local.clone();
                    local.set_span(local.span().located_at(nested.span));
                    code!(@nested.span => #rt::IntoDraft::into_draft(#local))
                },
            );
            values::store(cx, member, Payload::of(member), &value, &code!(#rt::Some))
        },
        &|_| code!(__sb_origin),
    );
    let is_none = |member: &Member| {
        let local = local(member);
        if member.is_optional() {
            code!(#rt::Option::is_none(&#local))
        } else {
            code!(false)
        }
    };
    let origin = printer
        .origin()
        .map(|_| printer.origin_without_input(&is_none))
        .into_iter();
    code! {
        #attrs #[automatically_derived]
        impl<#params> #rt::From<#item> for #ty #predicates #(#children: #rt::IntoDraft,)* {
            fn from(__sb_value: #item) -> Self {
                #take_apart
                #(let __sb_origin = #origin;)*
                #literal
            }
        }
    }
}
