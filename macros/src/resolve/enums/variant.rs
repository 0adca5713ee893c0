//! The options of an enum and of one of its variants, as one set.

use proc_macro2::Span;

use crate::options::{
    AllSetters, FinishOptions, Given, ItemOptions, On, OnOptions, Opt, ReturnShape,
    SignatureOptions, StartOptions,
};

/// A variant's options on top of its enum's. The enum's invariants stay apart, as they get the
/// built value.
pub(crate) fn within_enum(own: ItemOptions, wider: &ItemOptions) -> ItemOptions {
    fn merge<T: Clone>(own: Opt<T>, wider: &Opt<T>, both: impl FnOnce(T, &T) -> T) -> Opt<T> {
        match (own, wider) {
            (Some(own), Some(wider)) => Some(Given {
                span: own.span,
                value: both(own.value, wider),
            }),
            (own, wider) => own.or_else(|| wider.clone()),
        }
    }
    let has_error = own.error.is_some() || own.errors.is_some();
    let gives_option = matches!(own.returns.as_deref(), Some(ReturnShape::Option));
    let (error, errors) = if has_error || gives_option {
        (None, None)
    } else {
        (wider.error.clone(), wider.errors.clone())
    };
    ItemOptions {
        builder_type: merge(own.builder_type, &wider.builder_type, SignatureOptions::or),
        state_mod: merge(own.state_mod, &wider.state_mod, SignatureOptions::or),
        start_fn: merge(own.start_fn, &wider.start_fn, |own, wider| {
            match (own, wider) {
                (StartOptions::Signature(own), StartOptions::Signature(wider)) => {
                    StartOptions::Signature(Box::new(own.or(wider)))
                }
                (own, _) => own,
            }
        }),
        finish_fn: merge(own.finish_fn, &wider.finish_fn, |own, wider| {
            FinishOptions {
                into: own.into.or_else(|| wider.into.clone()),
                signature: own.signature.or(&wider.signature),
            }
        }),
        setters: merge(own.setters, &wider.setters, |own, wider| AllSetters {
            prefix: own.prefix.or_else(|| wider.prefix.clone()),
            vis: own.vis.or_else(|| wider.vis.clone()),
            attrs: own.attrs.or_else(|| wider.attrs.clone()),
        }),
        generics: own.generics.or_else(|| wider.generics.clone()),
        constness: own.constness.or_else(|| wider.constness.clone()),
        facade: own.facade.or_else(|| wider.facade.clone()),
        returns: own
            .returns
            .or_else(|| wider.returns.clone().filter(|_| !has_error)),
        error: own.error.or(error),
        errors: own.errors.or(errors),
        validate: wider.validate.clone(),
        deserialize: wider.deserialize.clone(),
        skip: wider.skip.clone(),
        schema: None,
        // These are only for structs. They are passed on so that they get their error.
        default: own.default.or_else(|| wider.default.clone()),
        into_builder: own.into_builder.or_else(|| wider.into_builder.clone()),
        draft: own.draft.or_else(|| wider.draft.clone()),
        derive: [own.derive, wider.derive.clone()].concat(),
        on: [own.on, wider.on.clone()].concat(),
        exactly_one: [own.exactly_one, wider.exactly_one.clone()].concat(),
        at_least_one: [own.at_least_one, wider.at_least_one.clone()].concat(),
        at_most_one: [own.at_most_one, wider.at_most_one.clone()].concat(),
        invariant: own.invariant,
    }
}

/// For a variant that gets no builder: only what `validate` and `deserialize` must hold its members
/// to.
pub(crate) fn without_builder(own: ItemOptions, wider: &ItemOptions, name: Span) -> ItemOptions {
    let checks = |on: &Given<On>| {
        let OnOptions {
            nested,
            normalize,
            invariant,
            ..
        } = on.options.clone();
        let options = OnOptions {
            nested,
            normalize,
            invariant,
            ..OnOptions::default()
        };
        Given {
            span: on.span,
            value: On {
                pattern: on.pattern.clone(),
                options,
            },
        }
    };
    ItemOptions {
        facade: wider.facade.clone(),
        validate: wider.validate.clone(),
        deserialize: wider.deserialize.clone(),
        on: wider.on.iter().map(checks).collect(),
        invariant: own.invariant,
        skip: Some(Given {
            span: name,
            value: (),
        }),
        ..ItemOptions::default()
    }
}
