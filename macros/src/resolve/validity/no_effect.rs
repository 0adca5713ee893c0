//! Warnings for options that do nothing where they stand, but that a release has accepted.

use proc_macro2::Span;

use super::keys::at;
use crate::errors::Errors;
use crate::lower::{Source, SourceMember, applies_to, matches_option};
use crate::options::{Given, ItemOptions, On, OnOptions};
use crate::syntax::{as_written, option_inner, type_matches};

const ONLY_VALIDATED: &str =
    "there is no builder, and `validate` changes nothing; add `deserialize`, or remove it";

/// What an item or a variant can do with an option.
#[derive(Clone, Copy)]
pub(crate) struct Abilities {
    has_builder: bool,
    /// Whether it takes `required` and `default` from an `on(..)`.
    has_presence: bool,
    makes_values: bool,
    descends: bool,
}

impl Abilities {
    /// `options` are the struct's, the function's or the enum's.
    pub(crate) fn new(has_builder: bool, options: &ItemOptions) -> Self {
        let descends = options.descends();
        Self {
            has_builder,
            has_presence: has_builder || options.skip.is_some(),
            makes_values: has_builder || options.deserialize.is_some(),
            descends,
        }
    }
}

/// The options that are written on its members, so it is called before any `on(..)` is applied.
pub(crate) fn warn_for_members(source: &Source, can: Abilities, errors: &mut Errors) {
    let mut warn = |span, message: &str| errors.warn(span, message, &source.inherited);
    for SourceMember { options, .. } in &source.members {
        let making = [
            (
                "normalize",
                options.normalize.first().map(|first| first.span),
            ),
            ("default", at(&options.default)),
            ("skip", at(&options.skip)),
        ];
        for (key, span) in making {
            if let Some(span) = span
                && !can.makes_values
            {
                warn(span, &format!("`{key}` has no effect, as {ONLY_VALIDATED}"));
            }
        }
        if source.options.draft_only().is_some() && options.nested_at().is_some() {
            let into = at(&options.into).filter(|_| options.has_into() && options.each.is_none());
            for (key, span) in [
                ("with", at(&options.with)),
                ("into", into),
                ("try_into", at(&options.try_into)),
            ] {
                let Some(span) = span else { continue };
                warn(
                    span,
                    &format!(
                        "`{key}` has no effect, as a draft takes the draft of a `nested` member; remove it"
                    ),
                );
            }
        }
    }
}

/// `sources` are all that the `on(..)`s are for, once they have been applied.
pub(crate) fn warn_for_on(
    on_options: &[Given<On>],
    sources: &[(&Source, Abilities)],
    errors: &mut Errors,
) {
    let Some((first, _)) = sources.first() else {
        return;
    };
    let mut warn = |span, message: String| errors.warn(span, &message, &first.inherited);
    let mut members = Vec::new();
    for (source, can) in sources {
        for member in &source.members {
            members.push((member, *can));
        }
    }
    for on in on_options {
        for (key, span, is_used) in keys(&on.options) {
            let Some(span) = span else { continue };
            let reaches = if matches!(key, "required" | "takes_option") {
                matches_option
            } else {
                applies_to
            };
            let mut reached = Vec::new();
            for &(member, can) in &members {
                if reaches(on, member) {
                    reached.push(can);
                }
            }
            if reached.is_empty() {
                if let Some(inner) = option_inner(&on.pattern)
                    && members
                        .iter()
                        .any(|(member, _)| type_matches(&on.pattern, member.written_type()))
                {
                    let inner = as_written(inner);
                    warn(
                        span,
                        format!(
                            "`{key}` has no effect, as an optional member matches by the type inside its `Option`; write `on({inner}, ..)`"
                        ),
                    );
                }
            } else if !reached.iter().any(is_used) {
                let why = match key {
                    "nested" if first.data().is_none() => {
                        "a function takes finished values; remove it"
                    }
                    "nested" => {
                        "a builder takes finished values; add `validate`, `deserialize` or `draft`, or remove it"
                    }
                    _ if reached.iter().all(|can| can.has_presence) => ONLY_VALIDATED,
                    _ => {
                        "only variants without a builder have such a member; give one a builder with `#[builder]`, or remove it"
                    }
                };
                warn(span, format!("`{key}` has no effect, as {why}"));
            }
        }
    }
}

/// Whether an option has an effect on an item with these abilities.
type IsUsed = fn(&Abilities) -> bool;

/// Each option of an `on(..)`, where it is written, and what it needs to have an effect.
fn keys(options: &OnOptions) -> [(&'static str, Option<Span>, IsUsed); 9] {
    let OnOptions {
        into,
        required,
        takes_option,
        default,
        overwritable,
        setters,
        nested,
        normalize,
        invariant,
    } = options;
    let in_builder: IsUsed = |can| can.has_builder;
    [
        ("into", at(into), in_builder),
        ("required", at(required), |can| can.has_presence),
        ("takes_option", at(takes_option), |can| can.has_presence),
        ("default", at(default), |can| {
            can.has_presence && can.makes_values
        }),
        ("overwritable", at(overwritable), in_builder),
        ("setters", at(setters), in_builder),
        ("nested", at(nested), |can| can.descends),
        (
            "normalize",
            normalize.first().map(|first| first.span),
            |can| can.makes_values,
        ),
        (
            "invariant",
            invariant.first().map(|first| first.span),
            |can| can.has_builder || can.descends,
        ),
    ]
}
