//! `generics(setters)`: a method for each type parameter, which replaces it.

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{GenericParam, Type, WherePredicate, parse_quote};

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Argument, Builder, ErrorType, Member, ParamSetter, Role};
use crate::options::{GenericsOptions, Given};
use crate::resolve::signature::{public, signature};
use crate::syntax::{HasTypes, fresh_param, generated, snake_case, unraw};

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
    let is_open = |param: &&Ident| !receiver.is_some_and(|receiver| receiver.ty.uses_param(param));
    let params: Vec<&Ident> = generics
        .type_params()
        .map(|param| &param.ident)
        .filter(is_open)
        .collect();
    let declared: Vec<&Ident> = params
        .iter()
        .copied()
        .filter(|param| !is_anonymous(param, source))
        .collect();
    if declared.is_empty() {
        errors.at(
            options.span,
            format!("{OPTION} has no effect, as there is no type parameter to replace; remove it"),
        );
    }
    let bounds = bounds(builder);
    for bound in &bounds {
        if let [first, second, ..] =
            Vec::from_iter(params.iter().filter(|param| bound.uses_param(param)))[..]
        {
            let [first, second] = [first, second].map(|param| match is_anonymous(param, source) {
                true => "an `impl Trait`".to_owned(),
                false => format!("`{param}`"),
            });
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

    let setter = |param: &Ident| {
        let Some(name) = options.setters.name.filled(&snake_case(&unraw(param))) else {
            errors.at(
                options.span,
                format!("this gives no name for `{param}`; write `\"with_{{}}\"`"),
            );
            return None;
        };
        let new = fresh_param(format!("New{}", unraw(param)), &source.tokens);
        let members = builder
            .record
            .named()
            .filter(|(member, _)| holds(member, builder, param));
        Some(ParamSetter {
            signature: signature(
                Some(&options.setters.signature()),
                generated(&name),
                &public(),
            ),
            bounds: bounds
                .iter()
                .filter_map(|bound| bound.with_param(param, &new))
                .collect(),
            members: members.map(|(member, _)| member.index).collect(),
            param: param.clone(),
            new,
        })
    };
    declared.into_iter().filter_map(setter).collect()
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
fn bounds(
    Builder {
        generics,
        sized,
        facade,
        ..
    }: &Builder,
) -> Vec<WherePredicate> {
    let declared = generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(syn::TypeParam { ident, bounds, .. }) if !bounds.is_empty() => {
            Some(parse_quote!(#ident: #bounds))
        }
        _ => None,
    });
    let written = generics
        .where_clause
        .iter()
        .flat_map(|clause| clause.predicates.iter().cloned());
    // The second is the item itself, which follows from the first.
    let sized = sized
        .first()
        .map(|last_field| parse_quote!(#last_field: #facade::__private::Sized));
    declared.chain(written).chain(sized).collect()
}

fn bound_span(bound: &WherePredicate) -> Span {
    match bound {
        WherePredicate::Type(bound) if !bound.bounds.is_empty() => bound.bounds.span(),
        _ => bound.span(),
    }
}

/// Whether what the member is given depends on the parameter.
fn holds(member: &Member, builder: &Builder, param: &Ident) -> bool {
    let error: Option<&Type> = match &builder.error {
        ErrorType::First(error) | ErrorType::All(error) if member.parses() => Some(error),
        _ => None,
    };
    error
        .into_iter()
        .chain([&member.ty])
        .any(|ty| ty.uses_param(param))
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
