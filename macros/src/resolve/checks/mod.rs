//! `invariant`, on members and on items.

pub(super) mod rules;
pub(super) mod scope;
mod unnamed;

use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, ExprCall, ExprClosure, Pat};

use self::scope::Scope;
use super::validity;
use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Check, CheckTarget, Closure, Constant, OptionLayers, Test};
use crate::options::{CheckDetails, CheckOptions, Given, Opt, Text};
use crate::syntax::{any_type, as_written, is_condition, peel_expr, string_value, without_options};

/// What a check stands on, which decides what it gets.
#[derive(Clone, Copy)]
enum Owner<'a> {
    /// Its value, and then the members above it that a closure names.
    Member(usize, &'a SourceMember),
    /// A struct or a whole enum: the built value.
    Value,
    /// A variant or a function: the members that a closure names.
    Members,
}

pub(crate) fn of_member(
    index: usize,
    member: &SourceMember,
    scope: &Scope,
    errors: &mut Errors,
) -> Vec<Rc<Check>> {
    resolve_all(
        &member.options.invariant,
        Owner::Member(index, member),
        scope,
        errors,
    )
}

/// The item's checks over its members, and those on its built value.
pub(crate) fn of_item(
    source: &Source,
    enum_checks: &[Given<CheckOptions>],
    scope: &Scope,
    errors: &mut Errors,
) -> (Vec<Rc<Check>>, Vec<Rc<Check>>) {
    let own = &source.options.invariant[..];
    let (of_members, of_value) = if source.is_struct() {
        (&[][..], own)
    } else {
        (own, enum_checks)
    };
    (
        resolve_all(of_members, Owner::Members, scope, errors),
        resolve_all(of_value, Owner::Value, scope, errors),
    )
}

fn resolve_all(
    all: &[Given<CheckOptions>],
    owner: Owner<'_>,
    scope: &Scope,
    errors: &mut Errors,
) -> Vec<Rc<Check>> {
    let mut checks = Vec::new();
    for options in all {
        let written = peel_expr(&options.check);
        let details = &options.details;
        let reach = reach(details, owner, scope, errors);
        let Some((mut test, reads)) = test(written, owner, scope, errors) else {
            continue;
        };
        if let (
            Owner::Member(_, member),
            Test::Closure(closure) | Test::Condition(closure),
            CheckTarget::Whole,
        ) = (owner, &test, reach)
        {
            validity::checks::by_value(closure, member, errors);
        }
        if let Test::Closure(Closure { body: code, .. })
        | Test::Condition(Closure { body: code, .. })
        | Test::Value(code) = &mut test
            && !(scope.is_const || matches!(owner, Owner::Value))
        {
            unnamed::guard(code, written, scope.members(), &scope.facade);
        }
        let span = match &test {
            Test::Closure(closure) | Test::Condition(closure) => closure.body.span,
            Test::Call(path) => path.span(),
            Test::Value(code) => code.span,
        };
        let message = constant(&details.message, scope);
        let code = constant(&details.code, scope);
        let options = match owner {
            Owner::Member(_, member) => option_layers(member, reach, &test),
            Owner::Value | Owner::Members => OptionLayers::default(),
        };
        checks.push(Rc::new(Check {
            test,
            reach,
            options,
            reads,
            span,
            text: as_written(written),
            message,
            code,
        }));
    }
    checks
}

fn option_layers(member: &SourceMember, reach: CheckTarget, test: &Test) -> OptionLayers {
    let (all, inside) = without_options(&member.ty);
    let own = all.saturating_sub(usize::from(!member.options.takes_whole_option()));
    let mut of_items = 0;
    any_type(inside, &mut |part| {
        of_items = of_items.max(without_options(part).0);
        false
    });
    let (around_collection, around_value) = if reach == CheckTarget::Whole {
        (0, own)
    } else {
        (own, of_items)
    };
    OptionLayers {
        around_collection,
        around_value: if matches!(test, Test::Value(_)) {
            around_value
        } else {
            0
        },
    }
}

