//! `deserialize`: input goes through the defaults, checks and rules.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::spanned::Spanned;

use super::twin::{payload, through_twin};
use crate::emit::assembly::{Places, Refusal, assemble, fill_from};
use crate::emit::common::context::{Cx, local};
use crate::model::{Deserialize, Role, SerdeDefault};

pub(crate) fn impl_deserialize(cx: &Cx<'_>, Deserialize { format, assembly }: &Deserialize) -> TokenStream {
    let (model, rt) = (cx.model, &cx.rt);
    let kept = || model.record.members.iter().filter(|member| !matches!(member.role, Role::Skip(_)));
    let mut bounds = cx.default_bounds(&model.record.members).unwrap_or_default();
    let mut default = |default: &SerdeDefault, ty: &syn::Type| match default {
        SerdeDefault::Function(path) => code!(#path()),
        SerdeDefault::Trait => {
            bounds.extend((!model.generics.params.is_empty()).then(|| code!(#ty: #rt::Default,)));
            code!(@ty.span() => <#ty as #rt::Default>::default())
        }
    };

    // serde's defaults come first, as they are about this input alone.
    let mut body = TokenStream::new();
    for member in kept() {
        if let Some(value) = format.fields[member.index].default.as_ref().map(|own| default(own, &member.ty)) {
            let local = local(member);
            body.extend(code!(let #local = #rt::Option::or_else(#local, || #rt::Some(#value));));
        }
    }
    if let Some(source) = format.default.as_ref().map(|whole| default(whole, model.record.output())) {
        body.extend(fill_from(cx, &source, &kept().collect::<Vec<_>>(), |_, value| code!(#rt::Some(#value))));
    }
    for member in kept() {
        let (local, payload) = (local(member), payload(cx, member));
        body.extend(code!(let #local = #payload;));
    }
    body.extend(assemble(cx, assembly, Places::Locals, Refusal::Serde(format.span)));
    through_twin(cx, format, &model.record.output().to_token_stream(), &bounds, &code!(#body #rt::Ok(__sb_built)))
}
