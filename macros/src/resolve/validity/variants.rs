//! Options that an enum or a variant has no use for.

use proc_macro2::Ident;

use crate::errors::Errors;
use crate::lower::{SourceEnum, SourceVariant};
use crate::model::Layout;
use crate::options::ItemOptions;

/// Whether `validate` and `deserialize` can use this option of a member without a builder.
pub(crate) fn needs_no_builder(key: &Ident) -> bool {
    is_among(key, &["nested", "invariant", "normalize"])
}

fn is_among(key: &Ident, names: &[&str]) -> bool {
    names.iter().any(|name| key == name)
}

/// Also drops the options that it reports.
pub(crate) fn of_whole_enum(options: &mut ItemOptions, errors: &mut Errors) {
    let validate = options.validate.take().map(|option| option.span);
    let deserialize = options.deserialize.take().map(|option| option.span);
    let schema = options.schema.take().map(|option| option.span);
    for (name, span) in [
        ("validate", validate),
        ("deserialize", deserialize),
        ("schema", schema),
    ] {
        if let Some(span) = span {
            errors.at(
                span,
                format!("`{name}` is for the whole enum; move it there"),
            );
        }
    }
}

pub(crate) fn without_builder(variant: &SourceVariant, has_ways_in: bool, errors: &mut Errors) {
    let SourceVariant {
        source,
        own_keys,
        member_keys,
        ..
    } = variant;
    if source.has_refused_options
        || source
            .members
            .iter()
            .any(|member| member.has_refused_options)
    {
        return;
    }
    let why = match source.data().map(|data| data.layout) {
        _ if source.options.skip.is_some() => "the variant has `skip`",
        Some(Layout::Unit) => "a unit variant gets no builder",
        _ => "the enum has neither `validate` nor `deserialize`",
    };
    let is_used = |key: &Ident| has_ways_in && !source.members.is_empty() && needs_no_builder(key);
    let mut refuse_unused = |key: &Ident| {
        if !is_used(key) {
            errors.at(
                key.span(),
                format!("`{key}` has no effect, as {why}; remove it"),
            );
        }
    };
    for key in own_keys {
        if key != "skip" {
            refuse_unused(key);
        }
    }
    for key in member_keys {
        refuse_unused(key);
    }
}

/// For an enum none of whose variants gets a builder.
pub(crate) fn without_any_builder(shared: &SourceEnum, has_ways_in: bool, errors: &mut Errors) {
    let for_ways_in: &[&str] = if has_ways_in {
        &[
            "validate",
            "deserialize",
            "schema",
            "invariant",
            "on",
            "error",
            "errors",
        ]
    } else {
        &[]
    };
    for key in &shared.keys {
        if key != "crate" && !is_among(key, for_ways_in) {
            errors.at(
                key.span(),
                format!("`{key}` has no effect, as no variant gets a builder; remove it"),
            );
        }
    }
}