/// The test, and the members that it reads.
fn test(
    written: &Expr,
    owner: Owner<'_>,
    scope: &Scope,
    errors: &mut Errors,
) -> Option<(Test, Vec<usize>)> {
    if let Expr::Call(call) = written
        && !matches!(owner, Owner::Members)
        && let Some((span, wrong)) = wrong_argument(call)
    {
        errors.at(span, wrong);
        return None;
    }
    let (span, wrong) = match (written, owner) {
        (Expr::Closure(closure), Owner::Value) if closure.inputs.len() != 1 => (
            closure
                .inputs
                .get(1)
                .map_or_else(|| closure.span(), Spanned::span),
            "this check gets one reference, so it takes one parameter; \
             to compare a struct's members, write `|my| my.a <= my.b` on the struct",
        ),
        (Expr::Closure(closure), Owner::Member(..)) if closure.inputs.is_empty() => (
            closure.span(),
            "this check gets a reference to the member; write `|value| ..`",
        ),
        (Expr::Closure(closure), _) => {
            let reads = named_members(closure, owner, scope, errors);
            let resolved = scope.closure(closure, errors);
            let is_plain = resolved.output.is_none() && is_condition(&closure.body);
            return Some((
                if is_plain {
                    Test::Condition(resolved)
                } else {
                    Test::Closure(resolved)
                },
                reads,
            ));
        }
        (_, Owner::Members) => (
            written.span(),
            "a check here is a closure whose parameters name members; write `|min, max| min <= max`",
        ),
        (Expr::Path(_), _) => {
            return Some((
                Test::Call(Box::new(scope.self_type.in_syntax(written))),
                Vec::new(),
            ));
        }
        (Expr::Lit(_), _) => (
            written.span(),
            "a check is code, not a literal; write `|value| ..` or `is_valid`, without quotes",
        ),
        (Expr::Range(_), _) => (
            written.span(),
            "a range is not a check by itself; write `range(..)`, `len(..)` or `chars(..)` around it",
        ),

        _ if is_condition(written) => (
            written.span(),
            "a condition needs a closure that gets the value; write `|value| ..`",
        ),
        _ if scope.is_const => (
            written.span(),
            "a `Check` value cannot be used with `const`: a `const fn` cannot call a trait's method; write a closure",
        ),
        _ => return Some((Test::Value(scope.code(written, errors)), Vec::new())),
    };
    errors.at(span, wrong);
    None
}

/// The mistake in a call that has an option, or another crate's spelling, among its arguments.
fn wrong_argument(call: &ExprCall) -> Option<(Span, &'static str)> {
    let mut has_each = false;
    let mut has_named = false;
    for (index, argument) in call.args.iter().enumerate() {
        if is_option_of_check(argument) {
            return Some((
                argument.span(),
                "`message` and `code` go after the check, as in `#[invariant(email(), message = \"..\")]`",
            ));
        }
        has_each |= index > 0 && as_written(argument) == "each";
        has_named |= matches!(argument, Expr::Assign(_));
    }
    let wrong = if has_each {
        "`each` goes after the check, as in `#[invariant(range(1..), each)]`"
    } else if has_named {
        "a check takes no named arguments; for `min` and `max` write a range, such as `1..=8`"
    } else {
        return None;
    };
    Some((call.args.span(), wrong))
}

fn is_option_of_check(argument: &Expr) -> bool {
    matches!(argument, Expr::Assign(assign) if matches!(&*as_written(&assign.left), "message" | "code"))
}

fn named_members(
    closure: &ExprClosure,
    owner: Owner<'_>,
    scope: &Scope,
    errors: &mut Errors,
) -> Vec<usize> {
    let mut found = Vec::new();
    let own_params = usize::from(!matches!(owner, Owner::Members));
    for mut pat in closure.inputs.iter().skip(own_params) {
        while let Pat::Type(syn::PatType { pat: inner, .. })
        | Pat::Reference(syn::PatReference { pat: inner, .. }) = pat
        {
            pat = inner;
        }
        let Pat::Ident(syn::PatIdent { ident: name, .. }) = pat else {
            errors.at(pat.span(), "this parameter must be the name of a member");
            continue;
        };
        let Some(index) = scope.find_parameter(name, errors) else {
            continue;
        };
        let wrong = match owner {
            _ if found.contains(&index) => format!("`{name}` is given twice; remove one"),
            Owner::Member(own, _) if index == own => {
                format!(
                    "the first parameter gets `{name}` already; the others name members that are declared above it"
                )
            }
            Owner::Member(own, _) if index > own => {
                format!(
                    "a member's check reads only the members above it; move this check to `{name}`, or move `{name}` up"
                )
            }
            _ => {
                found.push(index);
                continue;
            }
        };
        errors.at(name.span(), wrong);
    }
    found
}

fn reach(
    details: &CheckDetails,
    owner: Owner<'_>,
    scope: &Scope,
    errors: &mut Errors,
) -> CheckTarget {
    let options = [
        (&details.each, CheckTarget::Each),
        (&details.each_key, CheckTarget::EachKey),
        (&details.each_value, CheckTarget::EachValue),
    ];
    let mut given = Vec::new();
    for (option, reach) in options {
        if let (Some(option), Some(key)) = (option, reach.keyword()) {
            given.push((option.span, reach, key));
        }
    }
    let [(span, reach, key), ref others @ ..] = given[..] else {
        return CheckTarget::Whole;
    };
    let member = if let Owner::Member(_, member) = owner {
        Some(member)
    } else {
        None
    };
    for &(span, _, other) in others {
        validity::checks::repeated_reach(span, other, key, errors);
    }
    validity::checks::reach(span, reach, member, scope.is_const, errors);
    if member.is_some() {
        reach
    } else {
        CheckTarget::Whole
    }
}

fn constant(option: &Opt<Text>, scope: &Scope) -> Option<Constant> {
    let Text(expr) = option.as_deref()?;
    Some(Constant {
        expr: Box::new(scope.self_type.in_syntax(expr)),
        text: string_value(expr),
    })
}
