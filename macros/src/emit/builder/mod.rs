//! The builder with type state: its module, its struct, and its functions and traits.

pub(super) mod builder_type;
mod conversion;
mod derives;
mod finish;
mod getters;
mod param_setters;
mod positional;
pub(super) mod setters;
pub(super) mod stand_in;
pub(super) mod start;
mod state;

use proc_macro2::TokenStream;

use crate::emit::common::context::Cx;

/// All but the start function, which a method has to put in its `impl` block.
pub(super) fn items(cx: &Cx<'_>) -> TokenStream {
    let mut items = state::module(cx, &cx.model.record.rules);
    items.extend([
        builder_type::definition(cx),
        methods(cx),
        derives::impls(cx),
    ]);
    items
}

fn methods(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        model,
        attrs,
        params,
        predicates,
        state,
        module,
        ..
    } = cx;
    let builder = cx.builder_in(state);
    let setters = model
        .record
        .named()
        .map(|(member, named)| setters::of_builder(cx, member, named));
    let getters = model
        .record
        .members
        .iter()
        .filter_map(|member| Some(getters::getter(cx, member, member.getter.as_ref()?)));
    let param_setters = model
        .param_setters
        .iter()
        .map(|setter| param_setters::method(cx, setter));
    let finish = finish::function(cx);
    code! {
        #attrs
        impl<#params #state: #module::State> #builder #predicates {
            #(#setters)*
            #(#param_setters)*
            #(#getters)*
            #finish
        }
    }
}
