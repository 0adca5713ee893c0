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
    let module = state::module(cx, &cx.model.record.rules);
    let definition = builder_type::definition(cx);
    let methods = methods(cx);
    let impls = derives::impls(cx);
    code!(#module #definition #methods #impls)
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
    let mut methods = Vec::new();
    for (member, named) in model.record.named() {
        methods.push(setters::of_builder(cx, member, named));
    }
    for setter in &model.param_setters {
        methods.push(param_setters::method(cx, setter));
    }
    for member in &model.record.members {
        if let Some(getter) = &member.getter {
            methods.push(getters::getter(cx, member, getter));
        }
    }
    methods.push(finish::function(cx));
    code! {
        #attrs
        impl<#params #state: #module::State> #builder #predicates {
            #(#methods)*
        }
    }
}
