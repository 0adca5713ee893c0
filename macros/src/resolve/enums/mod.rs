//! Decides which variants of an enum get a builder.

mod variant;

use proc_macro2::Ident;
use quote::ToTokens;
use syn::Attribute;

use super::validity::no_effect::{self, Abilities};
use super::validity::variants::needs_no_builder;
use super::ways_in::DataType;
use super::{builder, validity, ways_in};
use crate::errors::Errors;
use crate::lower::{SourceEnum, SourceVariant};
use crate::model::{Builder, Enum, ErrorType, Item, Layout, WaysIn};
use crate::options::{ItemOptions, SignatureOptions, StartOptions};
use crate::syntax::{attrs_named, unraw};

pub(crate) fn resolve(mut shared: SourceEnum, errors: &mut Errors) -> Item {
    validity::item::schema(&mut shared.options, shared.has_refused_options, errors);
    let has_ways_in = shared.options.validate.is_some() || shared.options.deserialize.is_some();
    let is_skipped = shared.options.skip.is_some();
    validity::skip::of_item(&mut shared.options, shared.has_refused_options, errors);
    let mut taken = TakenNames::default();
    let mut sources = Vec::new();
    let mut unused = Vec::new();
    let mut variants = Vec::new();
    for mut variant in std::mem::take(&mut shared.variants) {
        let gets_builder = !is_skipped && gets_builder(&variant, has_ways_in);
        if is_skipped {
            validity::skip::of_variant(&mut variant.source, errors);
        }
        if gets_builder || is_skipped {
            validity::variants::of_whole_enum(&mut variant.source.options, errors);
        } else {
            validity::variants::without_builder(&variant, has_ways_in, errors);
        }
        let mut source = variant.source;
        let variant_on_options = source.options.on.clone();
        let abilities = Abilities::new(gets_builder, &shared.options);
        no_effect::warn_for_members(&source, abilities, errors);
        source.has_refused_options |= shared.has_refused_options;
        if gets_builder || is_skipped {
            source.options = variant::within_enum(source.options, &shared.options);
            taken.claim(&mut source.options, errors);
        } else if has_ways_in {
            source.options =
                variant::without_builder(source.options, &shared.options, source.name.span());
        } else {
            unused.push(source);
            continue;
        }
        let builder = builder::resolve(&mut source, &shared.options.invariant, errors);
        no_effect::warn_for_on(&variant_on_options, &[(&source, abilities)], errors);
        variants.push(builder);
        sources.push(source);
    }
    if variants
        .iter()
        .all(|variant| !(variant.record.has_builder || is_skipped))
        && errors.is_empty()
    {
        validity::variants::without_any_builder(&shared, !variants.is_empty(), errors);
    }
    let mut all = Vec::new();
    for source in &sources {
        all.push((
            source,
            Abilities::new(source.has_builder(), &shared.options),
        ));
    }
    for source in &unused {
        all.push((source, Abilities::new(false, &shared.options)));
    }
    no_effect::warn_for_on(&shared.options.on, &all, errors);
    let inherited = allows(&variants);
    let Some(first) = sources.first().filter(|_| has_ways_in) else {
        return Item::Enum(Box::new(Enum {
            variants,
            ways_in: WaysIn::default(),
            error: ErrorType::Build,
            inherited,
        }));
    };
    let error = builder::error_type(&shared.options, &first.self_type);
    let data = DataType {
        input: &shared.input,
        options: &shared.options,
        title: &unraw(&shared.input.ident),
        error: &error,
        sources: &sources,
        builders: &variants,
    };
    let ways_in = ways_in::resolve(&data, None, errors);
    Item::Enum(Box::new(Enum {
        variants,
        ways_in,
        error,
        inherited,
    }))
}

/// The `allow`s of the enum and all its variants, each once.
fn allows(variants: &[Builder]) -> Vec<Attribute> {
    let mut texts = Vec::new();
    let mut allows = Vec::new();
    for variant in variants {
        for attr in attrs_named(&variant.inherited, &["allow"]) {
            let text = attr.to_token_stream().to_string();
            if !texts.contains(&text) {
                texts.push(text);
                allows.push(attr);
            }
        }
    }
    allows
}

fn gets_builder(
    SourceVariant {
        source,
        is_marked,
        member_keys,
        ..
    }: &SourceVariant,
    has_ways_in: bool,
) -> bool {
    let asks_for_builder = |key: &Ident| key != "nested" && !(has_ways_in && needs_no_builder(key));
    match source.data().map(|data| data.layout) {
        _ if source.options.skip.is_some() => false,
        Some(Layout::Named) => true,
        Some(Layout::Tuple) => {
            *is_marked
                || member_keys.iter().any(asks_for_builder)
                || source
                    .members
                    .iter()
                    .any(|member| member.has_refused_options)
        }
        Some(Layout::Unit) | None => false,
    }
}

/// The names that earlier variants gave their builder, their state module and their start function.
#[derive(Default)]
struct TakenNames {
    builders: Vec<Ident>,
    modules: Vec<Ident>,
    start_functions: Vec<Ident>,
}

impl TakenNames {
    /// Reports and drops each name in `options` that is taken.
    fn claim(&mut self, options: &mut ItemOptions, errors: &mut Errors) {
        if let Some(builder) = &mut options.builder_type {
            claim_name(&mut builder.value, &mut self.builders, errors);
        }
        if let Some(module) = &mut options.state_mod {
            claim_name(&mut module.value, &mut self.modules, errors);
        }
        if let Some(start) = &mut options.start_fn
            && let StartOptions::Signature(start) = &mut start.value
        {
            claim_name(start, &mut self.start_functions, errors);
        }
    }
}

fn claim_name(signature: &mut SignatureOptions, taken: &mut Vec<Ident>, errors: &mut Errors) {
    let Some(name) = signature.name.as_deref() else {
        return;
    };
    if taken.contains(name) {
        errors.at(
            name.span(),
            format!("two variants would get the name `{name}`; give each its own"),
        );
        signature.name = None;
    } else {
        taken.push(name.clone());
    }
}
