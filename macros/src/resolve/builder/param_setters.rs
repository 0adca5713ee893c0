//! `generics(setters)`: a method for each type parameter, which replaces it.

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{WherePredicate, parse_quote};

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Argument, Builder, ErrorType, Member, ParamSetter, Role};
use crate::options::{GenericsOptions, Given};
use crate::resolve::signature::{public, signature};
use crate::syntax::{HasTypes, fresh_param, generated, snake_case, unraw, where_predicates};

const OPTION: &str = "`generics(setters)`";

pub(crate) fn resolve(
    options: &Given<GenericsOptions>,
    source: &Source,
    builder: &Builder,
    errors: &mut Errors,
) -> Vec<ParamSetter> {
    let generics = &builder.generics;
    if let Some(param) = generics.const_params().next() {
        errors.at(
            param.ident.span(),
            format!("{OPTION} cannot be used with a const parameter; remove one of them"),
        );
        return Vec::new();
    }
    // The receiver is given at the start, which settles its parameters.
    let receiver = builder.record.receiver();
    let mut params = Vec::new();
    let mut declared = Vec::new();
    for syn::TypeParam { ident: param, .. } in generics.type_params() {
        if receiver.is_some_and(|receiver| receiver.ty.uses_param(param)) {
            continue;
        }
        params.push(param);
        if !is_anonymous(param, source) {
            declared.push(param);
        }
    }
    if declared.is_empty() {
        errors.at(
            options.span,
            format!("{OPTION} has no effect, as there is no type parameter to replace; remove it"),
        );
    }
    let bounds = bounds(builder);
    for bound in &bounds {
        let mut linked = Vec::new();
        for param in &params {
            if bound.uses_param(param) {
                linked.push(if is_anonymous(param, source) {
                    "an `impl Trait`".to_owned()
                } else {
                    format!("`{param}`")
                });
            }
        }
        if let [first, second, ..] = &linked[..] {
            let message = format!(
                "this bound links {first} and {second}, and {OPTION} replaces one at a time; remove one of them"
            );
            errors.at(bound_span(bound), message);
            return Vec::new();
        }
    }
    for member in &builder.record.members {
        let used = declared.iter().find(|param| holds(member, builder, param));
        if let (Some(param), Some(why)) = (used, why_never_unset(member)) {
            let message = format!(
                "{OPTION} can replace `{param}` only while the members that use it are unset, and {why}"
            );
            errors.at(source.members[member.index].span, message);
        }
    }

    let mut setters = Vec::new();
    for param in declared {
        let Some(name) = options.setters.name.filled(&snake_case(&unraw(param))) else {
            errors.at(
                options.span,
                format!("this gives no name for `{param}`; write `\"with_{{}}\"`"),
            );
            continue;
        };
        let new = fresh_param(format!("New{}", unraw(param)), &source.tokens);
        let mut new_bounds = Vec::new();
        for bound in &bounds {
            if let Some(bound) = bound.with_param(param, &new) {
                new_bounds.push(bound);
            }
        }
        let mut members = Vec::new();
        for (member, _) in builder.record.named() {
            if holds(member, builder, param) {
                members.push(member.index);
            }
        }
        setters.push(ParamSetter {
            signature: signature(
                Some(&options.setters.signature()),
                generated(&name),
                &public(),
            ),
            bounds: new_bounds,
            members,
            param: param.clone(),
            new,
        });
    }
    setters
}

/// Whether it stands for an `impl Trait` among a function's arguments.
fn is_anonymous(param: &Ident, source: &Source) -> bool {
    let Some(function) = source.function() else {
        return false;
    };
    function
        .generics
        .type_params()
        .any(|own| own.ident == *param)
        && !function.turbofish.contains(param)
}

/// The builder's bounds, from its parameter list and its `where` clause.
fn bounds(builder: &Builder) -> Vec<WherePredicate> {
    let mut all = Vec::new();
    for syn::TypeParam { ident, bounds, .. } in builder.generics.type_params() {
        if !bounds.is_empty() {
            all.push(parse_quote!(#ident: #bounds));
        }
    }
    for predicate in where_predicates(&builder.generics) {
        all.push(predicate.clone());
    }
    // The second is the item itself, which follows from the first.
    if let Some(last_field) = builder.sized.first() {
        let facade = &builder.facade;
        all.push(parse_quote!(#last_field: #facade::__private::Sized));
    }
    all
}

fn bound_span(bound: &WherePredicate) -> Span {
    match bound {
        WherePredicate::Type(bound) if !bound.bounds.is_empty() => bound.bounds.span(),
        _ => bound.span(),
    }
}

/// Whether what the member is given depends on the parameter.
fn holds(member: &Member, builder: &Builder, param: &Ident) -> bool {
    match &builder.error {
        ErrorType::First(error) | ErrorType::All(error)
            if member.parses() && error.uses_param(param) =>
        {
            true
        }
        _ => member.ty.uses_param(param),
    }
}

fn why_never_unset(member: &Member) -> Option<&'static str> {
    match &member.role {
        Role::Skip(_) => None,
        Role::Start(_) | Role::Finish(_) => Some("this one is positional; give it a setter"),
        Role::Field(_) => Some("a `field` always has a value; give it a setter"),
        Role::Named(named) if matches!(named.setters.argument, Argument::Each(_)) => {
            Some("the state does not tell that of a collection; remove `each`")
        }
        Role::Named(named) if named.flag.is_none() => {
            Some("the state does not tell that of this one; remove `overwritable`")
        }
        Role::Named(_) => None,
    }
}
