//! The `where` clause of a `Deserialize` impl. It asks for no more than serde's derive would.

use quote::ToTokens;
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
    let is_defaulted =
        |field: &SerdeField| matches!(field.default, Some(SerdeDefault::Trait)) || field.is_skipped;
    let defaulted = record
        .members
        .iter()
        .zip(&serde_record.fields)
        .filter(|(_, field)| is_defaulted(field));
    let defaulted =
        Vec::from_iter(defaulted.flat_map(|(member, _)| read_parameters(&member.ty, generics)));
    for ((member, serde), field) in record
        .members
        .iter()
        .zip(&serde_record.fields)
        .zip(&format.fields)
    {
        let ty = &member.ty;
        bounds.extend(serde.bound.iter().flatten().cloned());
        if !serde.is_skipped {
            bounds.extend(
                borrowed(member, serde)
                    .iter()
                    .map(|lifetime| parse_quote!('de: #lifetime)),
            );
        }
        let is_inferred =
            item.bound.is_none() && serde_record.bound.is_none() && serde.bound.is_none();
        if is_inferred && field.input.is_some() && matches!(serde.read_by, ReadBy::Type) {
            bounds.extend(for_reading(member, product, generics, facade));
            if member.given_child().is_none() {
                let holders = holders(ty, &defaulted, record.output(), generics);
                bounds.extend(
                    holders
                        .iter()
                        .map(|ty| parse_quote!(#ty: #facade::__private::de::Deserialize<'de>)),
                );
            }
        }
        if product == Product::Value {
            let by_serde = matches!(field.default, Some(SerdeDefault::Trait))
                .then_some(ty)
                .filter(|ty| is_generic(ty));
            bounds.extend(
                member
                    .defaults
                    .iter()
                    .chain(by_serde)
                    .map(|ty| parse_quote!(#ty: #facade::__private::Default)),
            );
        }
    }
    let whole = record.output();
    if product == Product::Value
        && matches!(format.default, Some(SerdeDefault::Trait))
        && is_generic(whole)
    {
        bounds.push(parse_quote!(#whole: #facade::__private::Default));
    }
    bounds
}

/// What the item's `#[serde(bound)]`s ask for, less all that names the input's lifetime.
pub(crate) fn written_without_input(item: &SerdeItem) -> Vec<WherePredicate> {
    let of_fields = item
        .variants
        .iter()
        .flat_map(|variant| &variant.fields)
        .map(|field| &field.bound);
    let all = item
        .variants
        .iter()
        .map(|variant| &variant.bound)
        .chain(of_fields)
        .chain([&item.bound]);
    let without_input = |predicate: &WherePredicate| {
        let WherePredicate::Type(mut predicate) = predicate.clone() else {
            return None;
        };
        predicate.bounds = predicate
            .bounds
            .into_iter()
            .filter(|bound| !names_input(bound))
            .collect();
        (!names_input(&predicate)).then_some(WherePredicate::Type(predicate))
    };
    all.flatten().flatten().filter_map(without_input).collect()
}

fn names_input(code: &impl ToTokens) -> bool {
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
    let Some(nested) = member.given_child() else {
        let bound = |ty: Type| parse_quote!(#ty: #facade::__private::de::Deserialize<'de>);
        return read_parameters(&member.ty, generics)
            .into_iter()
            .map(bound)
            .collect();
    };
    let bound = |child: &Type| match product {
        Product::Value => parse_quote!(#child: #facade::__private::de::Nested<'de>),
        Product::Draft => {
            parse_quote!(<#child as #facade::__private::Drafted>::Draft: #facade::__private::de::Nested<'de>)
        }
    };
    let keys = nested
        .generic_keys
        .iter()
        .map(|key| parse_quote!(#key: #facade::__private::de::Deserialize<'de>));
    nested.generic_child.iter().map(bound).chain(keys).collect()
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
    let inside = match peel(ty) {
        _ if !defaulted.iter().any(names)
            || is_type_param(ty, generics)
            || is_named(ty, "PhantomData") =>
        {
            Vec::new()
        }
        Type::Array(array) => vec![&*array.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        // A bound that leads back to the item would be circular.
        Type::Path(_) if !is_one_of(ty, STD) && !names(item) => return vec![ty],
        _ => type_arguments(ty)
            .into_iter()
            .take(if is_named(ty, "HashSet") { 1 } else { 2 })
            .collect(),
    };
    inside
        .into_iter()
        .flat_map(|ty| holders(ty, defaulted, item, generics))
        .collect()
}

/// serde borrows only `&str` and `&[u8]` without being asked. We borrow any reference, unless a
/// function makes a `'static` one.
fn borrowed(member: &Member, serde: &SerdeField) -> Vec<Lifetime> {
    let mut lifetimes = serde.borrowed.clone();
    if let Type::Reference(reference) = peel(option_inner(&member.ty).unwrap_or(&member.ty)) {
        let is_made = !matches!(serde.read_by, ReadBy::Type);
        lifetimes.extend(
            reference
                .lifetime
                .clone()
                .filter(|lifetime| !(is_made && lifetime.ident == "static")),
        );
    }
    lifetimes
}
