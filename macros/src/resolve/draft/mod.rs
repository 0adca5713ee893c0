//! `draft`: what it holds, and how it reads input.

mod derives;
pub(super) mod names;
mod setters;

use proc_macro2::{Ident, Span};
use syn::{DeriveInput, Path};

use self::derives::{DraftDerives, last_name};
use self::names::DraftNames;
use super::assembly::steps::{self, Arrival};
use super::checks::scope::Scope;
use super::serde::format::{Product, SerdeRecord, asks_type, has_written_default};
use super::{serde, validity};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{
    Builder, Draft, DraftInput, DraftMember, ErrorType, Format, ImplHeader, Member, ReadBy, SerdeFallback,
};
use crate::options::{DraftOptions, Given, read_serde};
use crate::syntax::{Taken, is_as_visible, option_inner, unraw};

pub(crate) fn resolve(
    options: &Given<DraftOptions>,
    item: &Source,
    input: &DeriveInput,
    builder: &Builder,
    errors: &mut Errors,
) -> Draft {
    let record = &builder.record;
    let DraftNames { draft: mut signature, start, build, finish } = names::names(options, item, builder, errors);
    let serde_attrs: Vec<_> = signature.attrs.extract_if(.., |attr| attr.path().is_ident("serde")).collect();
    let DraftDerives { passed_on, own, deserialize, is_always_clone } =
        derives::resolve(options, item, builder, errors);
    let serde_span =
        deserialize.map(|path| last_name(path).span()).or(options.serde_names.as_ref().map(|key| key.span));
    if serde_span.is_none() {
        validity::draft::unread_serde_attrs(&serde_attrs, errors);
    }

    let read = serde_span.and_then(|span| {
        let input = DeriveInput { attrs: [&input.attrs[..], &serde_attrs].concat(), ..input.clone() };
        let serde = read_serde(&input, span, errors)?;
        let input =
            SerdeRecord { source: item, record, item: &serde, own: serde.variants.first()?, product: Product::Draft };
        let format = input.format(&builder.title);
        let bounds =
            [serde.bound.clone().unwrap_or_default(), serde::bounds::of_record(&input, &format, &builder.facade)];
        let imported = deserialize.and_then(Path::get_ident).cloned();
        Some(DraftInput {
            header: ImplHeader { span, imported, bounds: bounds.concat() },
            format,
            origin: origin(builder),
        })
    });
    let names = read.as_ref().filter(|_| options.serde_names.is_some()).map(|input| &input.format);
    let assembly = steps::fallible(record, &builder.title, Arrival::Draft, names);
    let input = read.filter(|_| deserialize.is_some());

    let scope = Scope::new(item);
    let member = |member: &Member| {
        let spare = input.as_ref().and_then(|input| spare(member, item, &input.format));
        let (setters, child) = setters::resolve(member, spare.as_ref(), item, &scope, &builder.facade)?;
        let is_keyed = input
            .as_ref()
            .and_then(|input| input.format.fields[member.index].input.as_ref())
            .is_some_and(|field| !field.place.is_flattened());
        let can_be_cleared =
            is_keyed && (member.is_optional() || (child.is_some() && option_inner(&member.ty).is_some()));
        Some(DraftMember { index: member.index, setters, child, spare, can_be_cleared })
    };
    let members = record.members.iter().filter_map(member).collect();

    // A trait's impl for the struct may not name a type that is less visible.
    let is_nestable = matches!(builder.error, ErrorType::Build) && is_as_visible(&signature.vis, &item.vis);
    let is_only = options.only.is_some();
    let from_value = options.from.is_some();
    Draft {
        signature,
        is_only,
        start,
        build,
        finish,
        derives: passed_on,
        own_derives: own,
        is_always_clone,
        input,
        from_value,
        is_nestable,
        assembly,
        members,
    }
}

fn origin(builder: &Builder) -> Ident {
    let mut fields = Taken::default();
    builder.record.members.iter().for_each(|member| fields.reserve(&unraw(&member.field)));
    fields.claim("__origin".into(), Span::call_site())
}

fn spare(member: &Member, item: &Source, format: &Format) -> Option<SerdeFallback> {
    let field = &format.fields[member.index];
    let is_flattened = field.input.as_ref().is_some_and(|input| input.place.is_flattened());
    let is_written = has_written_default(&item.members[member.index], item);
    match (&field.default, &field.input, member.given_child()) {
        (Some(default), ..) if !is_written && !is_flattened => Some(SerdeFallback::Default(default.clone())),
        _ if format.default.is_some() && !is_written && !is_flattened => Some(SerdeFallback::OfWhole),
        (_, Some(input), Some(nested)) if matches!(input.read_by, ReadBy::Type) => {
            (!nested.is_collection || (is_flattened && !is_written)).then_some(SerdeFallback::EmptyDraft)
        }
        (_, Some(_), None) if is_flattened && !is_written => Some(SerdeFallback::NoKeys),
        (_, Some(input), None) if member.fallback().is_none() && asks_type(member, &input.read_by) => {
            Some(SerdeFallback::MissingKey)
        }
        _ => None,
    }
}
