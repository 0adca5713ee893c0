//! `draft`: what it holds, and how it reads input.

mod derives;
pub(super) mod names;
mod setters;

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::{DeriveInput, Path};

use self::derives::{DraftDerives, last_name};
use self::names::DraftNames;
use super::assembly::entry_point::EntryPoint;
use super::assembly::steps;
use super::checks::scope::Scope;
use super::serde::format::{Product, SerdeRecord, has_written_default};
use super::{serde, validity};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{
    Builder, Draft, DraftInput, DraftMember, ErrorType, ImplHeader, ReadBy, SerdeFallback,
};
use crate::options::{DraftOptions, Given, with_serde};
use crate::syntax::{Taken, is_as_visible, option_inner, take_attrs, unraw};

pub(crate) fn resolve(
    options: &Given<DraftOptions>,
    item: &Source,
    input: &DeriveInput,
    builder: &Builder,
    errors: &mut Errors,
) -> Draft {
    let record = &builder.record;
    let DraftNames {
        draft: mut signature,
        start,
        build,
        finish,
    } = names::names(options, item, builder, errors);
    let serde_attrs = take_attrs(&mut signature.attrs, &|attr| attr.path().is_ident("serde"));
    let DraftDerives {
        passed_on,
        own,
        deserialize,
        is_always_clone,
    } = derives::resolve(options, item, builder, errors);
    let serde_span = deserialize
        .map(|path| last_name(path).span())
        .or(options.serde_names.as_ref().map(|key| key.span));
    if serde_span.is_none() {
        validity::draft::unread_serde_attrs(&serde_attrs, errors);
    }

    let read = serde_span.and_then(|span| {
        let mut input = input.clone();
        input.attrs.extend_from_slice(&serde_attrs);
        with_serde(&input, span, errors, |serde, _| {
            let input = SerdeRecord {
                source: item,
                record,
                item: &serde,
                serde_record: serde.variants.first()?,
                product: Product::Draft,
            };
            let format = input.format(&builder.title);
            let mut bounds = serde.bound.clone().unwrap_or_default();
            bounds.append(&mut serde::bounds::of_record(
                &input,
                &format,
                &builder.facade,
            ));
            let imported = deserialize.and_then(Path::get_ident).cloned();
            Some(DraftInput {
                header: ImplHeader {
                    span,
                    imported,
                    bounds,
                },
                format: Rc::new(format),
                origin: origin(builder),
            })
        })
    });
    let input = read.as_ref().filter(|_| deserialize.is_some());
    let fallbacks =
        input.map(|input| serde::fallbacks::of_record(item, record, &input.format, Product::Draft));
    let names = read
        .as_ref()
        .filter(|_| options.serde_names.is_some())
        .map(|input| Rc::clone(&input.format));
    let assembly = steps::from_input(
        record,
        &builder.title,
        EntryPoint::Draft,
        names.as_deref(),
        fallbacks.unwrap_or_default(),
    );

    let scope = Scope::new(item);
    let mut members = Vec::new();
    for member in &record.members {
        let has_serde_default = (assembly.serde_fallbacks().iter()).any(|(index, fallback)| {
            *index == member.index && !matches!(fallback, SerdeFallback::MissingKey)
        });
        let Some((setters, child)) =
            setters::resolve(member, has_serde_default, item, &scope, &builder.facade)
        else {
            continue;
        };
        let field = input.and_then(|input| input.format.fields[member.index].input.as_ref());
        let is_one_child = member
            .given_child()
            .is_some_and(|nested| !nested.is_collection);
        let is_nullable =
            member.is_optional() || (child.is_some() && option_inner(&member.ty).is_some());
        members.push(DraftMember {
            index: member.index,
            setters,
            child,
            passes_input_on: is_one_child
                && !has_serde_default
                && field.is_some_and(|field| matches!(field.read_by, ReadBy::Type)),
            has_flatten_fallback: field.is_some_and(|field| field.place.is_flattened())
                && !has_written_default(&item.members[member.index], item),
            can_be_cleared: is_nullable && field.is_some_and(|field| !field.place.is_flattened()),
        });
    }

    // A trait's impl for the struct may not name a type that is less visible.
    let is_nestable =
        matches!(builder.error, ErrorType::Build) && is_as_visible(&signature.vis, &item.vis);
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
        input: read.filter(|_| deserialize.is_some()),
        names,
        from_value,
        is_nestable,
        assembly,
        members,
    }
}

fn origin(builder: &Builder) -> Ident {
    let mut fields = Taken::default();
    for member in builder.record.members.iter() {
        fields.reserve(&unraw(&member.field));
    }
    fields.claim("__origin".into(), Span::call_site())
}
