//! Reads a draft from input.

use proc_macro2::{Ident, TokenStream};

use super::fields::DraftPrinter;
use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::emit::ways_in::input::fallbacks::{self, NoDefault};
use crate::emit::ways_in::input::fields::{Children, Fields, Finish, flatten_fallback_local};
use crate::emit::ways_in::input::impls::impls;
use crate::model::{DraftInput, ErrorType, Format, Member, Payload};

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
    let (whole, mut values) = fallbacks::make(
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
