//! Matches a type against the pattern of an `on(..)`.

use quote::ToTokens;

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericArgument, PathArguments, Type, TypeParamBound, parse_quote};

use super::text::without_spaces;
use super::types::peel;

/// Compares the two as written. `_` in the pattern stands for any type or constant, and lifetimes
/// do not count.
pub(crate) fn type_matches(pattern: &Type, ty: &Type) -> bool {
    match (peel(pattern), peel(ty)) {
        (Type::Infer(_), _) => true,
        // The usual cases, decided without printing either type.
        (Type::Path(a), Type::Path(b))
            if a.qself.is_none() && a.path.segments[0].ident != b.path.segments[0].ident =>
        {
            false
        }
        (Type::Path(a), Type::Path(b))
            if a.path.get_ident().is_some_and(|name| b.path.is_ident(name)) =>
        {
            true
        }
        (pattern, ty) => {
            let pattern = Outline::of(pattern);
            let ty = Outline::of(ty);
            pattern.text == ty.text
                && pattern
                    .parts
                    .iter()
                    .zip(&ty.parts)
                    .all(|(pattern, ty)| type_matches(pattern, ty))
        }
    }
}

/// The outermost layer of a type: `&mut _` for `&'a mut Vec<u8>`.
#[derive(Default)]
struct Outline {
    /// With `_` for each part, and without lifetimes and optional punctuation.
    text: String,
    /// The types and constants directly inside.
    parts: Vec<Type>,
}

impl Outline {
    fn of(ty: &Type) -> Self {
        let mut outline = Self::default();
        let mut ty = ty.clone();
        match &mut ty {
            Type::Reference(reference) => reference.lifetime = None,
            Type::Tuple(tuple) => drop(tuple.elems.pop_punct()),
            Type::FnPtr(function) => {
                function.lifetimes = None;
                for input in function.inputs.iter_mut() {
                    input.name = None;
                }
                function.inputs.pop_punct();
            }
            Type::TraitObject(syn::TypeTraitObject { bounds, .. })
            | Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
                for bound in &std::mem::take(bounds) {
                    if !matches!(bound, TypeParamBound::Lifetime(_)) {
                        bounds.push(bound.clone());
                    }
                }
            }
            _ => {}
        }
        visit_mut::visit_type_mut(&mut outline, &mut ty);
        outline.text = without_spaces(&ty);
        outline
    }
}

impl VisitMut for Outline {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.parts.push(std::mem::replace(ty, parse_quote!(_)));
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.parts
            .push(match std::mem::replace(expr, parse_quote!(_)) {
                Expr::Infer(_) => parse_quote!(_),
                constant => Type::Verbatim(constant.into_token_stream()),
            });
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        if let GenericArgument::Const(constant) = argument {
            *argument = GenericArgument::Type(Type::Verbatim(constant.to_token_stream()));
        }
        visit_mut::visit_generic_argument_mut(self, argument);
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        bound.lifetimes = None;
        visit_mut::visit_trait_bound_mut(self, bound);
    }

    fn visit_path_arguments_mut(&mut self, arguments: &mut PathArguments) {
        if let PathArguments::AngleBracketed(list) = arguments {
            list.colon2_token = None;
            for argument in &std::mem::take(&mut list.args) {
                if !matches!(argument, GenericArgument::Lifetime(_)) {
                    list.args.push(argument.clone());
                }
            }
            if list.args.is_empty() {
                *arguments = PathArguments::None;
            }
        }
        visit_mut::visit_path_arguments_mut(self, arguments);
    }
}
