//! A draft's `finish` and `build`.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::fields::DraftPrinter;
use crate::emit::assembly::{FailureReturn, Storage, assemble};
use crate::emit::common::context::{Cx, local, without_repeats};
use crate::emit::common::docs;
use crate::model::{Draft, DraftChild};

pub(super) fn functions(printer: &DraftPrinter<'_>) -> TokenStream {
    let cx = printer.cx;
    let Cx { model, rt, .. } = cx;
    let item = model.record.output();
    let error = cx.error_type();
    let defaults = cx.default_bounds(&|_| true);
    let unpack = unpack(printer);
    let (payloads, cloned) = copy(printer);
    let assembly = assemble(
        cx,
        &printer.draft.assembly,
        Storage::Locals,
        FailureReturn::Error,
    );
    let Draft { finish, build, .. } = printer.draft;
    let errors = "\n\n # Errors\n\n Fails if a required member is missing, or a rule or an invariant does not hold.";
    let finish_head = docs::head(
        finish,
        format!("Applies the defaults, and builds the value.{errors}"),
    );
    let build_head = docs::head(
        build,
        format!("Builds the value from a copy, and keeps the draft.{errors}"),
    );
    let finish = &finish.name;
    let build = &build.name;
    code! {
        #finish_head fn #finish(self) -> #rt::Result<#item, #error> where #defaults {
            #unpack
            #assembly
            #rt::Ok(__sb_built)
        }

        // Without the `for`, a member that is not `Clone` would be an error here, and not where
        // this is called.
        #build_head fn #build(&self) -> #rt::Result<#item, #error>
        where #defaults #(for<'__sb> #payloads: #rt::IsClone,)*
        {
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
    let payloads = printer.payloads(&printer.members());
    (without_repeats(payloads), printer.cloned())
}

/// Leaves each member in its local, as the assembly expects it.
fn unpack(printer: &DraftPrinter<'_>) -> TokenStream {
    let rt = &printer.cx.rt;
    let fallbacks = printer.draft.assembly.serde_fallbacks().len();
    let count = fallbacks + printer.passing_input_on().len();
    let fields = printer.field_names();
    let made = printer.origin().filter(|_| count > 0).map(|origin| {
        let nones = vec![rt.item("None"); count];
        code! {
            let __sb_fallbacks = self.#origin
                .fallbacks([#(self.#fields.is_none()),*])
                .unwrap_or((#(#nones,)*));
        }
    });
    let mut next_empty_draft = fallbacks;
    let mut next_unnamed = 0;
    let mut locals = Vec::new();
    let mut members = Vec::new();
    for (number, (member, draft_member)) in printer.members().into_iter().enumerate() {
        let local = local(member);
        locals.push(local.clone());
        if draft_member.has_flatten_fallback
            && let Some(origin) = printer.origin()
        {
            let index = syn::Index::from(next_unnamed);
            next_unnamed += 1;
            members.push(code! {
                let #local = if self.#origin.explicit_none[#number] {
                    #local
                } else {
                    #rt::Option::or(#local, self.#origin.flatten_fallback.#index)
                };
            });
        }
        let Some(DraftChild {
            held, starts_empty, ..
        }) = &draft_member.child
        else {
            continue;
        };
        let drafted = printer.cx.model.facade.drafted(held);
        let mut value = local.to_token_stream();
        if *starts_empty {
            value = code!(#rt::Option::or_else(#value, #drafted::absent));
        }
        if draft_member.passes_input_on {
            let index = syn::Index::from(next_empty_draft);
            next_empty_draft += 1;
            value = code!(#rt::merge_if_given::<#held>(__sb_fallbacks.#index, #value));
        }
        if !member.is_overlaid() {
            value = code!(#rt::Option::map(#value, #drafted::finish));
        }
        members.push(code!(let #local = #value;));
    }
    code!(#made let Self { #(#fields: #locals,)* .. } = self; #(#members)*)
}
