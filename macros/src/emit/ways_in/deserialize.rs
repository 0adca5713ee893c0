//! `deserialize`: input goes through the defaults, checks and rules.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::input::fields::{Children, Fields, Finish};
use super::input::impls::impls;
use super::input::variants::{ReadVariant, Variants};
use crate::emit::assembly::serde_fallbacks::{self, NoDefault};
use crate::emit::assembly::{Refusal, Storage, assemble};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{Deserialize, EnumDeserialize, ErrorType, ImplHeader, Member, Payload, Role};

pub(crate) fn of_struct(cx: &Cx<'_>, header: &ImplHeader, way: &Deserialize) -> TokenStream {
    let fields = Fields {
        cx,
        header,
        format: &way.format,
        number: 0,
        children: Children::Values,
        first_sites: &way.assembly.first_sites,
    };
    impls(cx, header, &cx.model.record.output().to_token_stream(), cx.error, &fields.read_code(&finish(cx, way)))
}

/// `contexts` has one for each variant.
pub(crate) fn of_enum(
    contexts: &[Cx<'_>],
    EnumDeserialize { header, tagging, variants }: &EnumDeserialize,
) -> TokenStream {
    let cx = &contexts[0];
    let mut items = TokenStream::new();
    let mut read = Vec::new();
    for (number, tag, way) in variants {
        let cx = &contexts[*number];
        let fields = Fields {
            cx,
            header,
            format: &way.format,
            number: *number,
            children: Children::Values,
            first_sites: &way.assembly.first_sites,
        };
        items.extend([fields.items(&finish(cx, way))]);
        read.push(ReadVariant { tag, form: way.format.form, fields: fields.ty() });
    }
    let read_code = Variants { cx, header, tagging, variants: &read, error: error(cx) }.read_code(&items);
    impls(cx, header, &cx.model.record.output().to_token_stream(), cx.error, &read_code)
}

fn error(cx: &Cx<'_>) -> TokenStream {
    match cx.error {
        ErrorType::Build => cx.error_type(),
        ErrorType::First(error) | ErrorType::All(error) => code!(__sb_de::Listing<#error>),
    }
}

fn finish(cx: &Cx<'_>, Deserialize { format, assembly }: &Deserialize) -> Finish {
    let record = &cx.model.record;
    let rt = &cx.rt;
    let is_missing = |member: &Member| {
        let local = local(member);
        let field = format.fields[member.index].input.iter().map(|input| input.number);
        code!(#rt::Option::is_none(&#local) #(&& !__sb_type_errors.has(#field))*)
    };
    let (whole, fallbacks) =
        serde_fallbacks::make(cx, format, assembly.serde_fallbacks(), NoDefault::DoesNotCompile, is_missing);
    let mut body = TokenStream::new();
    body.extend((!fallbacks.is_empty()).then(|| code!(#whole let __sb_fallbacks = (#(#fallbacks,)*);)));
    for member in record.members.iter().filter(|member| !matches!(member.role, Role::Skip(_))) {
        let local = local(member);
        let payload = match member.given_child() {
            _ if format.is_own_slot(member.index) => continue,
            Some(_) if member.is_optional() => code!(#rt::Option::and_then(#local, #rt::Result::transpose)),
            None if member.is_optional() || member.parses() => {
                values::store_if_some(cx, member, Payload::of(member), &local)
            }
            _ => continue,
        };
        body.extend(code!(let #local = #payload;));
    }
    let assembly = assemble(cx, assembly, Storage::Locals, Refusal::Serde);
    Finish {
        value: record.output().to_token_stream(),
        error: error(cx),
        body: code!(#body #assembly #rt::Ok(__sb_built)),
    }
}
