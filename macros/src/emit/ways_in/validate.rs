//! `validate`: the checks and rules, on a value that exists.

use proc_macro2::TokenStream;

use crate::emit::assembly::{Places, Refusal, assemble};
use crate::emit::common::context::{Cx, predicates};
use crate::model::Assembly;

pub(crate) fn impl_validate(cx: &Cx<'_>, assembly: &Assembly) -> TokenStream {
    let (rt, checks) = (&cx.rt, assemble(cx, assembly, Places::Fields, Refusal::Error));
    validate_impl(cx, &cx.error_type(), &code!(#checks #rt::Ok(())))
}

pub(crate) fn validate_impl(cx: &Cx<'_>, error: &TokenStream, body: &TokenStream) -> TokenStream {
    let Cx { facade, rt, attrs, params, .. } = cx;
    let (item, predicates) = (cx.model.record.output(), predicates(&cx.model.generics));
    code! {
        #attrs #[automatically_derived]
        impl<#params> #facade::Validate for #item #predicates {
            type Error = #error;

            fn validate(&self) -> #rt::Result<(), #error> { #body }
        }
    }
}
