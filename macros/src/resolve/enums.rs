//! Decides which variants of an enum get a builder.

use proc_macro2::Ident;

use super::{builder, variant};
use crate::errors::Errors;
use crate::lower::{SourceEnum, SourceVariant};
use crate::model::{Layout, Variant};
use crate::options::{ItemOptions, SignatureOptions, StartOptions};

pub(super) fn variants(source: SourceEnum, errors: &mut Errors) -> Vec<Variant> {
    let SourceEnum { options: shared, keys, has_refused_options, variants } = source;
    let mut taken = TakenNames::default();
    let resolve = |variant: SourceVariant| {
        if !gets_builder(&variant) {
            refuse_unused_options(&variant, errors);
            return Variant { builder: None };
        }
        let mut source = variant.source;
        source.options = variant::within_enum(source.options, &shared);
        source.has_refused_options |= has_refused_options;
        taken.claim(&mut source.options, errors);
        Variant { builder: Some(builder::resolve(&mut source, &shared.invariant, errors)) }
    };
    let variants: Vec<Variant> = variants.into_iter().map(resolve).collect();
    if variants.iter().all(|variant| variant.builder.is_none()) && errors.is_empty() {
        for key in keys.iter().filter(|key| *key != "crate") {
            errors.at(key.span(), format!("`{key}` has no effect, as no variant gets a builder; remove it"));
        }
    }
    variants
}

fn gets_builder(SourceVariant { source, is_marked, .. }: &SourceVariant) -> bool {
    match source.data().map(|data| data.layout) {
        _ if source.options.skip.is_some() => false,
        Some(Layout::Named) => true,
        Some(Layout::Tuple) => *is_marked,
        Some(Layout::Unit) | None => false,
    }
}

fn refuse_unused_options(SourceVariant { source, own_keys, member_keys, .. }: &SourceVariant, errors: &mut Errors) {
    if source.has_refused_options || source.members.iter().any(|member| member.has_refused_options) {
        return;
    }
    let why = if source.options.skip.is_some() { "the variant has `skip`" } else { "a unit variant gets no builder" };
    for key in own_keys.iter().filter(|key| *key != "skip").chain(member_keys) {
        errors.at(key.span(), format!("`{key}` has no effect, as {why}; remove it"));
    }
}

/// The names that earlier variants gave their builder, their state module and their start function.
#[derive(Default)]
struct TakenNames([Vec<Ident>; 3]);

impl TakenNames {
    /// Reports and drops each name in `options` that is taken.
    fn claim(&mut self, options: &mut ItemOptions, errors: &mut Errors) {
        for (signature, taken) in unique_signatures(options).into_iter().zip(&mut self.0) {
            let Some(signature) = signature else { continue };
            if let Some(name) = signature.name.take_if(|name| taken.contains(name)).map(|name| name.value) {
                errors.at(name.span(), format!("two variants would get the name `{name}`; give each its own"));
            }
            taken.extend(signature.name.as_deref().cloned());
        }
    }
}

fn unique_signatures(options: &mut ItemOptions) -> [Option<&mut SignatureOptions>; 3] {
    let start = options.start_fn.as_mut().and_then(|start| match &mut start.value {
        StartOptions::Signature(signature) => Some(&mut **signature),
        StartOptions::Bare => None,
    });
    let [builder, module] =
        [&mut options.builder_type, &mut options.state_mod].map(|option| Some(&mut option.as_mut()?.value));
    [builder, module, start]
}
