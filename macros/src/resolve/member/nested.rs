//! `nested`: what can be told about a child from how its type is written.

use syn::spanned::Spanned;
use syn::{GenericParam, Generics, Ident, Type, TypeArray, TypeSlice};

use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Nested, Wrapper};
use crate::resolve::validity;
use crate::syntax::{
    any_type, bounds_of_param, ident, is_named, is_one_of, is_type_param, last_segment, mentions,
    mentions_type_param, peel, type_arguments, unraw,
};

const MAPS: &[&str] = &["BTreeMap", "HashMap"];
const POINTERS: &[&str] = &["Box", "Rc", "Arc"];

pub(crate) fn resolve(
    index: usize,
    member: &SourceMember,
    item: &Source,
    errors: &mut Errors,
) -> Option<Nested> {
    let span = member.options.nested_at()?;
    if !item.options.descends() {
        validity::member::nested_without_way_in(span, item, errors);
        return None;
    }
    let mut generic_keys = Vec::new();
    let child = child(&member.ty, &item.generics, &mut generic_keys);

    // A bound on the item itself would be circular.
    let name = |ty| last_segment(ty).map(|segment| &segment.ident);
    let is_own_kind = item
        .data()
        .is_some_and(|data| name(&data.ty) == name(child));
    let inside = unwrapped(&member.ty).1;
    let is_concrete = !item
        .generics
        .params
        .iter()
        .any(|param| mentions(&member.ty, &param_name(param).to_string()));
    let gate = is_concrete.then(|| {
        ident(
            &format!("__{}Child{index}", unraw(&item.name)),
            member.ty.span(),
        )
    });
    Some(Nested {
        gate,
        span,
        generic_child: (mentions_type_param(child, &item.generics) && !is_own_kind)
            .then(|| child.clone()),
        generic_keys,
        is_own_kind,
        is_collection: items(inside).is_some(),
        has_reference: any_type(&member.ty, &mut |part| matches!(part, Type::Reference(_))),
    })
}

fn param_name(param: &GenericParam) -> &Ident {
    match param {
        GenericParam::Lifetime(param) => &param.lifetime.ident,
        GenericParam::Type(param) => &param.ident,
        GenericParam::Const(param) => &param.ident,
    }
}

/// The `Option`s and pointers around a type, outermost first, and what is inside.
pub(crate) fn unwrapped(mut ty: &Type) -> (Vec<Wrapper>, &Type) {
    let mut wrappers = Vec::new();
    while let [inner] = type_arguments(ty)[..] {
        match last_segment(ty) {
            Some(segment) if segment.ident == "Option" => wrappers.push(Wrapper::Option),
            _ if is_one_of(ty, POINTERS) && !matches!(peel(inner), Type::Slice(_)) => {
                wrappers.push(Wrapper::Box)
            }
            _ => break,
        }
        ty = inner;
    }
    (wrappers, ty)
}

/// The type of a sequence's items, or of a map's values.
fn items(ty: &Type) -> Option<&Type> {
    match (peel(ty), &type_arguments(ty)[..]) {
        (Type::Array(TypeArray { elem, .. }) | Type::Slice(TypeSlice { elem, .. }), _) => {
            Some(elem)
        }
        (_, [slice]) if is_one_of(ty, POINTERS) => items(slice),
        (_, [item]) if is_one_of(ty, &["Vec", "VecDeque", "BTreeSet"]) => Some(item),
        (_, [item, ..]) if is_named(ty, "HashSet") => Some(item),
        (_, [_, value, ..]) if is_one_of(ty, MAPS) => Some(value),
        _ => None,
    }
}

/// The type inside all containers. The generic keys of maps on the way are added to `keys`.
fn child<'a>(ty: &'a Type, generics: &Generics, keys: &mut Vec<Type>) -> &'a Type {
    let (_, inner) = unwrapped(ty);
    let next = match peel(inner) {
        // The user's impl may be for the reference alone, so only the user can ask for one of the
        // parameter.
        Type::Reference(to)
            if is_type_param(&to.elem, generics) && !is_validated(&to.elem, generics) =>
        {
            None
        }
        Type::Reference(reference) => Some(&*reference.elem),
        _ if is_named(inner, "Cow") => type_arguments(inner).first().copied(),
        _ => items(inner),
    };
    if let [key, ..] = type_arguments(inner)[..]
        && is_one_of(inner, MAPS)
        && mentions_type_param(key, generics)
    {
        keys.push(key.clone());
    }
    next.map_or(inner, |next| child(next, generics, keys))
}

/// Whether the item asks for `Validate` of this parameter.
fn is_validated(param: &Type, generics: &Generics) -> bool {
    bounds_of_param(param, generics)
        .iter()
        .any(|bound| mentions(bound, "Validate"))
}
