//! Merges one draft over another.

use proc_macro2::{Ident, TokenStream};

use super::fields::DraftPrinter;
use crate::model::{Argument, DraftChild, Member, Setters};
use crate::syntax::generated;

pub(super) fn method(printer: &DraftPrinter<'_>) -> TokenStream {
    let rt = &printer.cx.rt;
    let mut members = Vec::new();
    let mut chain = Vec::new();
    for (index, (member @ Member { field, .. }, draft_member)) in
        printer.members().into_iter().enumerate()
    {
        if draft_member.can_be_cleared
            && let Some(origin) = printer.origin()
        {
            members
                .push(code!(if other_draft.#origin.cleared[#index] { self.#field = #rt::None; }));
        }
        match (
            &draft_member.child,
            merging_setter(member, &draft_member.setters),
        ) {
            (Some(DraftChild { held, .. }), _) => {
                members.push(code! {
                    self.#field = #rt::merged::<#held>(self.#field.take(), other_draft.#field);
                });
            }
            (None, Some(setter)) => chain.push(code!(.#setter(other_draft.#field))),
            (None, None) => {
                members.push(code!(#rt::overwrite(&mut self.#field, other_draft.#field);))
            }
        }
    }
    let origin = printer.origin().map(|origin| {
        let unnamed = (0..printer.with_flatten_fallback().len()).map(syn::Index::from);
        code! {
            self.#origin.merge(&other_draft.#origin);
            #(#rt::overwrite(&mut self.#origin.flatten_fallback.#unnamed, other_draft.#origin.flatten_fallback.#unnamed);)*
        }
    });
    code! {
        /// Takes each member that is set in `other`, and keeps the rest.
        pub fn merge(&mut self, other_draft: Self) -> &mut Self {
            #(#members)*
            #origin
            self #(#chain)*
        }
    }
}

/// The member's `maybe_x`, if it takes the field's own type. A call of it compiles faster than one
/// of a generic function.
fn merging_setter(member: &Member, setters: &Setters) -> Option<Ident> {
    let is_plain = matches!(setters.argument, Argument::Value)
        && !setters.wraps
        && member.deprecated.is_none();
    let maybe = setters.maybe.as_ref()?;
    (is_plain && maybe.attrs.is_empty()).then(|| generated(&maybe.name))
}
