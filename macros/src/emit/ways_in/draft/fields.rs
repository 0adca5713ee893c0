//! The fields of a draft.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use crate::emit::common::context::Cx;
use crate::emit::common::values;
use crate::model::{Draft, DraftMember, Member, Role, SerdeFallback};

pub(super) struct DraftPrinter<'a> {
    pub(super) cx: &'a Cx<'a>,
    pub(super) draft: &'a Draft,
}

impl DraftPrinter<'_> {
    /// The draft, with its arguments.
    pub(super) fn ty(&self) -> TokenStream {
        let name = &self.draft.signature.name;
        let args = &self.cx.args;
        code!(#name<#args>)
    }

    pub(super) fn members(&self) -> impl Iterator<Item = (&Member, &DraftMember)> + Clone {
        self.draft.members.iter().map(|own| (&self.cx.model.record.members[own.index], own))
    }

    /// The members that have a [`SerdeFallback`].
    pub(super) fn spares(&self) -> impl Iterator<Item = (&Member, &DraftMember, &SerdeFallback)> {
        self.members().filter_map(|(member, own)| Some((member, own, own.spare.as_ref()?)))
    }

    /// What the member's `Option` holds.
    pub(super) fn payload(&self, member: &Member, own: &DraftMember) -> TokenStream {
        match &own.child {
            Some(child) => self.cx.model.facade.draft_of(&child.held),
            None => values::payload_type(self.cx, member),
        }
    }

    pub(super) fn origin(&self) -> Option<&Ident> {
        Some(&self.draft.input.as_ref()?.origin)
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let rt = &self.cx.rt;
        let item = self.cx.model.record.output();
        let fields = self.members().map(|(member, own)| {
            let field = &member.field;
            let payload = self.payload(member, own);
            code!(#field: #rt::Option<#payload>,)
        });
        let marker = self.marker().map(|marker| code!(#marker: #rt::PhantomData<fn() -> #rt::PhantomData<#item>>,));
        let origin = self.origin().map(|origin| {
            let count = self.draft.members.len();
            let spares = self.spares().map(|(member, own, spare)| match spare {
                SerdeFallback::EmptyDraft => self.payload(member, own),
                _ => member.ty.to_token_stream(),
            });
            code!(#origin: #rt::de::Origin<(#(#rt::Option<#spares>,)*), #count>,)
        });
        code!(#(#fields)* #marker #origin)
    }

    /// A struct literal of the draft. `origin` is `None` unless it was read from input.
    pub(super) fn literal(
        &self,
        value: impl Fn(&Member, &DraftMember) -> TokenStream,
        origin: Option<TokenStream>,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let name = &self.draft.signature.name;
        let marker = self.marker().into_iter();
        let fields = self.members().map(|(member, _)| &member.field);
        let values = self.members().map(|(member, own)| value(member, own));
        let origin = self.origin().map(|field| {
            let value = origin.unwrap_or_else(|| code!(#rt::de::Origin::NONE));
            code!(#field: #value)
        });
        code!(#name { #(#fields: #values,)* #(#marker: #rt::PhantomData,)* #origin })
    }

    /// A copy of `self`.
    pub(super) fn cloned(&self) -> TokenStream {
        let rt = &self.cx.rt;
        self.literal(
            |Member { field, .. }, _| code!(#rt::Clone::clone(&self.#field)),
            self.origin().map(|origin| code!(self.#origin)),
        )
    }

    /// A skipped member may be the only one to use a generic parameter.
    fn marker(&self) -> Option<&Ident> {
        let model = self.cx.model;
        let skips = model.record.members.iter().any(|member| matches!(member.role, Role::Skip(_)));
        (skips && !model.generics.params.is_empty()).then_some(&model.fields.marker)
    }
}
