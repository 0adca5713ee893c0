//! `validate`, `deserialize` and `draft`.

use syn::{DeriveInput, WherePredicate};

use super::assembly::entry_point::EntryPoint;
use super::assembly::steps;
use super::by_reference::{self, Named};
use super::serde::format::{Product, SerdeRecord};
use super::{serde, validity};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{
    Builder, Deserialize, Draft, ErrorType, Form, Format, ImplHeader, InputRecord, Tag, Tagging,
    Tags, WaysIn,
};
use crate::options::{ItemOptions, SerdeItem, SerdeVariant, with_serde};
use crate::syntax::generated;

/// A struct, or an enum with all its variants.
pub(super) struct DataType<'a> {
    pub(super) input: &'a DeriveInput,
    pub(super) options: &'a ItemOptions,
    pub(super) title: &'a str,
    pub(super) error: &'a ErrorType,
    /// One for a struct, or one for each variant.
    pub(super) sources: &'a [Source],
    /// One for each of the sources.
    pub(super) builders: &'a [Builder],
}

pub(super) fn resolve(data: &DataType<'_>, draft: Option<Draft>, errors: &mut Errors) -> WaysIn {
    let DataType {
        options, builders, ..
    } = data;
    let is_struct = matches!(data.sources, [only] if only.is_struct());
    if is_struct && (draft.is_some() || options.deserialize.is_some()) {
        validity::checks::circular(&builders[0].record, errors);
    }
    let mut bounds = Vec::new();
    let deserialize = options.deserialize.as_ref().and_then(|key| {
        with_serde(data.input, key.span, errors, |item, errors| {
            if !is_struct {
                bounds = bounds_of_checks(data, &item);
            }
            Some(deserialize(data, item, key.span, is_struct, errors))
        })
    });
    let in_validate = formats_for_validate(data, errors);
    let mut named = Vec::new();
    for (index, builder) in builders.iter().enumerate() {
        let in_validate = in_validate.get(index).and_then(Option::as_ref);
        let in_draft = draft.as_ref().and_then(|draft| draft.names.as_deref());
        named.push(Named {
            builder,
            in_validate,
            in_draft,
            in_input: None,
        });
    }
    if let Some(deserialize) = &deserialize {
        for record in &deserialize.records {
            named[record.index].in_input = Some(&record.format);
        }
    }
    let schema = match &deserialize {
        #[cfg(feature = "schema")]
        Some(deserialize) if options.schema.is_some() => Some(serde::schema::describe(
            builders,
            deserialize,
            bounds.clone(),
        )),
        _ => None,
    };
    let by_reference = by_reference::resolve(options, data.title, data.error, &named, bounds);
    WaysIn {
        by_reference,
        deserialize,
        schema,
        draft,
    }
}

/// The checks of a variant that only `Deserialize` runs may rely on its bounds.
fn bounds_of_checks(data: &DataType<'_>, item: &SerdeItem) -> Vec<WherePredicate> {
    let is_only_read =
        |variant: &Builder| !variant.record.has_builder && variant.record.is_checked();
    if data.options.validate.is_none() && data.builders.iter().any(is_only_read) {
        serde::bounds::written_without_input(item)
    } else {
        Vec::new()
    }
}

/// With `validate(serde_names)`, one for the struct or for each variant. It is `None` for a variant
/// that serde skips.
fn formats_for_validate(data: &DataType<'_>, errors: &mut Errors) -> Vec<Option<Format>> {
    let Some(span) = data.options.validates_by_serde_names() else {
        return Vec::new();
    };
    let formats = with_serde(data.input, span, errors, |item, _| {
        let mut formats = Vec::new();
        for (index, variant) in item.variants.iter().enumerate() {
            let builder = &data.builders[index];
            let input = SerdeRecord {
                source: &data.sources[index],
                record: &builder.record,
                item: &item,
                serde_record: variant,
                product: Product::Value,
            };
            formats.push((!variant.is_skipped).then(|| input.format(&builder.title)));
        }
        Some(formats)
    });
    formats.unwrap_or_default()
}

/// `span` is that of the option.
fn deserialize(
    data: &DataType<'_>,
    item: SerdeItem,
    span: proc_macro2::Span,
    is_struct: bool,
    errors: &mut Errors,
) -> Deserialize {
    let mut header = ImplHeader {
        span,
        imported: None,
        bounds: item.bound.clone().unwrap_or_default(),
    };
    let entry_point = EntryPoint::Input {
        has_type_errors: matches!(data.error, ErrorType::Build),
    };
    let mut records = Vec::new();
    for (index, variant) in item.variants.iter().enumerate() {
        if variant.is_skipped {
            continue;
        }
        let source = &data.sources[index];
        let builder = &data.builders[index];
        if !is_struct {
            validity::checks::circular(&builder.record, errors);
        }
        let input = SerdeRecord {
            source,
            record: &builder.record,
            item: &item,
            serde_record: variant,
            product: Product::Value,
        };
        let format = input.format(&builder.title);
        header.bounds.append(&mut serde::bounds::of_record(
            &input,
            &format,
            &builder.facade,
        ));
        let fallbacks =
            serde::fallbacks::of_record(source, &builder.record, &format, Product::Value);
        let assembly = steps::from_input(
            &builder.record,
            data.title,
            entry_point,
            Some(&format),
            fallbacks,
        );
        records.push(InputRecord {
            index,
            tag: (!is_struct).then(|| tag(&input, &format)),
            format,
            assembly,
        });
    }
    let SerdeItem {
        name,
        expecting,
        denies_unknown,
        tags,
        ..
    } = item;
    Deserialize {
        header,
        tagging: (!is_struct).then_some(Tagging {
            name,
            expecting,
            denies_unknown,
            tags,
        }),
        records,
    }
}

fn tag(input: &SerdeRecord<'_>, format: &Format) -> Tag {
    let SerdeVariant {
        name,
        keys,
        is_other,
        is_untagged,
        with,
        ..
    } = input.serde_record;
    let has_optional_content = matches!(
        (&input.item.tags, format.form),
        (Tags::Adjacent(..), Form::Transparent)
    ) && !is_untagged
        && with.is_none()
        && format.is_read_by_function(0)
        && input.record.members[0].is_optional();
    Tag {
        ident: generated(&input.source.name),
        name: name.clone(),
        keys: keys.clone(),
        is_other: *is_other,
        is_untagged: *is_untagged,
        has_optional_content,
    }
}
