//! The ways to get a struct or an enum other than its builders. They run the same checks.

mod by_reference;
#[cfg(feature = "serde")]
mod deserialize;
mod draft;
#[cfg(feature = "serde")]
mod input;
mod into_builder;
#[cfg(feature = "schema")]
mod schema;

use proc_macro2::TokenStream;

use crate::emit::builder::stand_in::failed;
use crate::emit::common::context::Cx;
use crate::model::{Target, WaysIn};

/// `contexts` has one for each variant, or one for a struct or a function.
pub(super) fn items(contexts: &[Cx<'_>], ways_in: &WaysIn) -> TokenStream {
    let cx = &contexts[0];
    let mut items = vec![by_reference::impls(contexts, &ways_in.by_reference)];
    if cx.model.into_builder {
        items.push(into_builder::impl_into_builder(cx));
    }
    if let Some(draft) = &ways_in.draft {
        items.push(draft::items(cx, draft));
    }
    #[cfg(feature = "serde")]
    if let Some(deserialize) = &ways_in.deserialize {
        items.push(deserialize::items(contexts, deserialize));
    }
    #[cfg(feature = "schema")]
    if let Some(schema) = &ways_in.schema {
        items.push(schema::impl_described(contexts, schema));
    }
    if is_enum(cx)
        && let Some(recheck) = &ways_in.by_reference.recheck
    {
        items.push(draft::nesting::of_enum(cx, recheck));
    }
    code!(#(#items)*)
}

/// Declares the names of [`items`] after a mistake, of which `error` is the first, so that their
/// uses add no errors.
pub(super) fn stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    let is_child = ways_in.draft.is_some() || ways_in.deserialize.is_some();
    let failed = &failed(cx, error);
    let mut items = vec![by_reference::stand_ins(
        cx,
        &ways_in.by_reference,
        is_child,
        failed,
    )];
    if cx.model.into_builder {
        items.push(into_builder::into_builder_fn(cx, failed, &code!(loop {})));
    }
    #[cfg(feature = "schema")]
    if ways_in.schema.is_some() {
        items.push(schema::stand_in(cx));
    }
    if let Some(draft) = &ways_in.draft {
        items.push(draft::stand_ins(cx, draft, error));
    }
    #[cfg(feature = "serde")]
    if ways_in.deserialize.is_some() {
        items.push(input::impls::stand_ins(cx));
        if is_enum(cx) {
            items.push(draft::nesting::stand_in(cx, failed));
        }
    }
    code!(#(#items)*)
}

fn is_enum(cx: &Cx<'_>) -> bool {
    matches!(cx.model.record.target, Target::Variant(_))
}
