//! What exists in place of a builder after a mistake.
//!
//! The builder's name is an alias of the first `compile_error!`. rustc reports that error once, and says nothing
//! about whatever is done with a value of such a type. So call sites and the user's own `impl` blocks stay
//! quiet, whichever setters and return type the wrong option was meant to give.

use proc_macro2::TokenStream;
use syn::GenericParam;

use super::{Cx, deserialize, draft, into_builder, start, state, validate};
use crate::model::Signature;

pub(super) fn start(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    start::with_signature(cx, error, &code!(loop {}))
}

pub(super) fn rest(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    let Cx { model, rt, state, .. } = cx;
    let never = code!(loop {});
    let mut items = state::module(cx, &[]);
    items.extend(alias(cx, &model.builder, &code!(#state = ()), error));
    items.extend(model.validate.then(|| validate::with_body(cx, error, &never)));
    items.extend(model.into_builder.then(|| into_builder::with_body(cx, error, &never)));
    if let Some(draft) = &model.draft {
        items.extend([alias(cx, &draft.signature, &TokenStream::new(), error), draft::start(cx, draft, error, &never)]);
    }
    if model.deserialize.is_some() {
        let item = model.output();
        let implementation = deserialize::with_body(cx, &code!(#item), &TokenStream::new(), &never);
        items.extend(code!(#rt::if_serde! { { #implementation } else {} }));
    }
    items
}

fn alias(cx: &Cx<'_>, Signature { name, vis, .. }: &Signature, last: &TokenStream, error: &TokenStream) -> TokenStream {
    let params = cx.model.generics.params.iter().cloned().map(|mut param| {
        match &mut param {
            GenericParam::Lifetime(param) => param.bounds.clear(),
            GenericParam::Type(param) => param.bounds.clear(),
            GenericParam::Const(_) => {}
        }
        param
    });
    code!(#[doc(hidden)] #vis type #name<#(#params,)* #last> = #error;)
}
