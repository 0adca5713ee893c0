//! The ways to get a struct other than its builder.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{ExprPath, Path};

use super::assembly::Assembly;
use super::member::Setters;
use super::signature::Signature;

#[derive(Default)]
pub(crate) struct WaysIn {
    pub(crate) validate: Option<Assembly>,
    pub(crate) deserialize: Option<Deserialize>,
    pub(crate) draft: Option<Draft>,
}

pub(crate) struct Deserialize {
    pub(crate) format: Format,
    pub(crate) assembly: Assembly,
}

pub(crate) struct Draft {
    pub(crate) signature: Signature,
    pub(crate) derives: Vec<Path>,
    pub(crate) deserialize: Option<Format>,
    pub(crate) from_value: bool,
    pub(crate) assembly: Assembly,
    /// The setters of each member that is not skipped, with the member's index.
    pub(crate) setters: Vec<(usize, Setters)>,
}

/// How serde reads a struct.
pub(crate) struct Format {
    pub(crate) span: Span,
    /// serde's derive under the name that the user imported, which would otherwise go unused.
    pub(crate) imported: Option<Ident>,
    /// For `#[serde(..)]` on the twin struct.
    pub(crate) attrs: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
    pub(crate) default: Option<SerdeDefault>,
    /// One for each member.
    pub(crate) fields: Vec<FormatField>,
}

pub(crate) struct FormatField {
    /// The name that the input uses.
    pub(crate) label: String,
    pub(crate) default: Option<SerdeDefault>,
    /// `None` for a field that is not in the input.
    pub(crate) input: Option<FieldInput>,
}

pub(crate) struct FieldInput {
    pub(crate) placement: Vec<TokenStream>,
    pub(crate) reading: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
    pub(crate) may_be_missing: bool,
}

#[derive(Clone)]
pub(crate) enum SerdeDefault {
    Trait,
    Function(ExprPath),
}
