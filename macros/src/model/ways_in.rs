//! The ways to get a struct or an enum other than its builders.

use syn::{Attribute, Type};

use super::assembly::Assembly;
use super::builder::ErrorType;
use super::draft::Draft;
use super::format::{Format, ImplHeader, Tag, Tagging};

#[derive(Default)]
pub(crate) struct WaysIn {
    pub(crate) validate: Option<Assembly>,
    pub(crate) deserialize: Option<(ImplHeader, Deserialize)>,
    pub(crate) draft: Option<Draft>,
}

pub(crate) struct Deserialize {
    pub(crate) format: Format,
    pub(crate) assembly: Assembly,
}

pub(crate) struct EnumWaysIn {
    /// The enum's own, which may differ from that of a variant's builder.
    pub(crate) error: ErrorType,
    /// The `allow`s of the enum and all its variants.
    pub(crate) inherited: Vec<Attribute>,
    /// The generic types that are nested in it.
    pub(crate) children: Vec<Type>,
    /// One for each variant.
    pub(crate) validate: Option<Vec<Assembly>>,
    pub(crate) deserialize: Option<EnumDeserialize>,
}

pub(crate) struct EnumDeserialize {
    pub(crate) header: ImplHeader,
    pub(crate) tagging: Tagging,
    /// Those that serde does not skip, each with its index.
    pub(crate) variants: Vec<(usize, Tag, Deserialize)>,
}
