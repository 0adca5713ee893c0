//! Parts of `draft(..)` that would be lost.

use proc_macro2::Span;
use syn::Attribute;

use crate::errors::Errors;
use crate::options::{Opt, SignatureOptions};

/// For a draft that reads no input.
pub(crate) fn unread_serde_attrs(attrs: &[Attribute], errors: &mut Errors) {
    if let Some(attr) = attrs.first() {
        let message =
            "`#[serde(..)]` has no effect here; add `derive(serde::Deserialize)` to the draft";
        errors.at(attr.path().segments[0].ident.span(), message);
    }
}

/// With `draft(only)`, both lists describe the same type.
pub(crate) fn also_in_builder_type(
    draft: &SignatureOptions,
    builder: &SignatureOptions,
    errors: &mut Errors,
) {
    fn if_both<T>(own: &Opt<T>, other: &Opt<T>) -> Option<Span> {
        Some(own.as_ref().filter(|_| other.is_some())?.span)
    }
    let twice = [
        ("name", if_both(&draft.name, &builder.name)),
        ("vis", if_both(&draft.vis, &builder.vis)),
        ("doc", if_both(&draft.doc, &builder.doc)),
        ("attrs", if_both(&draft.attrs, &builder.attrs)),
    ];
    for (key, span) in twice
        .into_iter()
        .filter_map(|(key, span)| Some((key, span?)))
    {
        let message = format!(
            "`{key}` is given in `builder_type` too, and with `only` they are one type; remove one"
        );
        errors.at(span, message);
    }
}
