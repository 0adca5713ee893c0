//! `skip` on a struct or an enum: the options that only a builder or a draft could use.

use proc_macro2::Span;

use crate::errors::Errors;
use crate::lower::Source;
use crate::options::{Given, ItemOptions, Opt};

/// Each function here drops the options that it reports.
fn refuse(all: &[(&str, Option<Span>)], errors: &mut Errors) {
    for &(key, span) in all {
        let Some(span) = span else { continue };
        let advice = if key == "draft" {
            "write `draft(only)` in place of both"
        } else {
            "remove one of them"
        };
        errors.at(
            span,
            format!("`{key}` cannot be used with `skip`: the item has no builder; {advice}"),
        );
    }
}

fn take<T>(option: &mut Opt<T>) -> Option<Span> {
    Some(option.take()?.span)
}

/// For the struct or the enum that has `skip`.
pub(crate) fn of_item(options: &mut ItemOptions, has_refused_options: bool, errors: &mut Errors) {
    let Some(Given { span, .. }) = options.skip else {
        return;
    };
    if !options.descends() && !has_refused_options {
        errors.at(
            span,
            "with `skip` there is no builder, so nothing would run the checks; add `validate` or `deserialize`",
        );
    }
    of_record(options, errors);
}

/// For a variant of such an enum.
pub(crate) fn of_variant(source: &mut Source, errors: &mut Errors) {
    let options = &mut source.options;
    refuse(
        &[
            ("error", take(&mut options.error)),
            ("errors", take(&mut options.errors)),
        ],
        errors,
    );
    of_record(options, errors);
    of_members(source, errors);
}

fn of_record(options: &mut ItemOptions, errors: &mut Errors) {
    let own = [
        ("builder_type", take(&mut options.builder_type)),
        ("state_mod", take(&mut options.state_mod)),
        ("start_fn", take(&mut options.start_fn)),
        ("finish_fn", take(&mut options.finish_fn)),
        ("setters", take(&mut options.setters)),
        ("generics", take(&mut options.generics)),
        ("const", take(&mut options.constness)),
        ("returns", take(&mut options.returns)),
        ("into_builder", take(&mut options.into_builder)),
        ("draft", take(&mut options.draft)),
    ];
    refuse(&own, errors);
    for derive in &std::mem::take(&mut options.derive) {
        refuse(&[("derive", Some(derive.span))], errors);
    }
    for on in &mut options.on {
        let on = &mut on.value.options;
        refuse(
            &[
                ("into", take(&mut on.into)),
                ("overwritable", take(&mut on.overwritable)),
                ("setters", take(&mut on.setters)),
            ],
            errors,
        );
    }
}

pub(crate) fn of_members(source: &mut Source, errors: &mut Errors) {
    for member in &mut source.members {
        let options = &mut member.options;
        let all = [
            ("into", take(&mut options.into)),
            ("start_fn", take(&mut options.start_fn)),
            ("finish_fn", take(&mut options.finish_fn)),
            ("field", take(&mut options.field)),
            ("overwritable", take(&mut options.overwritable)),
            ("with", take(&mut options.with)),
            ("parse", take(&mut options.parse)),
            ("try_into", take(&mut options.try_into)),
            ("each", take(&mut options.each)),
            ("flag", take(&mut options.flag)),
            ("getter", take(&mut options.getter)),
            ("setters", take(&mut options.setters)),
        ];
        refuse(&all, errors);
    }
}
