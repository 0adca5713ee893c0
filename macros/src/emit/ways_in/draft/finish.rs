//! A draft's `finish` and `build`.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::Printer;
use crate::emit::assembly::{Places, Refusal, assemble};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::{docs, values};
use crate::model::{Draft, DraftMember, Member, Payload, Spare};

pub(super) fn functions(printer: &Printer<'_>) -> TokenStream {
    let cx = printer.cx;
    let Cx { model, rt, .. } = cx;
    let (item, error, defaults) = (model.record.output(), cx.error_type(), cx.default_bounds(&model.record.members));
    let (unpack, (payloads, cloned)) = (unpack(printer), copy(printer));
    let assembly = assemble(cx, &printer.draft.assembly, Places::Locals, Refusal::Error);
    let Draft { finish, build, .. } = printer.draft;
    let errors = "\n\n # Errors\n\n Fails if a required member is missing, or a rule or an invariant does not hold.";
    let finish_head = docs::head(finish, || format!("Applies the defaults, and builds the value.{errors}"));
    let build_head = docs::head(build, || format!("Builds the value from a copy, and keeps the draft.{errors}"));
    let (finish, build) = (&finish.name, &build.name);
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
fn copy(printer: &Printer<'_>) -> (Vec<TokenStream>, TokenStream) {
    let rt = &printer.cx.rt;
    if printer.draft.is_always_clone {
        return (Vec::new(), code!(#rt::Clone::clone(self)));
    }
    let mut seen = BTreeSet::new();
    let payloads = printer.members().map(|(member, own)| printer.payload(member, own));
    (payloads.filter(|payload| seen.insert(payload.to_string())).collect(), printer.cloned())
}

/// Leaves each member in its local, as the assembly expects it.
fn unpack(printer: &Printer<'_>) -> TokenStream {
    let rt = &printer.cx.rt;
    let spares = printer.origin().filter(|_| printer.spares().next().is_some()).map(|origin| {
        let (fields, nones) =
            (printer.members().map(|(member, _)| &member.field), printer.spares().map(|_| rt.item("None")));
        code!(let __sb_spares = self.#origin.fallbacks([#(self.#fields.is_none()),*]).unwrap_or((#(#nones,)*));)
    });
    let mut places = (0..).map(syn::Index::from);
    let (fields, locals) =
        (printer.members().map(|(member, _)| &member.field), printer.members().map(|(member, _)| local(member)));
    let members =
        printer.members().filter(|(_, own)| own.child.is_some() || own.spare.is_some()).map(|(member, own)| {
            let spare = own.spare.as_ref().and_then(|_| places.next()).map(|place| code!(__sb_spares.#place));
            let (local, value) = (local(member), value(printer, member, own, spare.as_ref()));
            code!(let #local = #value;)
        });
    code!(#spares let Self { #(#fields: #locals,)* .. } = self; #(#members)*)
}

fn value(printer: &Printer<'_>, member: &Member, own: &DraftMember, spare: Option<&TokenStream>) -> TokenStream {
    let (cx, rt) = (printer.cx, &printer.cx.rt);
    let mut value = local(member).into_token_stream();
    if let Some(child) = &own.child {
        let (held, drafted) = (&child.held, cx.model.facade.drafted(&child.held));
        if child.starts_empty {
            value = code!(#rt::Option::or_else(#value, #drafted::absent));
        }
        if let (Some(Spare::EmptyDraft), Some(spare)) = (&own.spare, spare) {
            // A flattened collection is empty, not missing, if no key is left for it.
            let is_collection = member.nested.as_ref().is_some_and(|nested| nested.is_collection);
            let function = if is_collection { code!(merged) } else { code!(underlaid) };
            value = code!(#rt::#function::<#held>(#spare, #value));
        }
        if !member.is_overlaid() {
            value = code!(#rt::Option::map(#value, #drafted::finish));
        }
    }
    match (&own.spare, spare) {
        (None | Some(Spare::EmptyDraft), _) | (_, None) => value,
        (_, Some(spare)) => {
            let spare = values::store_if_some(cx, member, Payload::with_children(member), spare);
            code!(#rt::Option::or(#value, #spare))
        }
    }
}
