//! The traits of std that a draft cannot leave to their own derives.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::Printer;
use crate::emit::common::context::Cx;
use crate::model::OwnDerive;
use crate::syntax::{mentions_type_param, unraw};

pub(super) fn impls(printer: &Printer<'_>) -> TokenStream {
    printer.draft.own_derives.iter().map(|derive| impl_trait(printer, *derive)).collect()
}

fn impl_trait(printer: &Printer<'_>, derive: OwnDerive) -> TokenStream {
    let Cx { model, rt, attrs, params, predicates, .. } = printer.cx;
    let fields = Vec::from_iter(printer.members().map(|(member, _)| &member.field));
    let (name, items) = match derive {
        OwnDerive::Clone => {
            let cloned = printer.cloned();
            (code!(#rt::Clone), code!(fn clone(&self) -> Self { #cloned }))
        }
        OwnDerive::Debug => {
            let (title, labels) = (unraw(&printer.draft.signature.name), fields.iter().copied().map(unraw));
            let fmt = code! {
                fn fmt(&self, __sb_formatter: &mut #rt::fmt::Formatter<'_>) -> #rt::fmt::Result {
                    __sb_formatter.debug_struct(#title) #(.field(#labels, &self.#fields))* .finish()
                }
            };
            (code!(#rt::fmt::Debug), fmt)
        }
        OwnDerive::PartialEq => (
            code!(#rt::PartialEq),
            code!(fn eq(&self, __sb_other: &Self) -> #rt::bool { true #(&& self.#fields == __sb_other.#fields)* }),
        ),
        OwnDerive::Eq => (code!(#rt::Eq), TokenStream::new()),
    };
    let bounded = printer.members().flat_map(|(member, own)| match &member.nested {
        Some(nested) => {
            let drafts = nested.generic_child.iter().map(|child| model.facade.draft_of(child));
            drafts.chain(nested.generic_keys.iter().map(ToTokens::to_token_stream)).collect()
        }
        None => {
            Vec::from_iter(Some(printer.payload(member, own)).filter(|ty| mentions_type_param(ty, &model.generics)))
        }
    });
    let ty = printer.ty();
    code!(#attrs #[automatically_derived] impl<#params> #name for #ty #predicates #(#bounded: #name,)* { #items })
}
