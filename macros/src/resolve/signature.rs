//! Signatures: what the user said, over what applies by default.

use proc_macro2::Ident;
use syn::Visibility;

use crate::model::Signature;
use crate::options::SignatureOptions;
use crate::syntax::generated;

pub(super) fn signature(
    options: Option<&SignatureOptions>,
    name: Ident,
    vis: &Visibility,
) -> Signature {
    let Some(options) = options else {
        return Signature {
            name,
            vis: vis.clone(),
            docs: None,
            attrs: Vec::new(),
        };
    };
    Signature {
        name: options.name.as_deref().map_or(name, generated),
        vis: options.vis.as_deref().unwrap_or(vis).clone(),
        docs: options.doc.as_ref().map(|docs| docs.0.clone()),
        attrs: options
            .attrs
            .as_ref()
            .map(|attrs| attrs.0.clone())
            .unwrap_or_default(),
    }
}

pub(super) fn public() -> Visibility {
    Visibility::Public(Default::default())
}
