//! `draft`: a builder without type state.

use proc_macro2::TokenStream;

use super::twin::{payload, through_twin};
use crate::emit::assembly::{Places, Refusal, assemble};
use crate::emit::builder::setters;
use crate::emit::common::context::{Cx, local};
use crate::emit::common::{docs, values};
use crate::model::{Draft, Format, Member, Role};

pub(crate) fn items(cx: &Cx<'_>, draft: &Draft) -> TokenStream {
    let Cx { model, rt, attrs, params, args, predicates, .. } = cx;
    let (name, item, error) = (&draft.signature.name, model.record.output(), cx.error_type());
    let fields: Vec<_> = members(cx, draft).map(|member| &member.field).collect();
    let payloads: Vec<_> = members(cx, draft).map(|member| values::payload_type(cx, member)).collect();
    let locals = members(cx, draft).map(local);
    let marker = marker(cx).map(|marker| code!(#marker: #rt::PhantomData<fn() -> #rt::PhantomData<#item>>,));

    let head = docs::head(&draft.signature, || {
        format!("A `{}` in the making, for values that arrive at run time.", model.title)
    });
    let (declared, derives) = (model.generics.params.iter(), &draft.derives);
    let setters =
        draft.setters.iter().map(|(index, setters)| setters::of_draft(cx, &model.record.members[*index], setters));
    let assembly = assemble(cx, &draft.assembly, Places::Locals, Refusal::Error);
    let defaults = cx.default_bounds(&model.record.members);
    let empty = literal(cx, draft, |_| code!(#rt::None));
    let cloned = literal(cx, draft, |Member { field, .. }| code!(#rt::Clone::clone(&self.#field)));
    let start = start_fn(cx, draft, &code!(#name<#args>), &empty);
    let from_value = draft.from_value.then(|| impl_from(cx, draft));
    let deserialize = draft.deserialize.as_ref().map(|format| impl_deserialize(cx, draft, format));
    code! {
        #attrs
        #[derive(#(#derives),*)]
        #head struct #name<#(#declared),*> #predicates {
            #(#fields: #rt::Option<#payloads>,)*
            #marker
        }

        #attrs
        impl<#params> #name<#args> #predicates {
            #(#setters)*

            /// Takes each member that is set in `other`, and keeps the rest.
            pub fn merge(&mut self, other_draft: Self) -> &mut Self {
                #(if #rt::Option::is_some(&other_draft.#fields) { self.#fields = other_draft.#fields; })*
                self
            }

            /// Applies the defaults, and builds the value.
            ///
            /// # Errors
            ///
            /// Fails if a required member is missing, or a rule or an invariant does not hold.
            pub fn finish(self) -> #rt::Result<#item, #error> where #defaults {
                #(let #locals = self.#fields;)*
                #assembly
                #rt::Ok(__sb_built)
            }

            /// Finishes a copy, and keeps the draft.
            ///
            /// # Errors
            ///
            /// As for [`finish`](Self::finish).
            // Without the `for`, a member that is not `Clone` would be an error here, and not where this is called.
            pub fn build(&self) -> #rt::Result<#item, #error> where #defaults #(for<'__sb> #rt::Option<#payloads>: #rt::Clone,)* {
                Self::finish(#cloned)
            }
        }

        #attrs #[automatically_derived]
        impl<#params> #rt::Default for #name<#args> #predicates {
            fn default() -> Self { #empty }
        }

        #start #from_value #deserialize
    }
}

pub(crate) fn start_fn(cx: &Cx<'_>, draft: &Draft, output: &TokenStream, body: &TokenStream) -> TokenStream {
    let vis = &draft.signature.vis;
    cx.impl_on_item(&code! {
        /// Starts an empty draft, whose members are set through `&mut` and in any number of steps.
        #[must_use]
        #vis fn draft() -> #output { #body }
    })
}

/// No default applies, not even serde's: it would hide the value of a lower layer.
fn impl_deserialize(cx: &Cx<'_>, draft: &Draft, format: &Format) -> TokenStream {
    let (rt, args, name) = (&cx.rt, &cx.args, &draft.signature.name);
    let literal = literal(cx, draft, |member| payload(cx, member));
    through_twin(cx, format, &code!(#name<#args>), &TokenStream::new(), &code!(#rt::Ok(#literal)))
}

fn impl_from(cx: &Cx<'_>, draft: &Draft) -> TokenStream {
    let Cx { rt, attrs, params, args, predicates, .. } = cx;
    let (name, item) = (&draft.signature.name, cx.model.record.output());
    let take_apart = values::take_apart(cx, &code!(__sb_value), members(cx, draft), local);
    let literal = literal(cx, draft, |member| values::store(cx, member, local(member), &code!(#rt::Some)));
    code! {
        #attrs #[automatically_derived]
        impl<#params> #rt::From<#item> for #name<#args> #predicates {
            fn from(__sb_value: #item) -> Self { #take_apart #literal }
        }
    }
}

pub(crate) fn literal(cx: &Cx<'_>, draft: &Draft, value: impl Fn(&Member) -> TokenStream) -> TokenStream {
    let (rt, name, marker) = (&cx.rt, &draft.signature.name, marker(cx).into_iter());
    let (fields, values) = (members(cx, draft).map(|member| &member.field), members(cx, draft).map(value));
    code!(#name { #(#fields: #values,)* #(#marker: #rt::PhantomData,)* })
}

fn members<'a>(cx: &Cx<'a>, draft: &'a Draft) -> impl Iterator<Item = &'a Member> + use<'a> {
    let members = &cx.model.record.members;
    draft.setters.iter().map(|(index, _)| &members[*index])
}

/// A skipped member may be the only one to use a generic parameter.
fn marker<'a>(cx: &Cx<'a>) -> Option<&'a proc_macro2::Ident> {
    let model = cx.model;
    let skips = model.record.members.iter().any(|member| matches!(member.role, Role::Skip(_)));
    (skips && !model.generics.params.is_empty()).then_some(&model.fields.marker)
}
