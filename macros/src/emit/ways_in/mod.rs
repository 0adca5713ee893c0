//! The ways to get a struct other than its builder. They run the same checks.

mod deserialize;
mod draft;
mod into_builder;
mod twin;
mod validate;

use proc_macro2::TokenStream;

use crate::emit::builder::stand_in::{failed, failed_type};
use crate::emit::common::context::Cx;
use crate::model::WaysIn;

pub(super) fn items(cx: &Cx<'_>, ways_in: &WaysIn) -> TokenStream {
    let model = cx.model;
    let mut items = TokenStream::new();
    items.extend(ways_in.validate.as_ref().map(|assembly| validate::impl_validate(cx, assembly)));
    items.extend(model.into_builder.then(|| into_builder::impl_into_builder(cx)));
    items.extend(ways_in.draft.as_ref().map(|draft| draft::items(cx, draft)));
    items.extend(ways_in.deserialize.as_ref().map(|way| deserialize::impl_deserialize(cx, way)));
    items
}

/// The same names after a mistake, of which `error` is the first, so that their uses add no errors.
pub(super) fn stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    let Cx { model, rt, .. } = cx;
    let (failed, never) = (failed(cx, error), code!(loop {}));
    let mut items = TokenStream::new();
    items.extend(ways_in.validate.as_ref().map(|_| validate::validate_impl(cx, &failed, &never)));
    items.extend(model.into_builder.then(|| into_builder::into_builder_fn(cx, &failed, &never)));
    if let Some(draft) = &ways_in.draft {
        items.extend([failed_type(cx, &draft.signature, error), draft::start_fn(cx, draft, &failed, &never)]);
    }
    if ways_in.deserialize.is_some() {
        let item = model.record.output();
        let implementation = twin::deserialize_impl(cx, &code!(#item), &TokenStream::new(), &never);
        items.extend(code!(#rt::if_serde! { { #implementation } else {} }));
    }
    items
}
