//! What can be told about a type from how it is written.

use syn::{Expr, GenericArgument, PathArguments, PathSegment, Type};

/// Without parentheses, and without the invisible group around a `$t:ty`.
pub(crate) fn peel(mut ty: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) = ty {
        ty = elem;
    }
    ty
}

/// [`peel`] for an expression.
pub(crate) fn peel_expr(mut outer: &Expr) -> &Expr {
    while let Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) = outer {
        outer = expr;
    }
    outer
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
    let Some(PathArguments::AngleBracketed(arguments)) = last_segment(ty).map(|segment| &segment.arguments) else {
        return Vec::new();
    };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

/// The `T` of an `Option<T>`.
pub(crate) fn option_inner(ty: &Type) -> Option<&Type> {
    match is_named(ty, "Option").then(|| type_arguments(ty))?[..] {
        [inner] => Some(inner),
        _ => None,
    }
}

/// `Result<A, E>` with `first` in the place of `A`.
pub(crate) fn with_first_argument(ty: &Type, first: Type) -> Option<Type> {
    let Type::Path(mut path) = peel(ty).clone() else { return None };
    let PathArguments::AngleBracketed(arguments) = &mut path.path.segments.last_mut()?.arguments else { return None };
    *arguments.args.iter_mut().find(|argument| matches!(argument, GenericArgument::Type(_)))? =
        GenericArgument::Type(first);
    Some(Type::Path(path))
}
