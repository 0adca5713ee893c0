//! `into_builder`: a value back into its builder.

use proc_macro2::TokenStream;

use crate::emit::builder::{builder_type, start};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{Payload, Role};

pub(crate) fn impl_into_builder(cx: &Cx<'_>) -> TokenStream {
    let Cx { model, module, .. } = cx;
    let mut kept = Vec::new();
    for member in &model.record.members {
        if !matches!(member.role, Role::Skip(_)) {
            kept.push((member, local(member)));
        }
    }
    let take_apart = values::take_apart(cx, &code!(self), &kept);
    let mut slots = Vec::new();
    for (member, named) in model.record.named() {
        let holder = values::full(cx, named);
        slots.push(values::store(cx, member, Payload::of(member), &local(member), &holder).into());
    }
    let builder = builder_type::literal(cx, &start::member_fields(cx), &slots);
    into_builder_fn(
        cx,
        &cx.builder_in(code!(#module::Prefilled)),
        &code!(#take_apart #builder),
    )
}

pub(crate) fn into_builder_fn(
    cx: &Cx<'_>,
    output: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let vis = &cx.model.builder_type.vis;
    cx.impl_on_item(&code! {
        /// Turns the value back into a builder, to change some members and have the whole checked
        /// again.
        #vis fn into_builder(self) -> #output { #body }
    })
}
