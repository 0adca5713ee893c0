//! A draft's `finish` and `build`.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::DraftPrinter;
use crate::emit::assembly::{Refusal, Storage, assemble};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::{docs, values};
use crate::model::{Draft, DraftMember, Member, Payload, SerdeFallback};

pub(super) fn functions(printer: &DraftPrinter<'_>) -> TokenStream {
    let cx = printer.cx;
    let Cx { model, rt, .. } = cx;
    let item = model.record.output();
    let error = cx.error_type();
    let defaults = cx.default_bounds(&model.record.members);
    let unpack = unpack(printer);
    let (payloads, cloned) = copy(printer);
    let assembly = assemble(cx, &printer.draft.assembly, Storage::Locals, Refusal::Error);
    let Draft { finish, build, .. } = printer.draft;
    let errors = "\n\n # Errors\n\n Fails if a required member is missing, or a rule or an invariant does not hold.";
    let finish_head = docs::head(finish, || format!("Applies the defaults, and builds the value.{errors}"));
    let build_head = docs::head(build, || format!("Builds the value from a copy, and keeps the draft.{errors}"));
    let finish = &finish.name;
    let build = &build.name;
    code! {
        #finish_head fn #finish(self) -> #rt::Result<#item, #error> where #defaults {
            #unpack
            #assembly
            #rt::Ok(__sb_built)
        }

        // Without the `for`, a member that is not `Clone` would be an error here, and not where this is called.
        #build_head fn #build(&self) -> #rt::Result<#item, #error> where #defaults #(for<'__sb> #payloads: #rt::IsClone,)* {
            Self::#finish(#cloned)
        }
    }
}

/// The types that must be `Clone` for a copy of `self`, and that copy.
fn copy(printer: &DraftPrinter<'_>) -> (Vec<TokenStream>, TokenStream) {
    let rt = &printer.cx.rt;
    if printer.draft.is_always_clone {
        return (Vec::new(), code!(#rt::Clone::clone(self)));
    }
    let mut seen = BTreeSet::new();
    let payloads = printer.members().map(|(member, own)| printer.payload(member, own));
    (payloads.filter(|payload| seen.insert(payload.to_string())).collect(), printer.cloned())
}

/// Leaves each member in its local, as the assembly expects it.
fn unpack(printer: &DraftPrinter<'_>) -> TokenStream {
    let rt = &printer.cx.rt;
    let spares = printer.origin().filter(|_| printer.spares().next().is_some()).map(|origin| {
        let fields = printer.members().map(|(member, _)| &member.field);
        let nones = printer.spares().map(|_| rt.item("None"));
        code!(let __sb_spares = self.#origin.fallbacks([#(self.#fields.is_none()),*]).unwrap_or((#(#nones,)*));)
    });
    let mut indices = (0..).map(syn::Index::from);
    let fields = printer.members().map(|(member, _)| &member.field);
    let locals = printer.members().map(|(member, _)| local(member));
    let members =
        printer.members().filter(|(_, own)| own.child.is_some() || own.spare.is_some()).map(|(member, own)| {
            let spare = own.spare.as_ref().and_then(|_| indices.next()).map(|index| code!(__sb_spares.#index));
            let local = local(member);
            let value = value(printer, member, own, spare.as_ref());
            code!(let #local = #value;)
        });
    code!(#spares let Self { #(#fields: #locals,)* .. } = self; #(#members)*)
}

fn value(printer: &DraftPrinter<'_>, member: &Member, own: &DraftMember, spare: Option<&TokenStream>) -> TokenStream {
    let cx = printer.cx;
    let rt = &printer.cx.rt;
    let mut value = local(member).into_token_stream();
    if let Some(child) = &own.child {
        let held = &child.held;
        let drafted = cx.model.facade.drafted(&child.held);
        if child.starts_empty {
            value = code!(#rt::Option::or_else(#value, #drafted::absent));
        }
        if let (Some(SerdeFallback::EmptyDraft), Some(spare)) = (&own.spare, spare) {
            // A flattened collection is empty, not missing, if no key is left for it.
            let is_collection = member.nested.as_ref().is_some_and(|nested| nested.is_collection);
            let function = if is_collection { code!(merged) } else { code!(merge_if_given) };
            value = code!(#rt::#function::<#held>(#spare, #value));
        }
        if !member.is_overlaid() {
            value = code!(#rt::Option::map(#value, #drafted::finish));
        }
    }
    match (&own.spare, spare) {
        (None | Some(SerdeFallback::EmptyDraft), _) | (_, None) => value,
        (_, Some(spare)) => {
            let spare = values::store_if_some(cx, member, Payload::with_children(member), spare);
            code!(#rt::Option::or(#value, #spare))
        }
    }
}
