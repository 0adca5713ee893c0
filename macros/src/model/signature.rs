//! The name, visibility, docs and attributes of something generated.

use proc_macro2::Ident;
use syn::{Attribute, Visibility};

#[derive(Clone)]
pub(crate) struct Signature {
    pub(crate) name: Ident,
    pub(crate) vis: Visibility,
    /// `None` for the generated text.
    pub(crate) docs: Option<Vec<Attribute>>,
    pub(crate) attrs: Vec<Attribute>,
}
