//! The `where` clause of a `Deserialize` impl. It asks for no more than serde's derive would.

use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Generics, Ident, Lifetime, Type, WherePredicate, parse_quote};

use super::format::{Product, SerdeRecord};
use crate::model::{Facade, Format, Member, ReadBy, SerdeDefault};
use crate::options::{SerdeField, SerdeItem};
use crate::syntax::{
    is_named, is_one_of, is_type_param, last_segment, mentions, mentions_type_param, option_inner,
    peel, type_arguments,
};

/// The bounds of one struct or variant, but for the item's own `#[serde(bound)]`.
pub(crate) fn of_record(
    input: &SerdeRecord<'_>,
    format: &Format,
    facade: &Facade,
) -> Vec<WherePredicate> {
    let SerdeRecord {
        source,
        record,
        item,
        serde_record,
        product,
    } = *input;
    let generics = &source.generics;
    let is_generic =
        |ty: &Type| mentions_type_param(ty, generics) || generics.const_params().next().is_some();
    let mut bounds = serde_record.bound.clone().unwrap_or_default();
    let mut defaulted = Vec::new();
    for member in &record.members {
        let serde = &serde_record.fields[member.index];
        if matches!(serde.default, Some(SerdeDefault::Trait)) || serde.is_skipped {
            defaulted.append(&mut read_parameters(&member.ty, generics));
        }
    }
    for member in &record.members {
        let serde = &serde_record.fields[member.index];
        let field = &format.fields[member.index];
        let ty = &member.ty;
        if let Some(written) = &serde.bound {
            bounds.extend_from_slice(written);
        }
        if !serde.is_skipped {
            for lifetime in &borrowed(member, serde) {
                bounds.push(parse_quote!('de: #lifetime));
            }
        }
        let is_inferred =
            item.bound.is_none() && serde_record.bound.is_none() && serde.bound.is_none();
        if is_inferred && field.input.is_some() && matches!(serde.read_by, ReadBy::Type) {
            bounds.append(&mut for_reading(member, product, generics, facade));
            if member.given_child().is_none() {
                for holder in holders(ty, &defaulted, record.output(), generics) {
                    bounds.push(deserializes(holder, facade));
                }
            }
        }
        if product == Product::Value {
            for ty in &member.defaults {
                bounds.push(has_default(ty, facade));
            }
            if matches!(field.default, Some(SerdeDefault::Trait)) && is_generic(ty) {
                bounds.push(has_default(ty, facade));
            }
        }
    }
    let whole = record.output();
    if product == Product::Value
        && matches!(format.default, Some(SerdeDefault::Trait))
        && is_generic(whole)
    {
        bounds.push(has_default(whole, facade));
    }
    bounds
}

fn deserializes(ty: &Type, facade: &Facade) -> WherePredicate {
    parse_quote!(#ty: #facade::__private::de::Deserialize<'de>)
}

fn has_default(ty: &Type, facade: &Facade) -> WherePredicate {
    parse_quote!(#ty: #facade::__private::Default)
}

/// What the item's `#[serde(bound)]`s ask for, less all that names the input's lifetime.
pub(crate) fn written_without_input(item: &SerdeItem) -> Vec<WherePredicate> {
    let mut written = Vec::new();
    for variant in &item.variants {
        written.extend_from_slice(variant.bound.as_deref().unwrap_or_default());
    }
    for variant in &item.variants {
        for field in &variant.fields {
            written.extend_from_slice(field.bound.as_deref().unwrap_or_default());
        }
    }
    written.extend_from_slice(item.bound.as_deref().unwrap_or_default());

    let mut kept = Vec::new();
    for predicate in &mut written {
        let WherePredicate::Type(predicate) = predicate else {
            continue;
        };
        for bound in &std::mem::take(&mut predicate.bounds) {
            if !names_input(bound) {
                predicate.bounds.push(bound.clone());
            }
        }
        if !names_input(predicate) {
            kept.push(WherePredicate::Type(predicate.clone()));
        }
    }
    kept
}

fn names_input(code: &dyn ToTokens) -> bool {
    let text = code.to_token_stream().to_string();
    let goes_on = |letter: char| letter.is_alphanumeric() || letter == '_';
    text.split("'de")
        .skip(1)
        .any(|after| !after.starts_with(goes_on))
}

fn for_reading(
    member: &Member,
    product: Product,
    generics: &Generics,
    facade: &Facade,
) -> Vec<WherePredicate> {
    let mut bounds = Vec::new();
    let Some(nested) = member.given_child() else {
        for ty in &read_parameters(&member.ty, generics) {
            bounds.push(deserializes(ty, facade));
        }
        return bounds;
    };
    if let Some(child) = &nested.generic_child {
        let read = match product {
            Product::Value => child.to_token_stream(),
            Product::Draft => quote!(<#child as #facade::__private::Drafted>::Draft),
        };
        bounds.push(parse_quote!(#read: #facade::__private::de::Nested<'de>));
    }
    for key in &nested.generic_keys {
        bounds.push(deserializes(key, facade));
    }
    bounds
}

/// The type if it is an associated type of a parameter, or else the parameters in it, outside any
/// `PhantomData`.
fn read_parameters(ty: &Type, generics: &Generics) -> Vec<Type> {
    struct Search<'a> {
        generics: &'a Generics,
        found: Vec<Type>,
    }

    impl Visit<'_> for Search<'_> {
        fn visit_type(&mut self, ty: &Type) {
            if is_type_param(ty, self.generics) {
                self.found.push(ty.clone());
            } else if !is_named(ty, "PhantomData") {
                visit::visit_type(self, ty);
            }
        }

        // An array's length or a const argument is not read.
        fn visit_expr(&mut self, _: &syn::Expr) {}
    }

    let is_param = |name: &Ident| generics.type_params().any(|param| param.ident == *name);
    let is_associated = matches!(peel(ty), Type::Path(path) if match &path.qself {
        Some(qself) => is_type_param(&qself.ty, generics),
        None => is_param(&path.path.segments[0].ident),
    });
    if is_associated {
        return vec![ty.clone()];
    }
    let mut search = Search {
        generics,
        found: Vec::new(),
    };
    search.visit_type(ty);
    search.found
}

/// The user's types in `ty` that hold one of the parameters `defaulted`.
///
/// serde's derive would ask for the parameter's `Default`, and these may need it. Asking for what
/// they need instead keeps it from a parameter that is only in a `Vec` or an `Option`.
fn holders<'a>(
    ty: &'a Type,
    defaulted: &[Type],
    item: &Type,
    generics: &Generics,
) -> Vec<&'a Type> {
    const STD: &[&str] = &[
        "Option",
        "Box",
        "Rc",
        "Arc",
        "Vec",
        "VecDeque",
        "LinkedList",
        "BTreeSet",
        "HashSet",
        "BTreeMap",
        "HashMap",
    ];
    let names =
        |name: &Type| last_segment(name).is_some_and(|name| mentions(ty, &name.ident.to_string()));
    if !defaulted.iter().any(names) || is_type_param(ty, generics) || is_named(ty, "PhantomData") {
        return Vec::new();
    }
    let mut inside = Vec::new();
    match peel(ty) {
        Type::Array(array) => inside.push(&*array.elem),
        Type::Tuple(tuple) => {
            for element in &tuple.elems {
                inside.push(element);
            }
        }
        // A bound that leads back to the item would be circular.
        Type::Path(_) if !is_one_of(ty, STD) && !names(item) => return vec![ty],
        _ => {
            inside = type_arguments(ty);
            inside.truncate(if is_named(ty, "HashSet") { 1 } else { 2 });
        }
    }
    let mut found = Vec::new();
    for ty in inside {
        found.append(&mut holders(ty, defaulted, item, generics));
    }
    found
}

/// serde borrows only `&str` and `&[u8]` without being asked. We borrow any reference, unless a
/// function makes a `'static` one.
fn borrowed(member: &Member, serde: &SerdeField) -> Vec<Lifetime> {
    let mut lifetimes = serde.borrowed.clone();
    if let Type::Reference(reference) = peel(option_inner(&member.ty).unwrap_or(&member.ty))
        && let Some(lifetime) = &reference.lifetime
    {
        let is_made = !matches!(serde.read_by, ReadBy::Type);
        if !(is_made && lifetime.ident == "static") {
            lifetimes.push(lifetime.clone());
        }
    }
    lifetimes
}
