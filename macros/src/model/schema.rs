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
        index: usize,
        of: usize,
        tag: Option<String>,
        tagged: Vec<String>,
    },
}

pub(crate) struct SchemaMember {
    pub(crate) index: usize,
    pub(crate) location: SchemaLocation,
    pub(crate) is_required: Option<bool>,
    pub(crate) may_be_unwritten: bool,
    /// Whether its schema may be that of another item with `schema`.
    pub(crate) may_hold_item: bool,
    pub(crate) default: Option<SchemaLiteral>,
    pub(crate) needs_item: bool,
    /// The checks that are values, and so may be standard ones.
    pub(crate) checks: Vec<Rc<Check>>,
}

pub(crate) enum SchemaLocation {
    Key(String),
    Position(usize),
    Whole,
    Flattened,
}

pub(crate) enum SchemaLiteral {
    Text(String),
    Json(String),
}
