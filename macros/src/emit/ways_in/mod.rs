//! The ways to get a struct or an enum other than its builders. They run the same checks.

mod by_reference;
mod deserialize;
mod draft;
mod input;
mod into_builder;
mod schema;

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::emit::builder::stand_in::failed;
use crate::emit::common::context::Cx;
use crate::model::{EnumWaysIn, WaysIn};

pub(super) fn of_struct(cx: &Cx<'_>, ways_in: &WaysIn) -> TokenStream {
    let mut items = by_reference::impls(std::slice::from_ref(cx), &ways_in.by_reference);
    items.extend(cx.model.into_builder.then(|| into_builder::impl_into_builder(cx)));
    items.extend(ways_in.draft.as_ref().map(|draft| draft::items(cx, draft)));
    // The model has none of these without the feature. Saying so keeps their emitters out of the macro's binary.
    if cfg!(feature = "serde") {
        items.extend(ways_in.deserialize.as_ref().map(|(header, way)| deserialize::of_struct(cx, header, way)));
    }
    if cfg!(feature = "schema") {
        items.extend(ways_in.schema.as_ref().map(|own| schema::impl_described(std::slice::from_ref(cx), own)));
    }
    items
}

/// `contexts` has one for each variant, and there is at least one.
pub(super) fn of_enum(contexts: &[Cx<'_>], ways_in: &EnumWaysIn) -> TokenStream {
    let mut items = by_reference::impls(contexts, &ways_in.by_reference);
    if cfg!(feature = "serde") {
        items.extend(ways_in.deserialize.as_ref().map(|way| deserialize::of_enum(contexts, way)));
    }
    if cfg!(feature = "schema") {
        items.extend(ways_in.schema.as_ref().map(|own| schema::impl_described(contexts, own)));
    }
    items.extend(ways_in.by_reference.recheck.as_ref().map(|recheck| draft::nesting::of_enum(&contexts[0], recheck)));
    items
}

/// The same names after a mistake, of which `error` is the first, so that their uses add no errors.
pub(super) fn struct_stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    let is_child = ways_in.draft.is_some() || ways_in.deserialize.is_some();
    let mut items = by_reference::stand_ins(cx, &ways_in.by_reference, is_child, &failed(cx, error));
    items.extend(cx.model.into_builder.then(|| into_builder::into_builder_fn(cx, &failed(cx, error), &code!(loop {}))));
    items.extend(ways_in.schema.as_ref().map(|_| schema::stand_in(cx)));
    items.extend(ways_in.draft.as_ref().map(|draft| draft::stand_ins(cx, draft, error)));
    items.extend(ways_in.deserialize.as_ref().and_then(|_| deserialize_stand_in(cx)));
    items
}

pub(super) fn enum_stand_ins(cx: &Cx<'_>, ways_in: &EnumWaysIn, error: &TokenStream) -> TokenStream {
    let checks = by_reference::stand_ins(cx, &ways_in.by_reference, ways_in.deserialize.is_some(), &failed(cx, error));
    let deserialize = ways_in.deserialize.as_ref().and_then(|_| deserialize_stand_in(cx));
    let drafted = ways_in.deserialize.as_ref().map(|_| draft::nesting::stand_in(cx, &failed(cx, error)));
    let schema = ways_in.schema.as_ref().map(|_| schema::stand_in(cx));
    code!(#checks #deserialize #drafted #schema)
}

fn deserialize_stand_in(cx: &Cx<'_>) -> Option<TokenStream> {
    input::impls::stand_ins(cx, &cx.model.record.output().to_token_stream())
}
