//! What can be told about a type from how it is written.

use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{
    Expr, GenericArgument, Generics, Path, PathArguments, PathSegment, Type, TypeParamBound,
    WherePredicate,
};

use super::tokens::mentions;

/// Without parentheses, and without the invisible group around a `$t:ty`.
pub(crate) fn peel(mut ty: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        ty
    {
        ty = elem;
    }
    ty
}

pub(crate) fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

/// Whether the type is called `name`, under any path.
pub(crate) fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == name)
}

pub(crate) fn type_arguments(ty: &Type) -> Vec<&Type> {
    let Some(PathArguments::AngleBracketed(arguments)) =
        last_segment(ty).map(|segment| &segment.arguments)
    else {
        return Vec::new();
    };
    let mut types = Vec::new();
    for argument in &arguments.args {
        if let GenericArgument::Type(ty) = argument {
            types.push(ty);
        }
    }
    types
}

/// The `T` of an `Option<T>`.
pub(crate) fn option_inner(ty: &Type) -> Option<&Type> {
    match is_named(ty, "Option").then(|| type_arguments(ty))?[..] {
        [inner] => Some(inner),
        _ => None,
    }
}

/// How many `Option`s are around the type, and what is inside them.
pub(crate) fn without_options(mut ty: &Type) -> (usize, &Type) {
    let mut count = 0;
    while let Some(inner) = option_inner(ty) {
        count += 1;
        ty = inner;
    }
    (count, ty)
}

/// `Result<A, E>` with `first` in the place of `A`.
pub(crate) fn with_first_argument(ty: &Type, first: Type) -> Option<Type> {
    let Type::Path(mut path) = peel(ty).clone() else {
        return None;
    };
    let PathArguments::AngleBracketed(arguments) = &mut path.path.segments.last_mut()?.arguments
    else {
        return None;
    };
    *arguments
        .args
        .iter_mut()
        .find(|argument| matches!(argument, GenericArgument::Type(_)))? =
        GenericArgument::Type(first);
    Some(Type::Path(path))
}

/// `Vec<u8>` as `Vec::<u8>`, which is valid in a type, an expression and a pattern alike.
pub(super) fn with_turbofish(mut path: Path) -> Path {
    for segment in &mut path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    path
}

/// Whether `test` holds for the type, or for one that is written inside it. Macro calls are not
/// entered.
pub(crate) fn any_type(ty: &Type, test: &mut dyn FnMut(&Type) -> bool) -> bool {
    struct Search<'a> {
        test: &'a mut dyn FnMut(&Type) -> bool,
        is_found: bool,
    }

    impl Visit<'_> for Search<'_> {
        fn visit_type(&mut self, ty: &Type) {
            self.is_found = self.is_found || (self.test)(ty);
            visit::visit_type(self, ty);
        }

        fn visit_expr(&mut self, _: &Expr) {}
    }

    let mut search = Search {
        test,
        is_found: false,
    };
    search.visit_type(ty);
    search.is_found
}

/// [`is_named`] for several names.
pub(crate) fn is_one_of(ty: &Type, names: &[&str]) -> bool {
    last_segment(ty).is_some_and(|segment| names.iter().any(|name| segment.ident == name))
}

/// Whether the type is one of the type parameters.
pub(crate) fn is_type_param(ty: &Type, generics: &Generics) -> bool {
    let Type::Path(path) = peel(ty) else {
        return false;
    };
    path.qself.is_none()
        && generics
            .type_params()
            .any(|param| path.path.is_ident(&param.ident))
}

pub(crate) fn where_predicates(generics: &Generics) -> Vec<&WherePredicate> {
    let mut predicates = Vec::new();
    if let Some(clause) = &generics.where_clause {
        for predicate in &clause.predicates {
            predicates.push(predicate);
        }
    }
    predicates
}

/// The bounds of a type parameter, from its declaration and from the `where` clause.
pub(crate) fn bounds_of_param<'a>(param: &Type, generics: &'a Generics) -> Vec<&'a TypeParamBound> {
    let mut bounds = Vec::new();
    let Some(PathSegment { ident: name, .. }) = last_segment(param) else {
        return bounds;
    };
    for declared in generics.type_params() {
        if declared.ident == *name {
            bounds.extend(&declared.bounds);
        }
    }
    for predicate in where_predicates(generics) {
        if let WherePredicate::Type(predicate) = predicate
            && matches!(peel(&predicate.bounded_ty), Type::Path(bounded) if bounded.path.is_ident(name))
        {
            bounds.extend(&predicate.bounds);
        }
    }
    bounds
}

/// Whether the name of a type parameter stands anywhere in it, also inside a macro call.
pub(crate) fn mentions_type_param(ty: &dyn ToTokens, generics: &Generics) -> bool {
    generics
        .type_params()
        .any(|param| mentions(ty, &param.ident.to_string()))
}

/// Whether it is named like a number, a `bool` or a `char`.
pub(crate) fn is_scalar(ty: &Type) -> bool {
    const NAMES: &[&str] = &[
        "bool", "char", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
        "i128", "isize", "f32", "f64",
    ];
    is_one_of(ty, NAMES)
}

/// Whether it is named like a scalar, a string or a collection of std, and so is not an alias.
pub(crate) fn is_std_value(ty: &Type) -> bool {
    is_scalar(ty) || is_one_of(ty, &["String", "Vec", "BTreeMap", "HashMap"])
}
