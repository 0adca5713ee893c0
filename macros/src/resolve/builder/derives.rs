//! `derive(..)`.

use proc_macro2::Span;
use syn::{Generics, Type};

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Bounds, Derives, IntoFuture, IntoImpls, Returns};
use crate::options::{BoundsOption, DeriveOptions, Given, ItemOptions, Opt};
use crate::syntax::{any_type, is_one_of, is_type_param, peel, type_arguments};

/// All of the item's `derive(..)` lists as one.
pub(crate) fn merged(options: &ItemOptions, errors: &mut Errors) -> DeriveOptions {
    fn merge<T: Clone>(all: &mut Opt<T>, more: &Opt<T>, name: &str, errors: &mut Errors) {
        match (&all, more) {
            (Some(_), Some(again)) => {
                errors.at(again.span, format!("`{name}` is given twice; remove one"))
            }
            (None, _) => all.clone_from(more),
            (Some(_), None) => {}
        }
    }
    let mut all = DeriveOptions::default();
    for more in &options.derive {
        merge(&mut all.clone, &more.value.clone, "Clone", errors);
        merge(&mut all.debug, &more.debug, "Debug", errors);
        merge(&mut all.default, &more.default, "Default", errors);
        merge(&mut all.into, &more.value.into, "Into", errors);
        merge(
            &mut all.into_future,
            &more.into_future,
            "IntoFuture",
            errors,
        );
    }
    all
}

pub(crate) fn resolve(
    options: &DeriveOptions,
    source: &Source,
    value: &Type,
    returns: Returns,
    errors: &mut Errors,
) -> Derives {
    let bounds = |BoundsOption(written): &BoundsOption| match written {
        Some(written) => {
            let mut bounds = Vec::new();
            for bound in written {
                bounds.push(source.self_type.in_syntax(bound));
            }
            Bounds::Written(bounds)
        }
        None => Bounds::OnParameters,
    };
    Derives {
        clone: options.clone.as_deref().map(bounds),
        debug: options.debug.as_deref().map(bounds),
        default: options.default.is_some(),
        into: options
            .into
            .as_ref()
            .map(|into| conversions(into.span, source, value, returns, errors)),
        into_future: options
            .into_future
            .as_ref()
            .map(|&Given { span, value }| IntoFuture {
                span,
                executor: value,
            }),
    }
}

fn conversions(
    span: Span,
    source: &Source,
    value: &Type,
    returns: Returns,
    errors: &mut Errors,
) -> IntoImpls {
    let generics = &source.generics;
    if is_type_param(referent(value), generics) {
        let message = "`derive(Into)` cannot give a type parameter, as Rust allows no impl for every type; remove the derive";
        errors.at(span, message);
    }
    if matches!(returns, Returns::Result | Returns::Option) {
        return IntoImpls::TryFrom;
    }
    let is_own_result = source
        .function()
        .is_some_and(|function| function.is_result(value));
    let ok = type_arguments(value)
        .first()
        .copied()
        .filter(|ok| is_own_result && !may_be_foreign(ok, generics));
    IntoImpls::From {
        ok: ok.cloned().map(Box::new),
    }
}

fn referent(ty: &Type) -> &Type {
    if let Type::Reference(reference) = peel(ty) {
        referent(&reference.elem)
    } else {
        ty
    }
}

/// Whether another crate can make this its own type by its choice of a parameter. The orphan rule
/// forbids an impl then.
fn may_be_foreign(ty: &Type, generics: &Generics) -> bool {
    let Type::Path(path) = peel(referent(ty)) else {
        return false;
    };
    match &path.qself {
        Some(_) => any_type(ty, &mut |part| starts_with_param(part, generics)),
        None if is_one_of(referent(ty), &["Box", "Pin"]) => type_arguments(referent(ty))
            .first()
            .is_some_and(|inner| may_be_foreign(inner, generics)),
        None => starts_with_param(referent(ty), generics),
    }
}

/// `T`, or `T::Item`.
fn starts_with_param(ty: &Type, generics: &Generics) -> bool {
    matches!(peel(ty), Type::Path(path) if generics.type_params().any(|param| path.path.segments[0].ident == param.ident))
}
