//! Picks attributes by name.

use syn::{AttrStyle, Attribute};

/// The attributes with one of these names, also those written inside the item.
pub(crate) fn attrs_named(attrs: &[Attribute], names: &[&str]) -> Vec<Attribute> {
    let mut found = Vec::new();
    for attr in attrs {
        if has_name(attr, names) {
            found.push(Attribute {
                style: AttrStyle::Outer,
                ..attr.clone()
            });
        }
    }
    found
}

/// Removes the attributes that `is_wanted` picks, and returns them.
pub(crate) fn take_attrs(
    attrs: &mut Vec<Attribute>,
    is_wanted: &dyn Fn(&Attribute) -> bool,
) -> Vec<Attribute> {
    let mut taken = Vec::new();
    for attr in std::mem::take(attrs) {
        if is_wanted(&attr) {
            taken.push(attr);
        } else {
            attrs.push(attr);
        }
    }
    taken
}

pub(crate) fn has_name(attr: &Attribute, names: &[&str]) -> bool {
    attr.path()
        .get_ident()
        .is_some_and(|name| names.contains(&&*name.to_string()))
}
