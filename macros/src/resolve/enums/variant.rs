//! The options of an enum and of one of its variants, as one set.

use proc_macro2::Span;

use crate::options::{
    AllSetters, FinishOptions, Given, ItemOptions, OnOptions, Opt, ReturnShape, SignatureOptions,
    StartOptions,
};

/// A variant's options on top of its enum's. The enum's invariants stay apart, as they get the
/// built value.
pub(crate) fn within_enum(variant: ItemOptions, of_enum: &ItemOptions) -> ItemOptions {
    let mut of_enum = of_enum.clone();
    // What a variant says of its result replaces all that its enum says of it.
    let has_error = variant.error.is_some() || variant.errors.is_some();
    if has_error || matches!(variant.returns.as_deref(), Some(ReturnShape::Option)) {
        (of_enum.error, of_enum.errors, of_enum.returns) = (None, None, None);
    }
    ItemOptions {
        builder_type: merge(
            variant.builder_type,
            of_enum.builder_type,
            SignatureOptions::or,
        ),
        state_mod: merge(variant.state_mod, of_enum.state_mod, SignatureOptions::or),
        start_fn: merge(
            variant.start_fn,
            of_enum.start_fn,
            |variant, of_enum| match (variant, of_enum) {
                (StartOptions::Signature(variant), StartOptions::Signature(of_enum)) => {
                    StartOptions::Signature(Box::new(variant.or(*of_enum)))
                }
                (variant, _) => variant,
            },
        ),
        finish_fn: merge(variant.finish_fn, of_enum.finish_fn, |variant, of_enum| {
            FinishOptions {
                into: variant.into.or(of_enum.into),
                signature: variant.signature.or(of_enum.signature),
            }
        }),
        setters: merge(variant.setters, of_enum.setters, |variant, of_enum| {
            AllSetters {
                prefix: variant.prefix.or(of_enum.prefix),
                vis: variant.vis.or(of_enum.vis),
                attrs: variant.attrs.or(of_enum.attrs),
            }
        }),
        generics: variant.generics.or(of_enum.generics),
        constness: variant.constness.or(of_enum.constness),
        facade: variant.facade.or(of_enum.facade),
        returns: variant.returns.or(of_enum.returns),
        error: variant.error.or(of_enum.error),
        errors: variant.errors.or(of_enum.errors),
        validate: of_enum.validate,
        deserialize: of_enum.deserialize,
        skip: of_enum.skip,
        schema: None,
        // These are only for structs. They are passed on so that they get their error.
        default: variant.default.or(of_enum.default),
        into_builder: variant.into_builder.or(of_enum.into_builder),
        draft: variant.draft.or(of_enum.draft),
        derive: joined(variant.derive, of_enum.derive),
        on: joined(variant.on, of_enum.on),
        exactly_one: joined(variant.exactly_one, of_enum.exactly_one),
        at_least_one: joined(variant.at_least_one, of_enum.at_least_one),
        at_most_one: joined(variant.at_most_one, of_enum.at_most_one),
        invariant: variant.invariant,
    }
}

/// The option of either, or what `both` makes of the two.
fn merge<T>(variant: Opt<T>, of_enum: Opt<T>, both: fn(T, T) -> T) -> Opt<T> {
    match (variant, of_enum) {
        (Some(variant), Some(of_enum)) => Some(Given {
            span: variant.span,
            value: both(variant.value, of_enum.value),
        }),
        (option, None) | (None, option) => option,
    }
}

fn joined<T>(mut variant: Vec<T>, mut of_enum: Vec<T>) -> Vec<T> {
    variant.append(&mut of_enum);
    variant
}

/// For a variant that gets no builder: only what `validate` and `deserialize` must hold its members
/// to.
pub(crate) fn without_builder(
    variant: ItemOptions,
    of_enum: &ItemOptions,
    name: Span,
) -> ItemOptions {
    let mut checks = of_enum.on.clone();
    for on in &mut checks {
        let OnOptions {
            nested,
            normalize,
            invariant,
            ..
        } = std::mem::take(&mut on.value.options);
        on.value.options = OnOptions {
            nested,
            normalize,
            invariant,
            ..OnOptions::default()
        };
    }
    ItemOptions {
        facade: of_enum.facade.clone(),
        validate: of_enum.validate.clone(),
        deserialize: of_enum.deserialize.clone(),
        on: checks,
        invariant: variant.invariant,
        skip: Some(Given {
            span: name,
            value: (),
        }),
        ..ItemOptions::default()
    }
}
