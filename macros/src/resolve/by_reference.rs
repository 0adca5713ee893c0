//! The checks on a value that exists: `validate`, and the hidden one that a parent calls.

use syn::{WherePredicate, parse_quote};

use super::assembly::entry_point::EntryPoint;
use super::assembly::steps;
use crate::model::{
    Assembly, Builder, ByReference, ErrorType, Format, Member, Nested, PathStyle, Recheck, Record,
    Target, Validate,
};
use crate::options::ItemOptions;

/// A struct or a variant, and the names that its members have on each way in that has its own.
pub(super) struct Named<'a> {
    pub(super) builder: &'a Builder,
    pub(super) in_validate: Option<&'a Format>,
    pub(super) in_draft: Option<&'a Format>,
    pub(super) in_input: Option<&'a Format>,
}

/// `bounds` are what the checks may rely on beyond the item's own.
pub(super) fn resolve(
    options: &ItemOptions,
    title: &str,
    error: &ErrorType,
    records: &[Named<'_>],
    mut bounds: Vec<WherePredicate>,
) -> ByReference {
    let mut children = Vec::new();
    for named in records {
        for child in named.builder.record.children() {
            children.push(child.clone());
        }
    }
    let can_be_child = matches!(error, ErrorType::Build)
        && (options.deserialize.is_some() || options.draft.is_some());
    // The two ask different things of a generic child, so one impl cannot serve both then.
    let validates = options.validate.is_some() && can_be_child && children.is_empty();
    let mut by_reference = ByReference::default();
    if options.validate.is_some() {
        let assemblies = (!validates).then(|| for_validate(records, title));
        by_reference.validate = Some(Validate {
            children,
            assemblies,
        });
    }
    if can_be_child {
        let is_checked = records
            .iter()
            .any(|named| has_checks(&named.builder.record));
        let mut assemblies = Vec::new();
        for named in records {
            bounds.append(&mut child_bounds(named, options));
            if is_checked {
                assemblies.push(for_recheck(named, options, title, validates));
            }
        }
        by_reference.recheck = Some(Recheck {
            bounds,
            assemblies: is_checked.then_some(assemblies),
        });
    }
    by_reference
}

fn has_checks(record: &Record) -> bool {
    let is_checked =
        |member: &Member| member.nested.is_some() || member.non_empty_collection().is_some();
    let is_packed = matches!(&record.target, Target::Struct(data) if data.packed.is_some());
    !is_packed
        && (record.is_checked()
            || !record.rules.is_empty()
            || record.members.iter().any(is_checked))
}

/// Only for the generic children of which every way in asks as much already.
fn child_bounds(
    Named {
        builder, in_input, ..
    }: &Named<'_>,
    options: &ItemOptions,
) -> Vec<WherePredicate> {
    let facade = &builder.facade;
    let mut bounds = Vec::new();
    for member in &builder.record.members {
        let Some(Nested {
            generic_child: Some(child),
            ..
        }) = &member.nested
        else {
            continue;
        };
        let is_read_by_type = |format: &Format| {
            format.fields[member.index].input.is_some() && !format.is_read_by_function(member.index)
        };
        if options.deserialize.is_none()
            || (member.given_child().is_some() && in_input.is_some_and(is_read_by_type))
        {
            bounds.push(parse_quote!(#child: #facade::__private::Recheck));
        }
    }
    bounds
}

fn for_validate(records: &[Named<'_>], title: &str) -> Vec<Assembly> {
    let mut assemblies = Vec::new();
    for named in records {
        let entry_point = EntryPoint::Value {
            in_input: named.in_validate.is_some(),
        };
        assemblies.push(steps::fallible(
            &named.builder.record,
            title,
            entry_point,
            named.in_validate,
        ));
    }
    assemblies
}

/// The steps are the same for each way in that may ask, and only the sites differ.
fn for_recheck(named: &Named<'_>, options: &ItemOptions, title: &str, validates: bool) -> Assembly {
    let plan = |way, names: Option<&Format>| {
        let in_input = way != PathStyle::Validate || names.is_some();
        steps::fallible(
            &named.builder.record,
            title,
            EntryPoint::Recheck {
                validates,
                in_input,
            },
            names,
        )
    };
    let mut ways = Vec::new();
    if validates {
        ways.push((PathStyle::Validate, named.in_validate));
    }
    if options.draft.is_some() {
        ways.push((PathStyle::Draft, named.in_draft));
    }
    if options.deserialize.is_some() {
        ways.push((PathStyle::Input, named.in_input));
    }
    let (way, names) = ways.pop().unwrap_or((PathStyle::Validate, None));
    let mut assembly = plan(way, names);
    for &(way, names) in &ways {
        if let (Some(sites), Some(usual)) = (plan(way, names).sites, &assembly.sites)
            && !sites
                .iter()
                .zip(usual)
                .all(|(site, usual)| site.is_like(usual))
        {
            assembly.other_sites.push((way, sites));
        }
    }
    assembly
}
