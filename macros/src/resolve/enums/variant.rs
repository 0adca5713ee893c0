//! The options of an enum and of one of its variants, as one set.

use proc_macro2::Span;

use crate::options::{
    AllSetters, FinishOptions, Given, ItemOptions, On, OnOptions, Opt, ReturnShape,
    SignatureOptions, StartOptions,
};

/// A variant's options on top of its enum's. The enum's invariants stay apart, as they get the
/// built value.
pub(crate) fn within_enum(variant: ItemOptions, of_enum: &ItemOptions) -> ItemOptions {
    fn merge<T: Clone>(variant: Opt<T>, of_enum: &Opt<T>, both: impl FnOnce(T, &T) -> T) -> Opt<T> {
        match (variant, of_enum) {
            (Some(variant), Some(of_enum)) => Some(Given {
                span: variant.span,
                value: both(variant.value, of_enum),
            }),
            (variant, of_enum) => variant.or_else(|| of_enum.clone()),
        }
    }
    let has_error = variant.error.is_some() || variant.errors.is_some();
    let gives_option = matches!(variant.returns.as_deref(), Some(ReturnShape::Option));
    let (error, errors) = if has_error || gives_option {
        (None, None)
    } else {
        (of_enum.error.clone(), of_enum.errors.clone())
    };
    ItemOptions {
        builder_type: merge(
            variant.builder_type,
            &of_enum.builder_type,
            SignatureOptions::or,
        ),
        state_mod: merge(variant.state_mod, &of_enum.state_mod, SignatureOptions::or),
        start_fn: merge(
            variant.start_fn,
            &of_enum.start_fn,
            |variant, of_enum| match (variant, of_enum) {
                (StartOptions::Signature(variant), StartOptions::Signature(of_enum)) => {
                    StartOptions::Signature(Box::new(variant.or(of_enum)))
                }
                (variant, _) => variant,
            },
        ),
        finish_fn: merge(variant.finish_fn, &of_enum.finish_fn, |variant, of_enum| {
            FinishOptions {
                into: variant.into.or_else(|| of_enum.into.clone()),
                signature: variant.signature.or(&of_enum.signature),
            }
        }),
        setters: merge(variant.setters, &of_enum.setters, |variant, of_enum| {
            AllSetters {
                prefix: variant.prefix.or_else(|| of_enum.prefix.clone()),
                vis: variant.vis.or_else(|| of_enum.vis.clone()),
                attrs: variant.attrs.or_else(|| of_enum.attrs.clone()),
            }
        }),
        generics: variant.generics.or_else(|| of_enum.generics.clone()),
        constness: variant.constness.or_else(|| of_enum.constness.clone()),
        facade: variant.facade.or_else(|| of_enum.facade.clone()),
        returns: variant
            .returns
            .or_else(|| of_enum.returns.clone().filter(|_| !has_error)),
        error: variant.error.or(error),
        errors: variant.errors.or(errors),
        validate: of_enum.validate.clone(),
        deserialize: of_enum.deserialize.clone(),
        skip: of_enum.skip.clone(),
        schema: None,
        // These are only for structs. They are passed on so that they get their error.
        default: variant.default.or_else(|| of_enum.default.clone()),
        into_builder: variant
            .into_builder
            .or_else(|| of_enum.into_builder.clone()),
        draft: variant.draft.or_else(|| of_enum.draft.clone()),
        derive: [variant.derive, of_enum.derive.clone()].concat(),
        on: [variant.on, of_enum.on.clone()].concat(),
        exactly_one: [variant.exactly_one, of_enum.exactly_one.clone()].concat(),
        at_least_one: [variant.at_least_one, of_enum.at_least_one.clone()].concat(),
        at_most_one: [variant.at_most_one, of_enum.at_most_one.clone()].concat(),
        invariant: variant.invariant,
    }
}

/// For a variant that gets no builder: only what `validate` and `deserialize` must hold its members
/// to.
pub(crate) fn without_builder(
    variant: ItemOptions,
    of_enum: &ItemOptions,
    name: Span,
) -> ItemOptions {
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
        facade: of_enum.facade.clone(),
        validate: of_enum.validate.clone(),
        deserialize: of_enum.deserialize.clone(),
        on: of_enum.on.iter().map(checks).collect(),
        invariant: variant.invariant,
        skip: Some(Given {
            span: name,
            value: (),
        }),
        ..ItemOptions::default()
    }
}
