//! Options that do not fit a member's type, its role or its item.

use proc_macro2::Span;

use super::keys::Used;
use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Named, Presence, Role};
use crate::options::SetterDoc;
use crate::syntax::{is_named, option_inner};

/// For a member with setters. `rule` is the first that names it.
pub(crate) fn for_its_type(
    source: &SourceMember,
    label: &str,
    rule: Option<Used>,
    errors: &mut Errors,
) {
    let options = &source.options;
    if let Some(flag) = &options.flag
        && options.each.is_none()
        && !is_named(&source.ty, "bool")
    {
        errors.at(
            flag.span,
            "`flag` is only for a `bool` member; change the type, or remove it",
        );
    }
    if option_inner(&source.ty).is_none() {
        if let Some(required) = &options.required {
            let message = "`required` is only for an `Option<T>` member, as any other is required already; remove it";
            errors.at(required.span, message);
        }
        if let Some(Used {
            span,
            spelling: keyword,
            ..
        }) = rule
        {
            errors.at(
                span,
                format!("`{keyword}` is only for `Option` members; make `{label}` an `Option<T>`"),
            );
        }
    } else if options.required.is_none() {
        if let Some(default) = &options.default
            && !source.has_refused_options
        {
            let message = "an `Option<T>` member is `None` by default already; remove `default`, \
                           or add `required` for another default or a setter that takes the `Option`";
            errors.at(default.span, message);
        }
        if let Some(each) = &options.each
            && let Some(at_least_one) = &each.at_least_one
        {
            errors.at(
                at_least_one.span,
                "with `at_least_one` this member is never `None`; remove the `Option`",
            );
        }
    }
}

/// A tuple field or a pattern, where a method or a parameter would be named after it.
pub(crate) fn without_name(source: &SourceMember, role: &Role, item: &Source, errors: &mut Errors) {
    let is_argument = item.function().is_some();
    let needs_name = match role {
        Role::Skip(_) => false,
        Role::Named(_) => true,
        _ => is_argument || item.options.draft.is_some() || source.options.getter.is_some(),
    };
    if needs_name
        && item.has_builder()
        && source.declared().is_none()
        && !source.has_refused_options
    {
        let what = if is_argument {
            "an argument that is a pattern"
        } else {
            "a tuple field"
        };
        errors.at(
            source.span,
            format!("{what} needs a name: write `#[builder(name = some_name)]` on it"),
        );
    }
}

pub(crate) fn nested_without_way_in(span: Span, item: &Source, errors: &mut Errors) {
    let advice = match item.data() {
        _ if item.has_refused_options => return,
        Some(_) => {
            "a builder takes finished values; add `validate`, `deserialize` or `draft`, or remove it"
        }
        None => "a function takes finished values; remove it",
    };
    errors.at(span, format!("`nested` has no effect here, as {advice}"));
}

/// Reports the parts of `setters(..)` that would have no effect.
pub(crate) fn unused_by_setters(source: &SourceMember, named: &Named, errors: &mut Errors) {
    let Some(setters) = source.options.setters.as_deref() else {
        return;
    };
    let has_default = matches!(named.presence, Presence::Defaulted(_));
    if let Some(span) = source.options.hides_default()
        && !has_default
        && !source.has_refused_options
    {
        errors.at(
            span,
            "this member has no `default` to keep out of the docs; remove `doc(default(skip))`",
        );
    }
    let mut has_text = false;
    for doc in &setters.doc {
        if let SetterDoc::Text(_) = doc.value {
            if has_text {
                errors.at(doc.span, "`doc` is given twice; remove one");
            }
            has_text = true;
        }
    }
    if named.setters.maybe.is_none() && !source.has_refused_options {
        for (key, option) in [
            ("some_fn", &setters.some_fn),
            ("option_fn", &setters.option_fn),
        ] {
            if let Some(option) = option {
                errors.at(
                    option.span,
                    format!(
                        "`{key}` is for a member with a `maybe_` setter; write `setters(name = ..)`"
                    ),
                );
            }
        }
    }
    if let (Some(name), Some(some), Some(option)) =
        (&setters.name, &setters.some_fn, &setters.option_fn)
        && source.options.try_into.is_none()
        && some.name.is_some()
        && option.name.is_some()
    {
        errors.at(
            name.span,
            "`name` has no effect, as `some_fn` and `option_fn` name both setters; remove it",
        );
    }
}
