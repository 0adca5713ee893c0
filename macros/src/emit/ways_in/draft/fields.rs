//! The fields of a draft.

use proc_macro2::{Ident, TokenStream};

use crate::emit::common::context::Cx;
use crate::emit::common::values;
use crate::model::{Draft, DraftMember, Member, Role};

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

    pub(super) fn members(&self) -> Vec<(&Member, &DraftMember)> {
        self.members_that(&|_| true)
    }

    fn members_that(
        &self,
        is_wanted: &dyn Fn(&DraftMember) -> bool,
    ) -> Vec<(&Member, &DraftMember)> {
        let mut members = Vec::new();
        for draft_member in &self.draft.members {
            if is_wanted(draft_member) {
                members.push((
                    &self.cx.model.record.members[draft_member.index],
                    draft_member,
                ));
            }
        }
        members
    }

    pub(super) fn field_names(&self) -> Vec<&Ident> {
        let mut names = Vec::new();
        for (member, _) in self.members() {
            names.push(&member.field);
        }
        names
    }

    /// The members whose children's drafts meet input with this one. Their empty drafts follow
    /// serde's fallbacks.
    pub(super) fn passing_input_on(&self) -> Vec<(&Member, &DraftMember)> {
        self.members_that(&|draft_member| draft_member.passes_input_on)
    }

    /// The members that have a place in the origin's `unnamed`.
    pub(super) fn with_flatten_fallback(&self) -> Vec<(&Member, &DraftMember)> {
        self.members_that(&|draft_member| draft_member.has_flatten_fallback)
    }

    /// The origin of a draft that has met no input. `explicit_none` says whether a member is `None`
    /// on purpose.
    pub(super) fn origin_without_input(
        &self,
        explicit_none: &dyn Fn(&Member) -> TokenStream,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let mut flags = Vec::new();
        for (member, _) in self.members() {
            flags.push(explicit_none(member));
        }
        let nones = vec![rt.item("None"); self.with_flatten_fallback().len()];
        code!(#rt::de::Origin::without_input([#(#flags),*], (#(#nones,)*)))
    }

    /// What the member's `Option` holds.
    pub(super) fn payload(&self, member: &Member, draft_member: &DraftMember) -> TokenStream {
        match &draft_member.child {
            Some(child) => self.cx.model.facade.draft_of(&child.held),
            None => values::payload_type(self.cx, member),
        }
    }

    /// [`Self::payload`] for each of these members.
    pub(super) fn payloads(&self, members: &[(&Member, &DraftMember)]) -> Vec<TokenStream> {
        let mut payloads = Vec::new();
        for (member, draft_member) in members {
            payloads.push(self.payload(member, draft_member));
        }
        payloads
    }

    pub(super) fn origin(&self) -> Option<&Ident> {
        Some(&self.draft.input.as_ref()?.origin)
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let rt = &self.cx.rt;
        let item = self.cx.model.record.output();
        let fields = self.field_names();
        let payloads = self.payloads(&self.members());
        let marker = self
            .marker()
            .map(|marker| code!(#marker: #rt::PhantomData<fn() -> #rt::PhantomData<#item>>,));
        let origin = self.origin().map(|origin| {
            let count = self.draft.members.len();
            let members = &self.cx.model.record.members;
            let fallbacks = self
                .draft
                .assembly
                .serde_fallbacks()
                .iter()
                .map(|(index, _)| &members[*index].ty);
            let empty = self.payloads(&self.passing_input_on());
            let unnamed = self.payloads(&self.with_flatten_fallback());
            code! {
                #origin: #rt::de::Origin<
                    (#(#rt::Option<#fallbacks>,)* #(#rt::Option<#empty>,)*),
                    (#(#rt::Option<#unnamed>,)*),
                    #count
                >,
            }
        });
        code!(#(#fields: #rt::Option<#payloads>,)* #marker #origin)
    }

    /// A struct literal of the draft. `origin` is asked for only if it has one.
    pub(super) fn literal(
        &self,
        value: &dyn Fn(&Member) -> TokenStream,
        origin: &dyn Fn(&Ident) -> TokenStream,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let name = &self.draft.signature.name;
        let marker = self.marker().into_iter();
        let fields = self.field_names();
        let mut values = Vec::new();
        for (member, _) in self.members() {
            values.push(value(member));
        }
        let origin = self.origin().map(|field| {
            let value = origin(field);
            code!(#field: #value)
        });
        code!(#name { #(#fields: #values,)* #(#marker: #rt::PhantomData,)* #origin })
    }

    /// A copy of `self`.
    pub(super) fn cloned(&self) -> TokenStream {
        let rt = &self.cx.rt;
        self.literal(
            &|Member { field, .. }| code!(#rt::Clone::clone(&self.#field)),
            &|origin| code!(#rt::Clone::clone(&self.#origin)),
        )
    }

    /// A skipped member may be the only one to use a generic parameter.
    fn marker(&self) -> Option<&Ident> {
        let model = self.cx.model;
        let skips = model
            .record
            .members
            .iter()
            .any(|member| matches!(member.role, Role::Skip(_)));
        (skips && !model.generics.params.is_empty()).then_some(&model.fields.marker)
    }
}
