//! `on(TYPE, ..)`: gives options to each member that matches and can take them.

use syn::parse_quote_spanned;

use crate::lower::{SourceMember, applies_to, matches_option};
use crate::options::{Given, ItemOptions, MemberOptions, On, OnOptions, Opt};
use crate::resolve::validity::conflicts;
use crate::resolve::validity::keys::Keys;
use crate::syntax::{option_inner, synthetic};

pub(crate) fn apply(item: &ItemOptions, member: &mut SourceMember, rules: &Keys) {
    let on_options = &item.on;
    // `required` goes first, as it decides what the other options match against.
    for on in on_options {
        let Some(required) = on
            .options
            .required
            .as_ref()
            .or(on.options.takes_option.as_ref())
        else {
            continue;
        };
        if !matches_option(on, member) {
            continue;
        }
        let options = &mut member.options;
        give(
            options,
            rules,
            |options| &mut options.required,
            Some(required.clone()),
        );
        if let Some(Given { span, .. }) = on
            .options
            .takes_option
            .as_ref()
            .filter(|_| options.required.is_some())
        {
            // `Default::default()` is not `const`.
            let value = item
                .constness
                .as_ref()
                .map(|_| parse_quote_spanned!(synthetic(*span)=> ::core::option::Option::None));
            give(
                options,
                rules,
                |options| &mut options.default,
                Some(Given { span: *span, value }),
            );
        }
    }

    let is_option = option_inner(member.written_type()).is_some();
    let mut normalizers = Vec::new();
    let mut checks = Vec::new();
    for on in matching(on_options, member) {
        let options = &mut member.options;
        if options.with.is_none() {
            let into = on.into.as_ref().map(|into| Given {
                span: into.span,
                value: true,
            });
            give(options, rules, |options| &mut options.into, into);
        }
        give(
            options,
            rules,
            |options| &mut options.overwritable,
            on.overwritable.clone(),
        );
        let nested = on
            .nested
            .as_ref()
            .filter(|_| item.descends())
            .map(|nested| Given {
                span: nested.span,
                value: true,
            });
        give(options, rules, |options| &mut options.nested, nested);
        if !is_option && options.each.is_none() {
            give(
                options,
                rules,
                |options| &mut options.default,
                on.default.clone(),
            );
        }
        normalizers.extend_from_slice(&on.normalize);
        checks.extend_from_slice(&on.invariant);
    }
    // Those of an `on(..)` run before the member's own.
    normalizers.append(&mut member.options.normalize);
    checks.append(&mut member.options.invariant);
    member.options.normalize = normalizers;
    member.options.invariant = checks;
}

/// Whether an `on(..)` keeps the member's default out of the docs.
pub(crate) fn hides_default(on_options: &[Given<On>], member: &SourceMember) -> bool {
    on_options
        .iter()
        .any(|on| on.options.setters.is_some() && applies_to(on, member))
}

fn matching<'a>(on_options: &'a [Given<On>], member: &SourceMember) -> Vec<&'a OnOptions> {
    let mut matching = Vec::new();
    for on in on_options {
        if applies_to(on, member) {
            matching.push(&on.options);
        }
    }
    matching
}

/// Sets an option unless the member has it already, or has one that conflicts with it.
fn give<T>(
    options: &mut MemberOptions,
    rules: &Keys,
    option: fn(&mut MemberOptions) -> &mut Opt<T>,
    value: Opt<T>,
) {
    if value.is_some() && option(options).is_none() {
        *option(options) = value;
        if !conflicts::are_compatible(&Keys::of_member(options, rules)) {
            *option(options) = None;
        }
    }
}
