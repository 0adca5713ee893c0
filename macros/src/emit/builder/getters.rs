//! A member's getter.

use proc_macro2::TokenStream;

use crate::emit::common::context::Cx;
use crate::emit::common::{docs, values};
use crate::model::{Argument, Getter, Member, Presence, View};

pub(crate) fn getter(cx: &Cx<'_>, member: &Member, getter: &Getter) -> TokenStream {
    let Cx {
        state, constness, ..
    } = cx;
    let named = member.named();
    let ty = member.value_type();
    let span = getter.signature.name.span();
    let rt = cx.rt.at(span);
    let (view, value) = match &getter.view {
        View::Ref => (code!(&#ty), code!(__sb_value)),
        View::Copy => (code!(#ty), code!(@span => #rt::copied(__sb_value))),
        View::Clone => (
            code!(#ty),
            code!(@span => <#ty as #rt::Clone>::clone(__sb_value)),
        ),
        View::Str => (code!(&#rt::str), code!(#rt::Deref::deref(__sb_value))),
        View::Deref(Some(target)) => (
            code!(&(#target)),
            code!(@span => #rt::Deref::deref(__sb_value)),
        ),
        View::Deref(None) => (
            code!(&<#ty as #rt::Deref>::Target),
            code!(#rt::Deref::deref(__sb_value)),
        ),
    };
    let (output, body) = match named {
        None => {
            let field = &member.field;
            (view, code!(let __sb_value = &self.#field; #value))
        }
        Some(named) => {
            let slot = values::slot(cx, named);
            let stored = values::stored_pattern(cx, member, named);
            let is_collection =
                matches!(named.setters.argument, Argument::Each(_)) && !named.setters.wraps;
            if is_collection || matches!(named.presence, Presence::Required) {
                (
                    view,
                    code!(match &#slot { #stored => #value, _ => #rt::unreachable_state() }),
                )
            } else {
                (
                    code!(#rt::Option<#view>),
                    code!(match &#slot { #stored => #rt::Some(#value), _ => #rt::None }),
                )
            }
        }
    };
    let bound = named.and_then(|named| named.flag.as_ref()).map(|flag| {
        let name = &flag.name;
        code!(@span => where #state::#name: #rt::IsSet)
    });
    let text = format!("Returns the value that `{}` was given.", member.label);
    let head = docs::head(&getter.signature, text);
    let name = &getter.signature.name;
    let head = head.of_function(member.deprecated.as_ref());
    code!(#[must_use] #head #constness fn #name(&self) -> #output #bound { #body })
}
