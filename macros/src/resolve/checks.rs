//! `invariant`, on members and on items.

use std::rc::Rc;

use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, Pat};

use super::scope::Scope;
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Check, CheckOfMembers, Message, Test};
use crate::options::{CheckOptions, Given};
use crate::syntax::{as_written, peel_expr, string_value};

/// Checks that get one value: a member's, or the built one.
pub(super) fn of_value(options: &[Given<CheckOptions>], scope: &Scope, errors: &mut Errors) -> Vec<Rc<Check>> {
    let resolve = |options: &Given<CheckOptions>| {
        let test = match peel_expr(&options.check) {
            Expr::Closure(closure) if closure.inputs.len() != 1 => {
                let message = "this check gets one reference, so it takes one parameter; \
                               to compare a struct's members, write `|my| my.a <= my.b` on the struct";
                errors.at(closure.inputs.get(1).map_or_else(|| closure.span(), Spanned::span), message);
                return None;
            }
            Expr::Closure(closure) => Test::Closure(scope.closure(closure, errors)),
            path @ Expr::Path(_) => Test::Call(Box::new(scope.self_type.in_syntax(path))),
            other => {
                let message =
                    "a check is a closure or the path of a function; write `|value| ..` or `is_valid`, without quotes";
                errors.at(other.span(), message);
                return None;
            }
        };
        Some(check(test, options, scope))
    };
    options.iter().filter_map(resolve).collect()
}

/// The item's checks over its members, and those on its built value.
pub(super) fn of_item(
    source: &Source,
    enum_checks: &[Given<CheckOptions>],
    scope: &Scope,
    errors: &mut Errors,
) -> (Vec<CheckOfMembers>, Vec<Rc<Check>>) {
    let own = &source.options.invariant;
    if source.is_struct() {
        return (Vec::new(), of_value(own, scope, errors));
    }
    let resolve = |options: &Given<CheckOptions>| match peel_expr(&options.check) {
        Expr::Closure(closure) => {
            let members = named_members(closure, scope, errors);
            Some(CheckOfMembers {
                check: check(Test::Closure(scope.closure(closure, errors)), options, scope),
                members,
            })
        }
        other => {
            errors.at(
                other.span(),
                "a check here is a closure whose parameters name members; write `|min, max| min <= max`",
            );
            None
        }
    };
    (own.iter().filter_map(resolve).collect(), of_value(enum_checks, scope, errors))
}

fn named_members(closure: &ExprClosure, scope: &Scope, errors: &mut Errors) -> Vec<usize> {
    let mut found = Vec::new();
    for mut pat in &closure.inputs {
        while let Pat::Type(syn::PatType { pat: inner, .. }) | Pat::Reference(syn::PatReference { pat: inner, .. }) =
            pat
        {
            pat = inner;
        }
        let Pat::Ident(name) = pat else {
            errors.at(pat.span(), "this parameter must be the name of a member");
            continue;
        };
        match scope.find(&name.ident, errors) {
            Some(index) if found.contains(&index) => {
                errors.at(name.ident.span(), format!("`{}` is given twice; remove one", name.ident));
            }
            index => found.extend(index),
        }
    }
    found
}

fn check(test: Test, options: &CheckOptions, scope: &Scope) -> Rc<Check> {
    let written = peel_expr(&options.check);
    Rc::new(Check {
        span: match &test {
            Test::Closure(closure) => closure.body.span,
            Test::Call(path) => path.span(),
        },
        test,
        text: as_written(written),
        message: options.message.as_ref().map(|message| Message {
            expr: Box::new(scope.self_type.in_syntax(&message.0)),
            text: string_value(&message.0),
        }),
    })
}
