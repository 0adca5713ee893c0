//! `validate`, `deserialize` and `draft`.

use super::assembly::arrival::Arrival;
use super::assembly::steps;
use super::by_reference::{self, Named};
use super::serde::format::{Product, SerdeRecord};
use super::{builder, draft, serde, validity};
use crate::errors::Errors;
use crate::lower::{Kind, Source, SourceEnum};
use crate::model::{
    Builder, Deserialize, EnumDeserialize, EnumWaysIn, ErrorType, Form, Format, ImplHeader, Tag, Tagging, Tags, WaysIn,
};
use crate::options::{ItemOptions, SerdeItem, SerdeVariant, with_serde};
use crate::syntax::{generated, has_name, unraw};

pub(super) fn of_struct(source: &Source, builder: &Builder, errors: &mut Errors) -> WaysIn {
    let Kind::Struct(_, input) = &source.kind else { return WaysIn::default() };
    let options = &source.options;
    let draft = options.draft.as_ref().map(|options| draft::resolve(options, source, input, builder, errors));
    if draft.is_some() || options.deserialize.is_some() {
        validity::checks::circular(&builder.record, errors);
    }
    let deserialize = options.deserialize.as_ref().and_then(|key| {
        with_serde(input, key.span, errors, |item, _| {
            let mut header = header(key.span, &item);
            let deserialize = deserialize(
                source,
                builder,
                (&item, item.variants.first()?),
                &builder.title,
                &builder.error,
                &mut header,
            );
            Some((header, deserialize))
        })
    });
    let in_validate = formats_for_validate(options, input, [(source, builder)], errors);
    let named = Named {
        builder,
        in_validate: in_validate.first().and_then(Option::as_ref),
        in_draft: draft.as_ref().and_then(|draft| draft.names.as_deref()),
        in_input: deserialize.as_ref().map(|(_, way)| &way.format),
    };
    let by_reference = by_reference::resolve(options, &builder.title, &builder.error, &[named], Vec::new());
    let schema = options
        .schema
        .as_ref()
        .and(deserialize.as_ref())
        .map(|(_, way)| serde::schema::of_struct(&builder.record, &way.format));
    WaysIn { by_reference, deserialize, schema, draft }
}

/// `sources` and `variants` both have all the variants of the enum.
pub(super) fn of_enum(
    shared: &SourceEnum,
    sources: &[Source],
    variants: &[Builder],
    errors: &mut Errors,
) -> Option<EnumWaysIn> {
    let options = &shared.options;
    let title = unraw(&shared.input.ident);
    let first = sources.first().filter(|_| options.validate.is_some() || options.deserialize.is_some())?;
    let error = builder::error_type(options, &first.self_type);
    let mut bounds = Vec::new();
    let deserialize = options.deserialize.as_ref().and_then(|key| {
        with_serde(&shared.input, key.span, errors, |item, errors| {
            // Checks that only `Deserialize` runs may rely on its bounds.
            let is_only_read = |variant: &Builder| !variant.record.has_builder && variant.record.is_checked();
            if options.validate.is_none() && variants.iter().any(is_only_read) {
                bounds = serde::bounds::written_without_input(&item);
            }
            let mut header = header(key.span, &item);
            let mut read = Vec::new();
            for (index, ((source, builder), own)) in sources.iter().zip(variants).zip(&item.variants).enumerate() {
                if !own.is_skipped {
                    validity::checks::circular(&builder.record, errors);
                    let SerdeVariant { is_other, is_untagged, .. } = *own;
                    let way = deserialize(source, builder, (&item, own), &title, &error, &mut header);
                    let has_optional_content =
                        matches!((&item.tags, way.format.form), (Tags::Adjacent(..), Form::Transparent))
                            && !is_untagged
                            && own.with.is_none()
                            && way.format.is_read_by_function(0)
                            && builder.record.members[0].is_optional();
                    let tag = Tag {
                        ident: generated(&source.name),
                        name: own.name.clone(),
                        keys: own.keys.clone(),
                        is_other,
                        is_untagged,
                        has_optional_content,
                    };
                    read.push((index, tag, way));
                }
            }
            let SerdeItem { name, expecting, denies_unknown, tags, .. } = item;
            Some(EnumDeserialize { header, tagging: Tagging { name, expecting, denies_unknown, tags }, variants: read })
        })
    });
    let mut inherited = Vec::new();
    for attr in variants.iter().flat_map(|builder| &builder.inherited).filter(|attr| has_name(attr, &["allow"])) {
        let text = |attr| quote::ToTokens::to_token_stream(attr).to_string();
        if !inherited.iter().any(|earlier: &&syn::Attribute| text(*earlier) == text(attr)) {
            inherited.push(attr);
        }
    }
    let in_validate = formats_for_validate(options, &shared.input, sources.iter().zip(variants), errors);
    let mut named = Vec::from_iter(variants.iter().map(|builder| Named {
        builder,
        in_validate: None,
        in_draft: None,
        in_input: None,
    }));
    named.iter_mut().zip(&in_validate).for_each(|(named, format)| named.in_validate = format.as_ref());
    for (index, _, way) in deserialize.iter().flat_map(|deserialize| &deserialize.variants) {
        named[*index].in_input = Some(&way.format);
    }
    Some(EnumWaysIn {
        schema: options
            .schema
            .as_ref()
            .and(deserialize.as_ref())
            .map(|way| serde::schema::of_enum(variants, way, bounds.clone())),
        by_reference: by_reference::resolve(options, &title, &error, &named, bounds),
        error,
        inherited: inherited.into_iter().cloned().collect(),
        deserialize,
    })
}

/// With `validate(serde_names)`, one for the struct or for each variant. It is `None` for a variant that serde skips.
fn formats_for_validate<'a>(
    options: &ItemOptions,
    input: &syn::DeriveInput,
    records: impl IntoIterator<Item = (&'a Source, &'a Builder)>,
    errors: &mut Errors,
) -> Vec<Option<Format>> {
    let formats = |item: SerdeItem, _: &mut Errors| {
        let format = |((source, builder), own): ((&Source, &Builder), &SerdeVariant)| {
            let input = SerdeRecord { source, record: &builder.record, item: &item, own, product: Product::Value };
            (!own.is_skipped).then(|| input.format(&builder.title))
        };
        Some(records.into_iter().zip(&item.variants).map(format).collect())
    };
    options.validates_by_serde_names().and_then(|span| with_serde(input, span, errors, formats)).unwrap_or_default()
}

fn header(span: proc_macro2::Span, item: &SerdeItem) -> ImplHeader {
    ImplHeader { span, imported: None, bounds: item.bound.clone().unwrap_or_default() }
}

fn deserialize(
    source: &Source,
    builder: &Builder,
    (item, own): (&SerdeItem, &SerdeVariant),
    title: &str,
    error: &ErrorType,
    header: &mut ImplHeader,
) -> Deserialize {
    let input = SerdeRecord { source, record: &builder.record, item, own, product: Product::Value };
    let format = input.format(&builder.title);
    header.bounds.extend(serde::bounds::of_record(&input, &format, &builder.facade));
    let arrival = Arrival::Input { has_wrongs: matches!(error, ErrorType::Build) };
    let fallbacks = serde::fallbacks::of_record(source, &builder.record, &format, Product::Value);
    Deserialize { assembly: steps::from_input(&builder.record, title, arrival, Some(&format), fallbacks), format }
}
