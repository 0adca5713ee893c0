//! What `schema` says of an item. The facade's module `description` explains these types.

use std::rc::Rc;

use syn::WherePredicate;

use super::check::Check;

pub(crate) struct Schema {
    /// What the checks may rely on beyond the item's own bounds.
    pub(crate) bounds: Vec<WherePredicate>,
    pub(crate) records: Vec<SchemaRecord>,
}

pub(crate) struct SchemaRecord {
    /// Its index among the variants.
    pub(crate) index: usize,
    pub(crate) variant: SchemaVariant,
    pub(crate) members: Vec<SchemaMember>,
}

pub(crate) enum SchemaVariant {
    None,
    External(String),
    Internal {
        tag: String,
        name: String,
    },
    Adjacent {
        tag: String,
        name: String,
        content: String,
    },
    Untagged {
        from_end: usize,
        of: Option<usize>,
    },
}

pub(crate) struct SchemaMember {
    pub(crate) index: usize,
    pub(crate) location: SchemaLocation,
    pub(crate) is_required: Option<bool>,
    pub(crate) default: Option<SchemaLiteral>,
    pub(crate) needs_item: bool,
    /// The checks that are values, and so may be standard ones.
    pub(crate) checks: Vec<Rc<Check>>,
}

pub(crate) enum SchemaLocation {
    Key(String),
    Position(usize),
    Whole,
}

pub(crate) enum SchemaLiteral {
    Text(String),
    Json(String),
}
