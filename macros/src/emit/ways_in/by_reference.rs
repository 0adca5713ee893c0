//! The checks and rules on a value that exists: `validate`, and the hidden check that a parent
//! calls.

use proc_macro2::TokenStream;
use syn::Type;

use crate::emit::assembly::{FailureReturn, Storage, assemble};
use crate::emit::common::context::{Cx, local};
use crate::model::{Assembly, ByReference, Recheck, Target, Validate};

/// `contexts` has one for each variant, or one for a struct.
pub(super) fn impls(
    contexts: &[Cx<'_>],
    ByReference { validate, recheck }: &ByReference,
) -> TokenStream {
    let cx = &contexts[0];
    let Cx { facade, rt, .. } = cx;
    let validate = validate.as_ref().map(
        |Validate {
             children,
             assemblies,
         }| {
            let body = match assemblies {
                Some(assemblies) => checks(contexts, assemblies),
                None => code!(#rt::Recheck::recheck(self, #rt::PathStyle::Validate)),
            };
            validate_impl(cx, children, &cx.error_type(), &body)
        },
    );
    let recheck = recheck.as_ref().map(|recheck| {
        let body = recheck.assemblies.iter().map(|assemblies| checks(contexts, assemblies));
        let method = code! {
            #(#[inline] fn recheck(&self, __sb_style: #rt::PathStyle) -> #rt::Result<(), #facade::BuildError> { #body })*
        };
        recheck_impl(cx, recheck, &method)
    });
    code!(#validate #recheck)
}

/// Stand-ins for `validate` and the hidden check after a mistake, with `failed` as the error.
/// `is_child` says whether other stand-ins need the hidden check.
pub(super) fn stand_ins(
    cx: &Cx<'_>,
    checks: &ByReference,
    is_child: bool,
    failed: &TokenStream,
) -> TokenStream {
    let validate = checks
        .validate
        .as_ref()
        .map(|_| validate_impl(cx, &[], failed, &code!(loop {})));
    let nothing = Recheck {
        bounds: Vec::new(),
        assemblies: None,
    };
    let recheck = is_child.then(|| recheck_impl(cx, &nothing, &TokenStream::new()));
    code!(#validate #recheck)
}

fn checks(contexts: &[Cx<'_>], assemblies: &[Assembly]) -> TokenStream {
    let cx = &contexts[0];
    let rt = &cx.rt;
    if let Target::Struct(_) = cx.model.record.target {
        let checks = assemble(cx, &assemblies[0], Storage::Fields, FailureReturn::Error);
        return code!(#checks #rt::Ok(()));
    }
    let mut arms = Vec::new();
    for (cx, assembly) in contexts.iter().zip(assemblies) {
        let record = &cx.model.record;
        let checks = assemble(cx, assembly, Storage::Matched, FailureReturn::Error);
        let fields = record.members.iter().map(|member| &member.access);
        let locals = record.members.iter().map(local);
        let path = record.constructor();
        arms.push(code!(#path { #(#fields: #locals),* } => { #checks }));
    }
    code!(match self { #(#arms)* } #rt::Ok(()))
}

fn validate_impl(
    cx: &Cx<'_>,
    children: &[Type],
    error: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let Cx {
        facade, rt, attrs, ..
    } = cx;
    let head = cx.impl_for_item(code!(#facade::Validate));
    code! {
        #attrs #[automatically_derived]
        #head #(#children: #facade::Validate<Error = #facade::BuildError>,)* {
            type Error = #error;

            // So that it is compiled only if it is used.
            #[inline]
            fn validate(&self) -> #rt::Result<(), #error> { #body }
        }
    }
}

fn recheck_impl(
    cx: &Cx<'_>,
    Recheck { bounds, .. }: &Recheck,
    method: &TokenStream,
) -> TokenStream {
    let Cx { rt, attrs, .. } = cx;
    let head = cx.impl_for_item(code!(#rt::Recheck));
    code! {
        #attrs
        #[doc(hidden)]
        #[automatically_derived]
        #head #(#bounds,)* {
            #method
        }
    }
}
