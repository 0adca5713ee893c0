//! A field's own default value, as in `tries: u8 = 3`.

use syn::Expr;

use crate::errors::Errors;
use crate::lower::SourceMember;
use crate::options::Given;
use crate::syntax::{option_inner, peel_expr, start_span};

/// Makes it the value of the member's `skip` or `field`, or else of its `default`.
pub(crate) fn apply(member: &mut SourceMember, errors: &mut Errors) {
    let Some(value) = member
        .value
        .clone()
        .filter(|value| !says_nothing(value, member))
    else {
        return;
    };
    let options = &mut member.options;
    let span = start_span(&value);
    let (key, option) = match (&mut options.skip, &mut options.field) {
        (skip @ Some(_), _) => ("skip", skip),
        (_, field @ Some(_)) => ("field", field),
        _ => ("default", &mut options.default),
    };
    let option = option.get_or_insert(Given { span, value: None });
    if option.value.is_some() {
        errors.at(
            option.span,
            format!(
                "the field has a value after `=`, and `{key}` gives another; remove one of them"
            ),
        );
    }
    option.value = Some(value);
}

/// `= None` on an optional member, and `= false` on a flag.
fn says_nothing(value: &Expr, SourceMember { ty, options, .. }: &SourceMember) -> bool {
    let has_setter = options.skip.is_none() && options.field.is_none();
    match peel_expr(value) {
        Expr::Path(path)
            if path
                .path
                .segments
                .last()
                .is_some_and(|last| last.ident == "None") =>
        {
            has_setter && option_inner(ty).is_some() && !options.takes_whole_option()
        }
        Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Bool(flag),
            ..
        }) => !flag.value && options.flag.is_some(),
        _ => false,
    }
}
