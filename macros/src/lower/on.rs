//! Which members an `on(TYPE, ..)` matches.

use super::source::SourceMember;
use crate::options::On;
use crate::syntax::{option_inner, type_matches};

/// `required` and `takes_option` match an `Option<T>` by its `T`, or as a whole.
pub(crate) fn matches_option(on: &On, member: &SourceMember) -> bool {
    let ty = member.written_type();
    option_inner(ty)
        .is_some_and(|inner| type_matches(&on.pattern, inner) || type_matches(&on.pattern, ty))
}

/// An optional member matches by the `T` of its `Option<T>`.
pub(crate) fn applies_to(on: &On, member: &SourceMember) -> bool {
    let ty = member.written_type();
    type_matches(
        &on.pattern,
        option_inner(ty)
            .filter(|_| !member.options.takes_whole_option())
            .unwrap_or(ty),
    )
}
