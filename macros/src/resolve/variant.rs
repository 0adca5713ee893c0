//! The options of an enum and of one of its variants, as one set.

use crate::options::{AllSetters, FinishOptions, Given, ItemOptions, Opt, Shape, SignatureOptions, StartOptions};

impl ItemOptions {
    /// The signatures whose names two variants cannot share.
    pub(crate) fn unique_signatures(&mut self) -> [Option<&mut SignatureOptions>; 3] {
        let start = self.start_fn.as_mut().and_then(|start| match &mut start.value {
            StartOptions::Signature(signature) => Some(&mut **signature),
            StartOptions::Bare => None,
        });
        let [builder, module] =
            [&mut self.builder_type, &mut self.state_mod].map(|option| Some(&mut option.as_mut()?.value));
        [builder, module, start]
    }

    /// A variant's options on top of its enum's. The enum's invariants stay apart, as they get the built value.
    pub(crate) fn within(self, wider: &Self) -> Self {
        fn merge<T: Clone>(own: Opt<T>, wider: &Opt<T>, both: impl FnOnce(T, &T) -> T) -> Opt<T> {
            match (own, wider) {
                (Some(own), Some(wider)) => Some(Given { span: own.span, value: both(own.value, wider) }),
                (own, wider) => own.or_else(|| wider.clone()),
            }
        }
        let has_error = self.error.is_some() || self.errors.is_some();
        let gives_option = matches!(self.returns.as_deref(), Some(Shape::Option));
        let (error, errors) =
            if has_error || gives_option { (None, None) } else { (wider.error.clone(), wider.errors.clone()) };
        Self {
            builder_type: merge(self.builder_type, &wider.builder_type, SignatureOptions::or),
            state_mod: merge(self.state_mod, &wider.state_mod, SignatureOptions::or),
            start_fn: merge(self.start_fn, &wider.start_fn, |own, wider| match (own, wider) {
                (StartOptions::Signature(own), StartOptions::Signature(wider)) => {
                    StartOptions::Signature(Box::new(own.or(wider)))
                }
                (own, _) => own,
            }),
            finish_fn: merge(self.finish_fn, &wider.finish_fn, |own, wider| FinishOptions {
                into: own.into.or_else(|| wider.into.clone()),
                signature: own.signature.or(&wider.signature),
            }),
            setters: merge(self.setters, &wider.setters, |own, wider| AllSetters {
                prefix: own.prefix.or_else(|| wider.prefix.clone()),
                vis: own.vis.or_else(|| wider.vis.clone()),
                attrs: own.attrs.or_else(|| wider.attrs.clone()),
            }),
            constness: self.constness.or_else(|| wider.constness.clone()),
            facade: self.facade.or_else(|| wider.facade.clone()),
            returns: self.returns.or_else(|| wider.returns.clone().filter(|_| !has_error)),
            error: self.error.or(error),
            errors: self.errors.or(errors),
            // These are for structs alone, and go along to be refused.
            default: self.default.or_else(|| wider.default.clone()),
            skip: wider.skip.clone(),
            validate: self.validate.or_else(|| wider.validate.clone()),
            into_builder: self.into_builder.or_else(|| wider.into_builder.clone()),
            deserialize: self.deserialize.or_else(|| wider.deserialize.clone()),
            draft: self.draft.or_else(|| wider.draft.clone()),
            derive: [self.derive, wider.derive.clone()].concat(),
            on: [self.on, wider.on.clone()].concat(),
            exactly_one: [self.exactly_one, wider.exactly_one.clone()].concat(),
            at_least_one: [self.at_least_one, wider.at_least_one.clone()].concat(),
            at_most_one: [self.at_most_one, wider.at_most_one.clone()].concat(),
            invariant: self.invariant,
        }
    }
}
