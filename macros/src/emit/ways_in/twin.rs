//! The twin: a struct whose fields may all be missing, which serde's derive reads for `deserialize` and for a draft.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{FieldInput, Format, Layout, Member, Role, Target};

/// The member's local, an `Option` of its own type, as an `Option` of its payload.
pub(crate) fn payload(cx: &Cx<'_>, member: &Member) -> TokenStream {
    let (rt, local) = (&cx.rt, local(member));
    let stored = values::store(cx, member, code!(__sb_value), &code!(#rt::Some));
    code!(match #local { #rt::Some(__sb_value) => #stored, #rt::None => #rt::None })
}

/// `body` finds each member that is not skipped in its local, as an `Option` of its own type.
pub(crate) fn through_twin(
    cx: &Cx<'_>,
    format: &Format,
    target: &TokenStream,
    bounds: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let Cx { model, rt, attrs, args, .. } = cx;
    let fields: Vec<TwinField> = model.record.members.iter().map(|member| twin_field(cx, format, member)).collect();
    let (declarations, readers) =
        (fields.iter().map(|field| &field.declaration), fields.iter().map(|field| &field.reader));
    let unpack = fields.iter().map(|field| &field.unpack);
    let twin = twin(cx, format, &code!(#(#declarations,)*));
    let body = code! {
        let __sb_twin = <__SurebuildTwin<#args> as #rt::serde::Deserialize<'de>>::deserialize(__sb_input)?;
        #(#unpack)*
        #body
    };
    let implementation =
        deserialize_impl(cx, target, &code!(__SurebuildTwin<#args>: #rt::serde::Deserialize<'de>, #bounds), &body);
    let items = code! {
        #attrs
        const _: () = {
            // serde takes paths as strings, in which `$crate` cannot be written.
            use #rt as __surebuild;
            #(#readers)*
            #twin
            #implementation
        };
    };
    let missing = quote::quote_spanned!(format.span=> compile_error! { "this needs serde; turn on the `serde` feature of surebuild" });
    code!(#rt::if_serde! { { #items } else { #missing } })
}

pub(crate) fn deserialize_impl(
    cx: &Cx<'_>,
    target: &TokenStream,
    bounds: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let Cx { rt, params, predicates, .. } = cx;
    code! {
        #[automatically_derived]
        impl<'de, #params> #rt::serde::Deserialize<'de> for #target #predicates #bounds {
            fn deserialize<__Input: #rt::serde::Deserializer<'de>>(__sb_input: __Input) -> #rt::Result<Self, __Input::Error> {
                #body
            }
        }
    }
}

fn twin(cx: &Cx<'_>, format: &Format, fields: &TokenStream) -> TokenStream {
    let Cx { rt, params, predicates, .. } = cx;
    let (attrs, bound) = (&format.attrs, &format.bound);
    let shape = match &cx.model.record.target {
        Target::Struct(data) if matches!(data.layout, Layout::Tuple) => code!((#fields) #predicates;),
        Target::Struct(data) if matches!(data.layout, Layout::Unit) => code!(#predicates;),
        _ => code!(#predicates { #fields }),
    };
    let derive = format.imported.as_ref().map_or_else(|| code!(#rt::serde::Deserialize), ToTokens::to_token_stream);
    code! {
        #[derive(#derive)]
        #[serde(crate = "__surebuild::serde", #(#attrs,)* #(#bound,)*)]
        struct __SurebuildTwin<#params> #shape
    }
}

struct TwinField {
    declaration: TokenStream,
    /// A struct of one field, which serde reads as it would the real field.
    reader: Option<TokenStream>,
    unpack: Option<TokenStream>,
}

fn twin_field(cx: &Cx<'_>, format: &Format, member: &Member) -> TwinField {
    let (access, ty, local) = (&member.access, &member.ty, local(member));
    let (rt, args) = (cx.rt.at(ty.span()), &cx.args);
    let name = matches!(access, syn::Member::Named(_)).then(|| code!(#access:));
    let is_kept = !matches!(member.role, Role::Skip(_));
    let Some(input) = &format.fields[member.index].input else {
        let unpack = is_kept.then(|| code!(let #local: #rt::Option<#ty> = #rt::None;));
        return TwinField { declaration: code!(#[serde(skip)] #name #rt::PhantomData<#ty>), reader: None, unpack };
    };

    let placement = &input.placement;
    let missing = input.may_be_missing.then(|| code!(default = "__surebuild::Found::missing",));
    let mut found = code!(__sb_twin.#access.0);
    let (mut read, bound, reader) = if input.reading.is_empty() {
        let bound = &input.bound;
        (ty.to_token_stream(), code!(#(#bound,)*), None)
    } else {
        let name = Ident::new(&format!("__SurebuildField{}", member.index), Span::mixed_site());
        let args_text = args.to_token_stream();
        let bound = format!("{name}<{args_text}>: __surebuild::serde::Deserialize<'de>");
        found = code!(#rt::Option::map(#found, |__sb_field| __sb_field.value));
        (code!(#name<#args>), code!(bound = #bound,), Some(reader(cx, format, &name, member, input)))
    };
    // A flattened `skip` member is read as its own type, or `deny_unknown_fields` would refuse its keys.
    if !is_kept && input.may_be_missing {
        read = code!(#rt::Ignored<#read>);
    }
    TwinField {
        declaration: code!(@ty.span() => #[serde(#missing #bound #(#placement,)*)] #name #rt::Found<#read>),
        reader,
        unpack: is_kept.then(|| code!(let #local = #found;)),
    }
}

fn reader(cx: &Cx<'_>, format: &Format, name: &Ident, member: &Member, input: &FieldInput) -> TokenStream {
    let Cx { rt, params, predicates, .. } = cx;
    let (container_bound, reading, bound) = (&format.bound, &input.reading, &input.bound);
    let (ty, item) = (&member.ty, cx.model.record.output());
    code! {
        #[derive(#rt::serde::Deserialize)]
        #[serde(crate = "__surebuild::serde", transparent, #(#container_bound,)*)]
        struct #name<#params> #predicates {
            #[serde(#(#reading,)* #(#bound,)*)]
            value: #ty,
            #[serde(skip)]
            marker: #rt::PhantomData<#item>,
        }
    }
}
