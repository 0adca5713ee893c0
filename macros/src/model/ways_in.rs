//! The ways to get a struct or an enum other than its builders.

use syn::{Attribute, Type, WherePredicate};

use super::assembly::Assembly;
use super::builder::ErrorType;
use super::draft::Draft;
use super::format::{Format, ImplHeader, Tag, Tagging};
use super::schema::Schema;

#[derive(Default)]
pub(crate) struct WaysIn {
    pub(crate) by_reference: ByReference,
    pub(crate) deserialize: Option<(ImplHeader, Deserialize)>,
    pub(crate) schema: Option<Schema>,
    pub(crate) draft: Option<Draft>,
}

/// The checks on a value that exists. Each list of assemblies has one for each variant, or one for a struct.
#[derive(Default)]
pub(crate) struct ByReference {
    pub(crate) validate: Option<Validate>,
    pub(crate) recheck: Option<Recheck>,
}

pub(crate) struct Validate {
    /// The generic types that are nested in the item.
    pub(crate) children: Vec<Type>,
    /// `None` if it calls the [`Recheck`].
    pub(crate) assemblies: Option<Vec<Assembly>>,
}

/// The hidden check through which a parent looks at a child that it did not see being made.
pub(crate) struct Recheck {
    pub(crate) bounds: Vec<WherePredicate>,
    /// `None` if there is nothing to check, or no way to.
    pub(crate) assemblies: Option<Vec<Assembly>>,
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
    pub(crate) by_reference: ByReference,
    pub(crate) deserialize: Option<EnumDeserialize>,
    pub(crate) schema: Option<Schema>,
}

pub(crate) struct EnumDeserialize {
    pub(crate) header: ImplHeader,
    pub(crate) tagging: Tagging,
    /// Those that serde does not skip, each with its index.
    pub(crate) variants: Vec<(usize, Tag, Deserialize)>,
}
