//! Parts of `draft(..)` that would be lost.

use syn::Attribute;

use super::keys::at;
use crate::errors::Errors;
use crate::options::SignatureOptions;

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
    for (key, in_draft, in_builder) in [
        ("name", at(&draft.name), builder.name.is_some()),
        ("vis", at(&draft.vis), builder.vis.is_some()),
        ("doc", at(&draft.doc), builder.doc.is_some()),
        ("attrs", at(&draft.attrs), builder.attrs.is_some()),
    ] {
        if let Some(span) = in_draft
            && in_builder
        {
            let message = format!(
                "`{key}` is given in `builder_type` too, and with `only` they are one type; remove one"
            );
            errors.at(span, message);
        }
    }
}
