//! The names of a draft and its functions. With `only`, they are the builder's.

use proc_macro2::{Ident, Span};
use syn::Visibility;

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Builder, Signature};
use crate::options::{DraftOptions, Given};
use crate::resolve::signature::{public, signature};
use crate::resolve::validity;
use crate::syntax::{ident, unraw};

pub(crate) struct DraftNames {
    pub(crate) draft: Signature,
    pub(crate) start: Signature,
    pub(crate) build: Signature,
    pub(crate) finish: Signature,
}

/// With `draft(only)`, what `draft(..)` says of the type is moved to `builder_type`, which the
/// other names follow.
pub(crate) fn take_builders_place(source: &mut Source, errors: &mut Errors) {
    let options = &mut source.options;
    let Some(draft) = options.draft.as_mut().filter(|draft| draft.only.is_some()) else {
        return;
    };
    let own = std::mem::take(&mut draft.value.signature);
    let other = options
        .builder_type
        .take()
        .map(|other| other.value)
        .unwrap_or_default();
    validity::draft::also_in_builder_type(&own, &other, errors);
    options.builder_type = Some(Given {
        span: draft.span,
        value: own.or(other),
    });
}

pub(crate) fn names(
    options: &Given<DraftOptions>,
    item: &Source,
    builder: &Builder,
    errors: &mut Errors,
) -> DraftNames {
    let method =
        |name: &str, vis: &Visibility| signature(None, Ident::new(name, Span::mixed_site()), vis);
    if options.only.is_some() {
        let Builder {
            builder_type,
            start,
            finish: build,
            ..
        } = builder;
        // Both finish it, so neither may be more visible. `finish_fn` may take the other's name.
        let finish = if unraw(&build.name) == "finish" {
            method("__finish", &Visibility::Inherited)
        } else {
            method("finish", &build.vis)
        };
        return DraftNames {
            draft: builder_type.clone(),
            start: start.clone(),
            build: build.clone(),
            finish,
        };
    }

    let name = ident(&format!("{}Draft", unraw(&item.name)), item.name.span());
    let mut draft = signature(Some(&options.signature), name, &builder.builder_type.vis);
    let mut start = method("draft", &draft.vis);
    let advice = "write `draft(only)` to have the draft alone, or give one of them another name";
    let same_type = unraw(&draft.name) == unraw(&builder.builder_type.name);
    let same_start = unraw(&builder.start.name) == "draft";
    if same_type {
        let span = options
            .signature
            .name
            .as_deref()
            .unwrap_or(&builder.builder_type.name)
            .span();
        errors.at(
            span,
            format!(
                "the builder and the draft would both be `{}`; {advice}",
                draft.name
            ),
        );
        draft.name = ident(&format!("__{}", unraw(&draft.name)), span);
    } else if same_start {
        errors.at(
            builder.start.name.span(),
            format!("`draft()` would start both the builder and the draft; {advice}"),
        );
    }
    if same_start {
        start.name = Ident::new("__draft", Span::mixed_site());
    }
    DraftNames {
        draft,
        start,
        build: method("build", &public()),
        finish: method("finish", &public()),
    }
}
