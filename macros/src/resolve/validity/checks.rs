//! Checks that could not run as they are written.

use proc_macro2::Span;
use syn::Type;
use syn::spanned::Spanned;

use crate::errors::Errors;
use crate::lower::SourceMember;
use crate::model::{CheckTarget, Closure, Record};
use crate::syntax::{as_written, is_one_of, is_std_value, option_inner, peel, without_options};

/// For a check that has `other` at `span`, though it has `key` already. Both are among `each`,
/// `each_key` and `each_value`.
pub(crate) fn repeated_reach(span: Span, other: &str, key: &str, errors: &mut Errors) {
    let message = format!(
        "`{other}` cannot be used with `{key}`: a check gets one thing; write a second `invariant`"
    );
    errors.at(span, message);
}

/// `member` is `None` for a check of the item.
pub(crate) fn reach(
    span: Span,
    reach: CheckTarget,
    member: Option<&SourceMember>,
    is_const: bool,
    errors: &mut Errors,
) {
    let Some(key) = reach.keyword() else { return };
    let Some(SourceMember { ty, .. }) = member else {
        return errors.at(
            span,
            format!("`{key}` is only for the check of a member; move the check there"),
        );
    };
    let wrong = if is_const {
        "cannot be used with `const`: a `const fn` cannot iterate; write a `while` loop in a closure"
    } else if reach == CheckTarget::Each
        && is_one_of(without_options(ty).1, &["HashMap", "BTreeMap"])
    {
        "is not for a map; write `each_key` or `each_value`"
    } else {
        return;
    };
    errors.at(span, format!("`{key}` {wrong}"));
}

/// Refuses a closure whose parameter has the member's own type, and not a reference to it.
pub(crate) fn by_value(closure: &Closure, member: &SourceMember, errors: &mut Errors) {
    let checked = option_inner(&member.ty)
        .filter(|_| !member.options.takes_whole_option())
        .unwrap_or(&member.ty);
    let Some(ty) = closure.params.first().and_then(|param| param.ty.as_ref()) else {
        return;
    };
    // An alias may stand for a reference, which deref coercion would give.
    let is_owned = matches!(peel(ty), Type::Tuple(_) | Type::Array(_)) || is_std_value(ty);
    if is_owned && as_written(ty) == as_written(checked) {
        errors.at(
            ty.span(),
            format!(
                "a check gets a reference; write `&{}`, or leave the type out",
                as_written(ty)
            ),
        );
    }
}

/// A member that a `field` above it uses is checked before all others, so its checks cannot read
/// them.
pub(crate) fn circular(record: &Record, errors: &mut Errors) {
    for member in &record.members {
        if let Some(check) = member.checks.iter().find(|check| !check.reads.is_empty())
            && let Some(field) = record.field_above(member)
        {
            let name = &member.label;
            let field = &field.label;
            let message = format!(
                "this check reads other members, but the `field` `{field}` uses `{name}` before they are settled; \
                 move `{field}` below `{name}`"
            );
            errors.at(check.span, message);
        }
    }
}
