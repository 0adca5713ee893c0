//! A draft as one layer of several: reading it from input, and merging it with another.

use proc_macro2::{Ident, TokenStream};

use super::fields::DraftPrinter;
use crate::emit::assembly::serde_fallbacks::{self, NoDefault};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::emit::ways_in::input::fields::{Children, Fields, Finish, flatten_fallback_local};
use crate::emit::ways_in::input::impls::impls;
use crate::model::{Argument, DraftChild, DraftInput, ErrorType, Format, Member, Payload, Setters};
use crate::syntax::generated;

pub(super) fn merge(printer: &DraftPrinter<'_>) -> TokenStream {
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

/// No default applies yet, not even serde's: it would hide the value of a lower layer.
pub(super) fn impl_deserialize(printer: &DraftPrinter<'_>) -> Option<TokenStream> {
    let cx = printer.cx;
    let DraftInput { header, format, .. } = printer.draft.input.as_ref()?;
    let rt = &cx.rt;
    let facade = &cx.facade;
    let fields = Fields {
        cx,
        header,
        format,
        number: 0,
        children: Children::Drafts,
        first_sites: &[],
    };
    let payload = |member: &Member, read: Ident| {
        values::store_if_some(cx, member, Payload::of(member), &read)
    };
    let mut cleared = Vec::new();
    let mut children = Vec::new();
    for (member, draft_member) in printer.members() {
        let local = local(member);
        cleared.push(if draft_member.can_be_cleared {
            code!(#rt::is_null(&#local))
        } else {
            code!(false)
        });
        if draft_member.child.is_some() {
            children.push(local);
        }
    }
    let mut unnamed = Vec::new();
    for (member, draft_member) in printer.with_flatten_fallback() {
        unnamed.push(payload(member, flatten_fallback_local(member)));
        if draft_member.child.is_some() {
            children.push(flatten_fallback_local(member));
        }
    }
    let fallbacks = fallbacks(printer, format);
    let literal = printer.literal(&|member| payload(member, local(member)), &|_| {
        code!(__sb_origin)
    });
    let body = code! {
        #(let #children = #rt::Option::and_then(#children, #rt::Result::ok);)*
        let __sb_origin = __sb_de::Origin::input(
            |__sb_wanted| { #fallbacks },
            [#(#cleared),*],
            (#(#unnamed,)*)
        );
        #rt::Ok(#literal)
    };
    let read_code = fields.read_code(&Finish {
        value: printer.ty(),
        error: code!(#facade::BuildError),
        body,
    });
    let Cx {
        attrs,
        params,
        predicates,
        ..
    } = cx;
    let ty = printer.ty();
    let impls = impls(cx, header, &ty, &ErrorType::Build, &read_code);
    Some(code!(#impls #attrs #[doc(hidden)] impl<#params> #rt::Recheck for #ty #predicates {}))
}

/// A tuple of serde's fallbacks, for the members that `__sb_wanted` asks for, and then of the
/// children's empty drafts.
fn fallbacks(printer: &DraftPrinter<'_>, format: &Format) -> Option<TokenStream> {
    let is_wanted = |member: &Member| {
        let number = printer
            .draft
            .members
            .partition_point(|draft_member| draft_member.index < member.index);
        code!(__sb_wanted[#number])
    };
    let listed = printer.draft.assembly.serde_fallbacks();
    let (whole, mut values) = serde_fallbacks::make(
        printer.cx,
        format,
        listed,
        NoDefault::GivesNothing,
        &is_wanted,
    );
    let rt = &printer.cx.rt;
    for draft in printer.payloads(&printer.passing_input_on()) {
        values.push(code!(#rt::maybe::<#draft>().empty_draft()));
    }
    (!values.is_empty()).then(|| code!(#whole (#(#values,)*)))
}
