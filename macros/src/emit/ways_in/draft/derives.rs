//! The traits of std that a draft cannot leave to their own derives.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::DraftPrinter;
use crate::emit::common::context::Cx;
use crate::model::OwnDerive;
use crate::syntax::{mentions_type_param, unraw};

/// The draft's `#[derive(..)]`, and the impls that we write.
pub(super) fn derives(printer: &DraftPrinter<'_>) -> (Option<TokenStream>, TokenStream) {
    let rt = &printer.cx.rt;
    let draft = printer.draft;
    let mut paths = Vec::new();
    for path in &draft.derives {
        paths.push(path.to_token_stream());
    }
    let mut impls = TokenStream::new();
    for &derive in &draft.own_derives {
        // Without parameters the compiler's own `Clone` means the same, and takes less time.
        if derive == OwnDerive::Clone && draft.is_always_clone {
            paths.push(code!(#rt::Clone));
        } else {
            impls.extend([impl_trait(printer, derive)]);
        }
    }
    let attribute = (!paths.is_empty()).then(|| code!(#[derive(#(#paths),*)]));
    (attribute, impls)
}

fn impl_trait(printer: &DraftPrinter<'_>, derive: OwnDerive) -> TokenStream {
    let Cx {
        rt,
        attrs,
        params,
        predicates,
        ..
    } = printer.cx;
    let fields = printer.field_names();
    let (name, items) = match derive {
        OwnDerive::Clone => {
            let cloned = printer.cloned();
            (
                code!(#rt::Clone),
                code!(fn clone(&self) -> Self { #cloned }),
            )
        }
        OwnDerive::Debug => {
            let title = unraw(&printer.draft.signature.name);
            let labels = fields.iter().copied().map(unraw);
            let fmt = code! {
                fn fmt(&self, __sb_formatter: &mut #rt::fmt::Formatter<'_>) -> #rt::fmt::Result {
                    __sb_formatter.debug_struct(#title) #(.field(#labels, &self.#fields))* .finish()
                }
            };
            (code!(#rt::fmt::Debug), fmt)
        }
        OwnDerive::PartialEq => (
            code!(#rt::PartialEq),
            code! {
                fn eq(&self, __sb_other: &Self) -> #rt::bool {
                    true #(&& self.#fields == __sb_other.#fields)*
                }
            },
        ),
        OwnDerive::Eq => (code!(#rt::Eq), TokenStream::new()),
    };
    let bounded = generic_types(printer);
    let ty = printer.ty();
    code! {
        #attrs
        #[automatically_derived]
        impl<#params> #name for #ty #predicates #(#bounded: #name,)* {
            #items
        }
    }
}

/// The types in the draft's fields that depend on a type parameter, and so need a bound.
fn generic_types(printer: &DraftPrinter<'_>) -> Vec<TokenStream> {
    let model = printer.cx.model;
    let mut types = Vec::new();
    for (member, draft_member) in printer.members() {
        if let Some(nested) = &member.nested {
            if let Some(child) = &nested.generic_child {
                types.push(model.facade.draft_of(child));
            }
            for key in &nested.generic_keys {
                types.push(key.to_token_stream());
            }
        } else {
            let payload = printer.payload(member, draft_member);
            if mentions_type_param(&payload, &model.generics) {
                types.push(payload);
            }
        }
    }
    types
}
