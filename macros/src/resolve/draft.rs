//! `draft`: its signature, its derives, and what it holds.

use proc_macro2::{Ident, Span};
use syn::{DeriveInput, Path};

use super::draft_names::{self, DraftNames};
use super::format::{Input, Product, asks_type, has_written_default};
use super::scope::Scope;
use super::steps::{self, Arrival};
use super::{draft_setters, serde_bounds};
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{
    Builder, Draft, DraftInput, DraftMember, ErrorType, Format, Member, OwnDerive, Reader, Reading, Spare,
};
use crate::options::{BoundsOption, DraftOptions, Given, read_serde};
use crate::syntax::{Taken, is_as_visible, option_inner, unraw};

pub(super) fn resolve(
    options: &Given<DraftOptions>,
    item: &Source,
    input: &DeriveInput,
    builder: &Builder,
    errors: &mut Errors,
) -> Draft {
    let record = &builder.record;
    let DraftNames { draft: mut signature, start, build, finish } = draft_names::names(options, item, builder, errors);
    let serde_attrs: Vec<_> = signature.attrs.extract_if(.., |attr| attr.path().is_ident("serde")).collect();
    let (mut derives, deserialize) = derives(options, errors);
    let serde_span =
        deserialize.map(|path| last_name(path).span()).or(options.serde_names.as_ref().map(|key| key.span));
    if let (Some(attr), None) = (serde_attrs.first(), serde_span) {
        errors.at(
            attr.path().segments[0].ident.span(),
            "`#[serde(..)]` has no effect here; add `derive(serde::Deserialize)` to the draft",
        );
    }

    let read = serde_span.and_then(|span| {
        let input = DeriveInput { attrs: [&input.attrs[..], &serde_attrs].concat(), ..input.clone() };
        let serde = read_serde(&input, span, errors)?;
        let input = Input { source: item, record, item: &serde, own: serde.variants.first()?, product: Product::Draft };
        let format = input.format(&builder.title);
        let bounds =
            [serde.bound.clone().unwrap_or_default(), serde_bounds::of_record(&input, &format, &builder.facade)];
        let imported = deserialize.and_then(Path::get_ident).cloned();
        Some(DraftInput {
            reading: Reading { span, imported, bounds: bounds.concat() },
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
        let (setters, child) = draft_setters::resolve(member, spare.as_ref(), item, &scope, &builder.facade)?;
        let is_keyed = input
            .as_ref()
            .and_then(|input| input.format.fields[member.index].input.as_ref())
            .is_some_and(|field| !field.place.is_flattened());
        let can_be_cleared =
            is_keyed && (member.is_optional() || (child.is_some() && option_inner(&member.ty).is_some()));
        Some(DraftMember { index: member.index, setters, child, spare, can_be_cleared })
    };
    let members = record.members.iter().filter_map(member).collect();

    let has_generic_child = record.children().next().is_some();
    let mut own_derives = builders_derives(options, item, errors);
    let is_always_clone = builder.generics.params.is_empty()
        && derives.iter().filter_map(own_derive).chain(own_derives.iter().copied()).any(|own| own == OwnDerive::Clone);
    derives.retain(|path| {
        let own = own_derive(path).filter(|own| has_generic_child || (*own == OwnDerive::Debug && input.is_some()));
        own_derives.extend(own);
        own.is_none()
    });
    // A trait's impl for the struct may not name a type that is less visible.
    let is_nestable = matches!(builder.error, ErrorType::Build) && is_as_visible(&signature.vis, &item.vis);
    let (is_only, from_value) = (options.only.is_some(), options.from.is_some());
    Draft {
        signature,
        is_only,
        start,
        build,
        finish,
        derives,
        own_derives,
        is_always_clone,
        input,
        from_value,
        is_nestable,
        assembly,
        members,
    }
}

fn last_name(path: &Path) -> &Ident {
    &path.segments[path.segments.len() - 1].ident
}

/// Those that are left to their own macros, and serde's `Deserialize`.
fn derives<'a>(options: &'a DraftOptions, errors: &mut Errors) -> (Vec<Path>, Option<&'a Path>) {
    let (mut derives, mut deserialize) = (Vec::new(), None);
    for path in options.derive.iter().flat_map(|paths| &paths.value) {
        match last_name(path) {
            // A draft is always `Default`, whatever its type parameters.
            name if name == "Default" => {}
            name if name == "Deserialize" => deserialize = Some(path),
            name if name == "Serialize" => errors.at(
                name.span(),
                "a draft cannot honour the struct's serde attributes when written; serialize the finished value",
            ),
            _ => derives.push(path.clone()),
        }
    }
    (derives, deserialize)
}

/// With `only`, the item's own `derive(..)` is for the draft.
fn builders_derives(options: &DraftOptions, item: &Source, errors: &mut Errors) -> Vec<OwnDerive> {
    let mut derives = Vec::new();
    for list in item.options.derive.iter().filter(|_| options.only.is_some()) {
        for (name, own, derive) in
            [("Clone", OwnDerive::Clone, &list.value.clone), ("Debug", OwnDerive::Debug, &list.debug)]
        {
            let Some(Given { span, value: BoundsOption(bounds) }) = derive else { continue };
            if bounds.is_some() {
                errors.at(*span, "a draft takes no `bounds`; remove them, or implement the trait by hand");
            } else if options.derive.iter().flat_map(|paths| &paths.value).any(|path| last_name(path) == name) {
                errors.at(*span, format!("`{name}` is given twice; remove one"));
            }
            derives.push(own);
        }
    }
    derives
}

fn own_derive(path: &Path) -> Option<OwnDerive> {
    let root = &path.segments[0].ident;
    match last_name(path).to_string().as_str() {
        _ if path.segments.len() > 1 && root != "std" && root != "core" => None,
        "Clone" => Some(OwnDerive::Clone),
        "Debug" => Some(OwnDerive::Debug),
        "PartialEq" => Some(OwnDerive::PartialEq),
        "Eq" => Some(OwnDerive::Eq),
        _ => None,
    }
}

fn origin(builder: &Builder) -> Ident {
    let mut fields = Taken::default();
    builder.record.members.iter().for_each(|member| fields.reserve(&unraw(&member.field)));
    fields.claim("__origin".into(), Span::call_site())
}

fn spare(member: &Member, item: &Source, format: &Format) -> Option<Spare> {
    let field = &format.fields[member.index];
    let is_flattened = field.input.as_ref().is_some_and(|input| input.place.is_flattened());
    let is_written = has_written_default(&item.members[member.index], item);
    match (&field.default, &field.input, member.given_child()) {
        (Some(default), ..) if !is_written && !is_flattened => Some(Spare::Default(default.clone())),
        _ if format.default.is_some() && !is_written && !is_flattened => Some(Spare::OfWhole),
        (_, Some(input), Some(nested)) if matches!(input.reader, Reader::Type) => {
            (!nested.is_collection || (is_flattened && !is_written)).then_some(Spare::EmptyDraft)
        }
        (_, Some(_), None) if is_flattened && !is_written => Some(Spare::NoKeys),
        (_, Some(input), None) if member.fallback().is_none() && asks_type(member, &input.reader) => {
            Some(Spare::MissingKey)
        }
        _ => None,
    }
}
