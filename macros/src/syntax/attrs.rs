//! Picks attributes by name.

use syn::{AttrStyle, Attribute};

/// The attributes with one of these names, also those written inside the item.
pub(crate) fn attrs_named(attrs: &[Attribute], names: &[&str]) -> Vec<Attribute> {
    let found = attrs.iter().filter(|attr| has_name(attr, names));
    found
        .map(|attr| Attribute {
            style: AttrStyle::Outer,
            ..attr.clone()
        })
        .collect()
}

pub(crate) fn has_name(attr: &Attribute, names: &[&str]) -> bool {
    attr.path()
        .get_ident()
        .is_some_and(|name| names.contains(&&*name.to_string()))
}
