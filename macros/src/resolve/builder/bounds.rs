//! The bounds that generated code needs beyond the item's own.

use quote::ToTokens;
use syn::{Generics, Type, TypeParamBound, WherePredicate};

use crate::lower::Source;
use crate::model::{Argument, Fallback, Member};
use crate::syntax::{
    any_type, is_one_of, is_type_param, last_segment, mentions, peel, type_matches,
};

/// Gives each member the types that must be `Default` for it, where that depends on a generic
/// parameter.
pub(crate) fn note_defaults(members: &mut [Member], source: &Source) {
    let generics = &source.generics;
    if generics.params.is_empty() {
        return;
    }
    let base = source.data().filter(|_| {
        source
            .options
            .default
            .as_deref()
            .is_some_and(Option::is_none)
    });
    for member in &mut *members {
        let fallback = match member.fallback() {
            Some(Fallback::Default) => Some(&member.ty),
            Some(Fallback::Base) => base.map(|data| &data.ty),
            _ => None,
        };
        let setters = member.named().map(|named| &named.setters);
        let collection = setters
            .filter(|setters| setters.wraps && matches!(setters.argument, Argument::Each(_)));
        let types = fallback
            .into_iter()
            .chain(collection.map(|setters| &setters.takes));
        member.defaults = types
            .filter(|ty| depends_on_parameter(ty, generics) && !is_always_default(ty))
            .cloned()
            .collect();
    }

    // rustc cannot choose between two bounds that differ only in lifetimes.
    let has_lifetime = |ty: &Type| ty.to_token_stream().to_string().contains('\'');
    let all: Vec<Type> = members
        .iter()
        .flat_map(|member| member.defaults.clone())
        .filter(has_lifetime)
        .collect();
    let text = |ty: &Type| ty.to_token_stream().to_string();
    for member in members {
        member.defaults.retain(|ty| {
            !all.iter()
                .any(|other| type_matches(ty, other) && text(ty) != text(other))
        });
    }
}

fn depends_on_parameter(ty: &Type, generics: &Generics) -> bool {
    let names = generics
        .type_params()
        .map(|param| &param.ident)
        .chain(generics.const_params().map(|param| &param.ident));
    names
        .map(ToString::to_string)
        .any(|name| mentions(ty, &name))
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
    let declared = generics
        .type_params()
        .filter(|param| last_segment(ty).is_some_and(|name| name.ident == param.ident));
    let predicates = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let added = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) if type_matches(&predicate.bounded_ty, ty) => {
            Some(&predicate.bounds)
        }
        _ => None,
    });
    let is_relaxed = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some());
    is_type_param(ty, generics)
        && declared
            .map(|param| &param.bounds)
            .chain(added)
            .flatten()
            .any(is_relaxed)
}
