//! The methods of `generics(setters)`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::GenericParam;

use super::builder_type;
use crate::emit::common::context::{Cx, as_argument, builder_fields};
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
    let mut labels = Vec::new();
    let mut flags = Vec::new();
    let mut slots = Vec::new();
    for (member, named) in model.record.named() {
        if !members.contains(&member.index) {
            slots.push(values::slot(cx, named));
            continue;
        }
        labels.push(member.label.clone());
        if let Some(flag) = &named.flag {
            flags.push(&flag.name);
        }
        slots.push(match named.presence {
            Presence::Required => rt.item("Vacant"),
            Presence::Optional | Presence::Defaulted(_) => rt.item("None"),
        });
    }
    let mut text = format!("Replaces the type parameter `{param}`.");
    if !labels.is_empty() {
        text += &format!(" Call it before setting {}.", list(&labels, "and"));
    }
    let head = docs::head(signature, text).of_function(None);
    let name = &signature.name;
    let args = model.generics.params.iter().map(|each| match each {
        GenericParam::Type(each) if each.ident == *param => new.to_token_stream(),
        _ => as_argument(each),
    });
    // A member of `into_builder()` counts as unset for its setter, though it has a value.
    let is_empty = if model.into_builder {
        code!(#rt::IsEmpty)
    } else {
        code!(#module::IsUnset)
    };
    let fields = builder_fields(model)
        .into_iter()
        .map(|(name, _)| code!(#name: self.#name,));
    let literal = builder_type::literal(cx, &code!(#(#fields)*), &slots);
    code! {
        #head #constness fn #name<#new>(self) -> #builder<#(#args,)* #state>
        where #(#bounds,)* #(#state::#flags: #is_empty,)*
        {
            #literal
        }
    }
}
