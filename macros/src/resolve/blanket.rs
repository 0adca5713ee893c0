//! `on(TYPE, ..)`: gives options to each member that matches and can take them.

use super::conflicts::Keys;
use crate::lower::SourceMember;
use crate::options::{Given, MemberOptions, On, Opt};
use crate::syntax::{option_inner, type_matches};

pub(super) fn apply(blankets: &[Given<On>], member: &mut SourceMember, rules: &Keys) {
    let SourceMember { written, ty, options, .. } = member;
    let ty = written.as_ref().unwrap_or(ty);
    let inner = option_inner(ty);

    // This goes first, as it decides what the others match against.
    for on in blankets.iter().filter(|on| on.options.required.is_some()) {
        if inner.is_some_and(|inner| type_matches(&on.pattern, inner) || type_matches(&on.pattern, ty)) {
            give(options, rules, |options| &mut options.required, on.options.required.clone());
        }
    }

    let is_whole = options.required.is_some() || options.start_fn.is_some() || options.finish_fn.is_some();
    let subject = inner.filter(|_| !is_whole).unwrap_or(ty);
    let mut checks = Vec::new();
    for On { options: on, .. } in blankets.iter().map(|on| &on.value).filter(|on| type_matches(&on.pattern, subject)) {
        give(
            options,
            rules,
            |options| &mut options.into,
            on.into.as_ref().map(|into| Given { span: into.span, value: true }),
        );
        give(options, rules, |options| &mut options.overwritable, on.overwritable.clone());
        if inner.is_none() && options.each.is_none() {
            give(options, rules, |options| &mut options.default, on.default.clone());
        }
        member.hides_default |= on.setters.is_some();
        checks.extend(on.invariant.iter().cloned());
    }
    options.invariant.splice(..0, checks);
}

/// Sets an option unless the member has it already, or has one that conflicts with it.
fn give<T>(options: &mut MemberOptions, rules: &Keys, option: fn(&mut MemberOptions) -> &mut Opt<T>, value: Opt<T>) {
    if value.is_some() && option(options).is_none() {
        *option(options) = value;
        if !Keys::of_member(options, rules).are_compatible() {
            *option(options) = None;
        }
    }
}
