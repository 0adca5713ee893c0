//! `validate`: the checks and rules, on a value that exists.

use proc_macro2::TokenStream;
use syn::Type;

use crate::emit::assembly::{Refusal, Storage, assemble};
use crate::emit::common::context::{Cx, local, predicates};
use crate::model::Assembly;

pub(crate) fn of_struct(cx: &Cx<'_>, assembly: &Assembly) -> TokenStream {
    let rt = &cx.rt;
    let checks = assemble(cx, assembly, Storage::Fields, Refusal::Error);
    validate_impl(cx, cx.model.record.children(), &cx.error_type(), &code!(#checks #rt::Ok(())))
}

/// `contexts` and `assemblies` each have one for each variant.
pub(crate) fn of_enum(contexts: &[Cx<'_>], assemblies: &[Assembly], children: &[Type]) -> TokenStream {
    let arms = contexts.iter().zip(assemblies).map(|(cx, assembly)| {
        let record = &cx.model.record;
        let checks = assemble(cx, assembly, Storage::Matched, Refusal::Error);
        let fields = record.members.iter().map(|member| &member.access);
        let locals = record.members.iter().map(local);
        let path = record.constructor();
        code!(#path { #(#fields: #locals),* } => { #checks })
    });
    let cx = &contexts[0];
    let rt = &contexts[0].rt;
    validate_impl(cx, children.iter(), &cx.error_type(), &code!(match self { #(#arms)* } #rt::Ok(())))
}

pub(crate) fn validate_impl<'a>(
    cx: &Cx<'_>,
    children: impl Iterator<Item = &'a Type>,
    error: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let Cx { facade, rt, attrs, params, .. } = cx;
    let item = cx.model.record.output();
    let predicates = predicates(&cx.model.generics);
    code! {
        #attrs #[automatically_derived]
        impl<#params> #facade::Validate for #item #predicates #(#children: #facade::Validate<Error = #facade::BuildError>,)* {
            type Error = #error;

            fn validate(&self) -> #rt::Result<(), #error> { #body }
        }
    }
}
