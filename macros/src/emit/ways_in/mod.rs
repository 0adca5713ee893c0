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
use crate::model::{Target, WaysIn};

/// `contexts` has one for each variant, or one for a struct or a function.
pub(super) fn items(contexts: &[Cx<'_>], ways_in: &WaysIn) -> TokenStream {
    let cx = &contexts[0];
    let mut items = by_reference::impls(contexts, &ways_in.by_reference);
    items.extend(
        cx.model
            .into_builder
            .then(|| into_builder::impl_into_builder(cx)),
    );
    items.extend(ways_in.draft.as_ref().map(|draft| draft::items(cx, draft)));
    // The model has none of these without the feature. Saying so keeps their emitters out of the
    // macro's binary.
    if cfg!(feature = "serde") {
        items.extend(
            ways_in
                .deserialize
                .as_ref()
                .map(|deserialize| deserialize::items(contexts, deserialize)),
        );
    }
    if cfg!(feature = "schema") {
        items.extend(
            ways_in
                .schema
                .as_ref()
                .map(|schema| schema::impl_described(contexts, schema)),
        );
    }
    if let Some(recheck) = ways_in
        .by_reference
        .recheck
        .as_ref()
        .filter(|_| is_enum(cx))
    {
        items.extend(draft::nesting::of_enum(cx, recheck));
    }
    items
}

/// Declares the names of [`items`] after a mistake, of which `error` is the first, so that their
/// uses add no errors.
pub(super) fn stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    let is_child = ways_in.draft.is_some() || ways_in.deserialize.is_some();
    let failed = &failed(cx, error);
    let mut items = by_reference::stand_ins(cx, &ways_in.by_reference, is_child, failed);
    items.extend(
        cx.model
            .into_builder
            .then(|| into_builder::into_builder_fn(cx, failed, &code!(loop {}))),
    );
    items.extend(ways_in.schema.as_ref().map(|_| schema::stand_in(cx)));
    items.extend(
        ways_in
            .draft
            .as_ref()
            .map(|draft| draft::stand_ins(cx, draft, error)),
    );
    if ways_in.deserialize.is_some() {
        items.extend(input::impls::stand_ins(
            cx,
            &cx.model.record.output().to_token_stream(),
        ));
        items.extend(is_enum(cx).then(|| draft::nesting::stand_in(cx, failed)));
    }
    items
}

fn is_enum(cx: &Cx<'_>) -> bool {
    matches!(cx.model.record.target, Target::Variant(_))
}
