//! The bounds that generated code needs beyond the item's own.

use syn::{Generics, Type, TypeParamBound};

use crate::lower::Source;
use crate::model::{Argument, Fallback, Member, Named};
use crate::syntax::{
    any_type, bounds_of_param, is_one_of, is_type_param, mentions, mentions_type_param, peel,
    type_matches, without_spaces,
};

/// Gives each member the types that must be `Default` for it, where that depends on a generic
/// parameter.
pub(crate) fn note_defaults(members: &mut [Member], source: &Source) {
    let generics = &source.generics;
    if generics.params.is_empty() {
        return;
    }
    let mut with_lifetimes = Vec::new();
    for member in &mut *members {
        let mut defaults = Vec::new();
        for ty in defaulted_types(member, source) {
            if depends_on_parameter(ty, generics) && !is_always_default(ty) {
                defaults.push(ty.clone());
                if without_spaces(ty).contains('\'') {
                    with_lifetimes.push(ty.clone());
                }
            }
        }
        member.defaults = defaults;
    }
    // rustc cannot choose between two bounds that differ only in lifetimes.
    for member in members {
        member.defaults.retain(|ty| {
            !with_lifetimes
                .iter()
                .any(|other| type_matches(ty, other) && without_spaces(ty) != without_spaces(other))
        });
    }
}

/// The types whose `Default` the member may call.
fn defaulted_types<'a>(member: &'a Member, source: &'a Source) -> Vec<&'a Type> {
    let mut types = Vec::new();
    match (
        member.fallback(),
        source.options.default.as_deref(),
        source.data(),
    ) {
        (Some(Fallback::Default), ..) => types.push(&member.ty),
        (Some(Fallback::Base), Some(None), Some(data)) => types.push(&data.ty),
        _ => {}
    }
    if let Some(Named { setters, .. }) = member.named()
        && setters.wraps
        && matches!(setters.argument, Argument::Each(_))
    {
        types.push(&setters.takes);
    }
    types
}

fn depends_on_parameter(ty: &Type, generics: &Generics) -> bool {
    mentions_type_param(ty, generics)
        || generics
            .const_params()
            .any(|param| mentions(ty, &param.ident.to_string()))
}

/// These are `Default` whatever their arguments, so a bound would only clutter the docs.
fn is_always_default(ty: &Type) -> bool {
    is_one_of(
        ty,
        &[
            "Option",
            "Vec",
            "VecDeque",
            "BTreeMap",
            "BTreeSet",
            "PhantomData",
        ],
    )
}

/// What must be `Sized` for a struct to be built, if its last field need not be.
pub(crate) fn sized(source: &Source) -> Vec<Type> {
    let (Some(data), Some(last)) = (
        source.data().filter(|_| source.is_struct()),
        source.members.last(),
    ) else {
        return Vec::new();
    };
    let is_pointer = matches!(peel(&last.ty), Type::Reference(_) | Type::Ptr(_))
        || is_one_of(
            &last.ty,
            &["Box", "Rc", "Arc", "Cow", "Option", "Vec", "PhantomData"],
        );
    if is_pointer || !any_type(&last.ty, &mut |ty| may_be_unsized(ty, &source.generics)) {
        return Vec::new();
    }
    vec![last.ty.clone(), data.ty.clone()]
}

/// Whether the type is a parameter with `?Sized`.
fn may_be_unsized(ty: &Type, generics: &Generics) -> bool {
    let is_relaxed = |bound: &&TypeParamBound| matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some());
    is_type_param(ty, generics) && bounds_of_param(ty, generics).iter().any(is_relaxed)
}
