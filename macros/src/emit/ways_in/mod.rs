//! The ways to get a struct or an enum other than its builders. They run the same checks.

mod deserialize;
mod draft;
mod input;
mod into_builder;
mod validate;

use std::iter::empty;

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::emit::builder::stand_in::failed;
use crate::emit::common::context::Cx;
use crate::model::{EnumWaysIn, WaysIn};

pub(super) fn of_struct(cx: &Cx<'_>, ways_in: &WaysIn) -> TokenStream {
    let mut items = TokenStream::new();
    items.extend(ways_in.validate.as_ref().map(|assembly| validate::of_struct(cx, assembly)));
    items.extend(cx.model.into_builder.then(|| into_builder::impl_into_builder(cx)));
    items.extend(ways_in.draft.as_ref().map(|draft| draft::items(cx, draft)));
    items.extend(ways_in.deserialize.as_ref().map(|(header, way)| deserialize::of_struct(cx, header, way)));
    items
}

/// `contexts` has one for each variant, and there is at least one.
pub(super) fn of_enum(contexts: &[Cx<'_>], ways_in: &EnumWaysIn) -> TokenStream {
    let mut items = TokenStream::new();
    items
        .extend(ways_in.validate.as_ref().map(|assemblies| validate::of_enum(contexts, assemblies, &ways_in.children)));
    items.extend(ways_in.deserialize.as_ref().map(|way| deserialize::of_enum(contexts, way)));
    items
}

/// The same names after a mistake, of which `error` is the first, so that their uses add no errors.
pub(super) fn struct_stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    let mut items = TokenStream::new();
    items.extend(ways_in.validate.as_ref().map(|_| validate_stand_in(cx, error)));
    items.extend(cx.model.into_builder.then(|| into_builder::into_builder_fn(cx, &failed(cx, error), &code!(loop {}))));
    items.extend(ways_in.draft.as_ref().map(|draft| draft::stand_ins(cx, draft, error)));
    items.extend(ways_in.deserialize.as_ref().and_then(|_| deserialize_stand_in(cx)));
    items
}

pub(super) fn enum_stand_ins(cx: &Cx<'_>, ways_in: &EnumWaysIn, error: &TokenStream) -> TokenStream {
    let validate = ways_in.validate.as_ref().map(|_| validate_stand_in(cx, error));
    let deserialize = ways_in.deserialize.as_ref().and_then(|_| deserialize_stand_in(cx));
    let drafted = ways_in.deserialize.as_ref().map(|_| draft::nesting::stand_in(cx, &failed(cx, error)));
    code!(#validate #deserialize #drafted)
}

fn validate_stand_in(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    validate::validate_impl(cx, empty(), &failed(cx, error), &code!(loop {}))
}

fn deserialize_stand_in(cx: &Cx<'_>) -> Option<TokenStream> {
    input::impls::stand_ins(cx, &cx.model.record.output().to_token_stream())
}
