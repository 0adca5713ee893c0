//! `nested`: what can be told about a child from how its type is written.

use syn::spanned::Spanned;
use syn::{GenericParam, Ident, Type};

use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Nested, Wrapper};
use crate::resolve::validity;
use crate::syntax::{ident, is_one_of, last_segment, mentions, mentions_type_param, type_arguments, unraw};

pub(crate) fn resolve(index: usize, member: &SourceMember, item: &Source, errors: &mut Errors) -> Option<Nested> {
    let span = member.options.nested.as_ref()?.span;
    if !item.options.descends() {
        validity::member::nested_without_way_in(span, item, errors);
        return None;
    }
    let mut keys = Vec::new();
    let child = child(&member.ty, &mut keys);
    let is_generic = |ty: &Type| mentions_type_param(ty, &item.generics);
    // A bound on the item itself would be circular.
    let name = |ty| last_segment(ty).map(|segment| &segment.ident);
    let is_own_kind = item.data().is_some_and(|data| name(&data.ty) == name(child));
    let is_collection = items(unwrapped(&member.ty).1).is_some();
    let is_concrete = !item.generics.params.iter().any(|param| mentions(&member.ty, &param_name(param).to_string()));
    let gate = is_concrete.then(|| ident(&format!("__{}Child{index}", unraw(&item.name)), member.ty.span()));
    Some(Nested {
        gate,
        span,
        generic_child: (is_generic(child) && !is_own_kind).then(|| child.clone()),
        generic_keys: keys.into_iter().filter(|key| is_generic(key)).cloned().collect(),
        is_own_kind,
        is_collection,
    })
}

fn param_name(param: &GenericParam) -> &Ident {
    match param {
        GenericParam::Lifetime(param) => &param.lifetime.ident,
        GenericParam::Type(param) => &param.ident,
        GenericParam::Const(param) => &param.ident,
    }
}

/// The `Option`s and `Box`es around a type, outermost first, and what is inside.
pub(crate) fn unwrapped(mut ty: &Type) -> (Vec<Wrapper>, &Type) {
    let mut wrappers = Vec::new();
    while let [inner] = type_arguments(ty)[..] {
        match last_segment(ty) {
            Some(segment) if segment.ident == "Option" => wrappers.push(Wrapper::Option),
            Some(segment) if segment.ident == "Box" => wrappers.push(Wrapper::Box),
            _ => break,
        }
        ty = inner;
    }
    (wrappers, ty)
}

/// The type of a sequence's items, or of a map's values.
fn items(ty: &Type) -> Option<&Type> {
    match type_arguments(ty)[..] {
        [item] if is_one_of(ty, &["Vec", "VecDeque"]) => Some(item),
        [_, value, ..] if is_one_of(ty, &["BTreeMap", "HashMap"]) => Some(value),
        _ => None,
    }
}

/// The type inside all containers. The keys of maps on the way are added to `keys`.
fn child<'a>(ty: &'a Type, keys: &mut Vec<&'a Type>) -> &'a Type {
    let (_, inner) = unwrapped(ty);
    let Some(items) = items(inner) else { return inner };
    if let [key, _, ..] = type_arguments(inner)[..] {
        keys.push(key);
    }
    child(items, keys)
}
