//! The methods of `generics(setters)`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::GenericParam;

use super::builder_type;
use crate::emit::common::context::{Cx, builder_fields};
use crate::emit::common::{docs, values};
use crate::model::{ParamSetter, Presence};
use crate::syntax::list;

pub(super) fn method(
    cx: &Cx<'_>,
    ParamSetter {
        signature,
        param,
        new,
        bounds,
        members,
    }: &ParamSetter,
) -> TokenStream {
    let Cx {
        model,
        rt,
        builder,
        module,
        state,
        constness,
        ..
    } = cx;
    let changed = || {
        model
            .record
            .named()
            .filter(|(member, _)| members.contains(&member.index))
    };
    let head = docs::head(signature, || {
        let before = list(
            &Vec::from_iter(changed().map(|(member, _)| &member.label)),
            "and",
        );
        let before = if before.is_empty() {
            before
        } else {
            format!(" Call it before setting {before}.")
        };
        format!("Replaces the type parameter `{param}`.{before}")
    });
    let head = head.of_function(None);
    let name = &signature.name;
    let args = model.generics.params.iter().map(|each| match each {
        GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
        GenericParam::Type(each) if each.ident == *param => new.to_token_stream(),
        GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) => ident.to_token_stream(),
    });
    // A member of `into_builder()` counts as unset for its setter, though it has a value.
    let is_empty = if model.into_builder {
        code!(#rt::IsEmpty)
    } else {
        code!(#module::IsUnset)
    };
    let flags = changed().filter_map(|(_, named)| Some(&named.flag.as_ref()?.name));
    let fields = builder_fields(model).map(|(name, _)| code!(#name: self.#name,));
    let slots = model
        .record
        .named()
        .map(|(member, named)| match named.presence {
            _ if !members.contains(&member.index) => values::slot(cx, named),
            Presence::Required => rt.item("Vacant"),
            Presence::Optional | Presence::Defaulted(_) => rt.item("None"),
        });
    let literal = builder_type::literal(cx, &fields.collect(), slots);
    code! {
        #head #constness fn #name<#new>(self) -> #builder<#(#args,)* #state>
        where #(#bounds,)* #(#state::#flags: #is_empty,)*
        {
            #literal
        }
    }
}
