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
    // Without parameters the compiler's own `Clone` means the same, and takes less time.
    let (left, own): (Vec<OwnDerive>, _) = draft
        .own_derives
        .iter()
        .partition(|own| **own == OwnDerive::Clone && draft.is_always_clone);
    let clone = left.first().map(|_| code!(#rt::Clone));
    let paths = Vec::from_iter(
        draft
            .derives
            .iter()
            .map(ToTokens::to_token_stream)
            .chain(clone),
    );
    let attribute = (!paths.is_empty()).then(|| code!(#[derive(#(#paths),*)]));
    (
        attribute,
        own.into_iter()
            .map(|derive| impl_trait(printer, derive))
            .collect(),
    )
}

fn impl_trait(printer: &DraftPrinter<'_>, derive: OwnDerive) -> TokenStream {
    let Cx {
        model,
        rt,
        attrs,
        params,
        predicates,
        ..
    } = printer.cx;
    let fields = Vec::from_iter(printer.members().map(|(member, _)| &member.field));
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
    let bounded = printer
        .members()
        .flat_map(|(member, own)| match &member.nested {
            Some(nested) => {
                let drafts = nested
                    .generic_child
                    .iter()
                    .map(|child| model.facade.draft_of(child));
                drafts
                    .chain(nested.generic_keys.iter().map(ToTokens::to_token_stream))
                    .collect()
            }
            None => Vec::from_iter(
                Some(printer.payload(member, own))
                    .filter(|ty| mentions_type_param(ty, &model.generics)),
            ),
        });
    let ty = printer.ty();
    code! {
        #attrs
        #[automatically_derived]
        impl<#params> #name for #ty #predicates #(#bounded: #name,)* {
            #items
        }
    }
}
