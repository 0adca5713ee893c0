//! What exists in place of a builder after a mistake.
//!
//! Its types have a constant as an argument, whose value is the first `compile_error!`. rustc then
//! says nothing about whatever is done with a value of such a type. So call sites and the user's
//! own `impl` blocks stay quiet, whichever setters and return type the wrong option was meant to
//! give.

use proc_macro2::TokenStream;
use syn::GenericParam;

use super::{start, state};
use crate::emit::common::context::Cx;
use crate::model::{Builder, Signature};
use crate::syntax::{ident, unraw};

/// The constant, and its name.
pub(crate) fn failure(model: &Builder, error: &TokenStream) -> (TokenStream, TokenStream) {
    let name = ident(
        &format!("__ErrorOf{}", unraw(&model.builder_type.name)),
        model.span,
    );
    (code!(const #name: usize = #error;), code!(#name))
}

pub(crate) fn start(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    start::function_with(cx, &failed(cx, error), &code!(loop {}))
}

pub(crate) fn items(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    let mut items = state::module(cx, &[]);
    items.extend(failed_type(cx, &cx.model.builder_type, error));
    items
}

/// A type on which rustc accepts any method call.
pub(crate) fn failed(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    let rt = &cx.rt;
    code!(#rt::Failed<{ #error }>)
}

/// An alias of a struct of the user's crate that uses every parameter, as an `impl` block demands.
pub(crate) fn failed_type(
    cx: &Cx<'_>,
    Signature { name, vis, .. }: &Signature,
    error: &TokenStream,
) -> TokenStream {
    let Cx {
        rt, args, state, ..
    } = cx;
    let hidden = ident(&format!("__Failed{}", unraw(name)), name.span());
    let mut own = Vec::new();
    let mut aliased = Vec::new();
    let mut mentioned = Vec::new();
    for param in &cx.model.generics.params {
        match param {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
                own.push(code!(#lifetime));
                aliased.push(code!(#lifetime));
                mentioned.push(code!(&#lifetime ()));
            }
            GenericParam::Type(syn::TypeParam { ident, default, .. }) => {
                let default = default.iter().map(|(_, ty)| ty);
                own.push(code!(#ident: ?#rt::Sized));
                aliased.push(code!(#ident #(= #default)*));
                mentioned.push(code!(#rt::PhantomData<#ident>));
            }
            GenericParam::Const(param @ syn::ConstParam { ident, ty, .. }) => {
                own.push(code!(const #ident: #ty));
                aliased.push(code!(#param));
            }
        }
    }
    code! {
        #[doc(hidden)]
        #vis struct #hidden<#(#own,)* #state, const __ERROR: usize>(#(#mentioned,)* #state);
        #[doc(hidden)]
        #vis type #name<#(#aliased,)* #state = ()> = #hidden<#args #state, { #error }>;
    }
}
