//! The ways to get a struct or an enum other than its builders. Here a struct is an enum of one
//! variant.

use syn::{Type, WherePredicate};

use super::assembly::Assembly;
use super::draft::Draft;
use super::format::{Format, ImplHeader, Tag, Tagging};
use super::schema::Schema;

#[derive(Default)]
pub(crate) struct WaysIn {
    pub(crate) by_reference: ByReference,
    pub(crate) deserialize: Option<Deserialize>,
    pub(crate) schema: Option<Schema>,
    pub(crate) draft: Option<Draft>,
}

impl WaysIn {
    pub(crate) fn is_empty(&self) -> bool {
        let ByReference { validate, recheck } = &self.by_reference;
        validate.is_none()
            && recheck.is_none()
            && self.deserialize.is_none()
            && self.draft.is_none()
    }
}

/// The checks on a value that exists. Each list of assemblies has one for each variant, or one for
/// a struct.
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
    pub(crate) header: ImplHeader,
    /// `None` for a struct.
    pub(crate) tagging: Option<Tagging>,
    /// The struct, or the variants that serde does not skip.
    pub(crate) records: Vec<InputRecord>,
}

/// How one struct or variant is read.
pub(crate) struct InputRecord {
    /// The index of the variant, or 0 for a struct.
    pub(crate) index: usize,
    /// `None` for a struct.
    pub(crate) tag: Option<Tag>,
    pub(crate) format: Format,
    pub(crate) assembly: Assembly,
}
