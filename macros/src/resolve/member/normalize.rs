//! `normalize`.

use syn::Expr;
use syn::spanned::Spanned;

use crate::errors::Errors;
use crate::model::{Normalizer, Transform};
use crate::options::Given;
use crate::resolve::checks::scope::Scope;
use crate::syntax::{as_written, peel_expr};

pub(crate) fn resolve(
    options: &[Given<Expr>],
    scope: &Scope,
    errors: &mut Errors,
) -> Vec<Normalizer> {
    let mut normalizers = Vec::new();
    for written in options {
        let written = peel_expr(written);
        let transform = match written {
            Expr::Closure(closure) if closure.inputs.len() == 1 => {
                Transform::Closure(scope.closure(closure, errors))
            }
            Expr::Path(_) => Transform::Call(Box::new(scope.self_type.in_syntax(written))),
            _ => {
                let message = "`normalize` takes the path of a function, or a closure of one parameter; \
                               write `normalize = trim` or `normalize = |value| ..`";
                errors.at(written.span(), message);
                continue;
            }
        };
        normalizers.push(Normalizer {
            transform,
            text: as_written(written),
        });
    }
    normalizers
}
