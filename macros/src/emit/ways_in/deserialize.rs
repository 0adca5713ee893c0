//! `deserialize`: input goes through the defaults, checks and rules.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::input::fallbacks::{self, NoDefault};
use super::input::fields::{Children, Fields, Finish};
use super::input::impls::impls;
use super::input::variants::{ReadVariant, Variants};
use crate::emit::assembly::{FailureReturn, Storage, assemble};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{Deserialize, ErrorType, InputRecord, Member, Payload, Role};

/// `contexts` has one for each variant, or one for a struct.
pub(crate) fn items(
    contexts: &[Cx<'_>],
    Deserialize {
        header,
        tagging,
        records,
    }: &Deserialize,
) -> TokenStream {
    let cx = &contexts[0];
    let target = cx.model.record.output().to_token_stream();
    let mut items = TokenStream::new();
    let mut variants = Vec::new();
    for record in records {
        let cx = &contexts[record.index];
        let fields = Fields {
            cx,
            header,
            format: &record.format,
            number: record.index,
            children: Children::Values,
            first_sites: &record.assembly.first_sites,
        };
        let Some(tag) = &record.tag else {
            return impls(
                cx,
                header,
                &target,
                cx.error,
                &fields.read_code(&finish(cx, record)),
            );
        };
        items.extend([fields.items(&finish(cx, record))]);
        variants.push(ReadVariant {
            tag,
            form: record.format.form,
            fields: fields.ty(),
        });
    }
    let Some(tagging) = tagging else { return items };
    let read_code = Variants {
        cx,
        header,
        tagging,
        variants: &variants,
        error: error(cx),
    }
    .read_code(&items);
    impls(cx, header, &target, cx.error, &read_code)
}

fn error(cx: &Cx<'_>) -> TokenStream {
    match cx.error {
        ErrorType::Build => cx.error_type(),
        ErrorType::First(error) | ErrorType::All(error) => code!(__sb_de::Listing<#error>),
    }
}

fn finish(
    cx: &Cx<'_>,
    InputRecord {
        format, assembly, ..
    }: &InputRecord,
) -> Finish {
    let record = &cx.model.record;
    let rt = &cx.rt;
    let is_missing = |member: &Member| {
        let local = local(member);
        let field = format.fields[member.index]
            .input
            .iter()
            .map(|input| input.number);
        code!(#rt::Option::is_none(&#local) #(&& !__sb_type_errors.has(#field))*)
    };
    let (whole, fallbacks) = fallbacks::make(
        cx,
        format,
        assembly.serde_fallbacks(),
        NoDefault::DoesNotCompile,
        &is_missing,
    );
    let mut body = Vec::new();
    if !fallbacks.is_empty() {
        body.push(code!(#whole let __sb_fallbacks = (#(#fallbacks,)*);));
    }
    for member in &record.members {
        if matches!(member.role, Role::Skip(_)) {
            continue;
        }
        let local = local(member);
        let payload = match member.given_child() {
            _ if format.is_own_slot(member.index) => continue,
            Some(_) if member.is_optional() => {
                code!(#rt::Option::and_then(#local, #rt::Result::transpose))
            }
            None if member.is_optional() || member.parses() => {
                values::store_if_some(cx, member, Payload::of(member), &local)
            }
            _ => continue,
        };
        body.push(code!(let #local = #payload;));
    }
    let assembly = assemble(cx, assembly, Storage::Locals, FailureReturn::Serde);
    Finish {
        value: record.output().to_token_stream(),
        error: error(cx),
        body: code!(#(#body)* #assembly #rt::Ok(__sb_built)),
    }
}
