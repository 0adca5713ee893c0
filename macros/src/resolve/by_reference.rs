//! The checks on a value that exists: `validate`, and the hidden one that a parent calls.

use syn::{WherePredicate, parse_quote};

use super::assembly::entry_point::EntryPoint;
use super::assembly::steps;
use crate::model::{
    Assembly, Builder, ByReference, ErrorType, Format, Member, PathStyle, Recheck, Record, Site,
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
    let all = || records.iter().map(|named| &named.builder.record);
    let children = Vec::from_iter(all().flat_map(Record::children).cloned());
    let can_be_child = matches!(error, ErrorType::Build)
        && (options.deserialize.is_some() || options.draft.is_some());
    // The two ask different things of a generic child, so one impl cannot serve both then.
    let validates = options.validate.is_some() && can_be_child && children.is_empty();
    let validate = options.validate.as_ref().map(|_| {
        let plan = |Named {
                        builder,
                        in_validate,
                        ..
                    }: &Named<'_>| {
            steps::fallible(
                &builder.record,
                title,
                EntryPoint::Value {
                    in_input: in_validate.is_some(),
                },
                *in_validate,
            )
        };
        Validate {
            children,
            assemblies: (!validates).then(|| records.iter().map(plan).collect()),
        }
    });
    let recheck = can_be_child.then(|| {
        bounds.extend(
            records
                .iter()
                .flat_map(|named| child_bounds(named, options)),
        );
        let plan = |named| assembly(named, options, title, validates);
        Recheck {
            bounds,
            assemblies: all()
                .any(has_checks)
                .then(|| records.iter().map(plan).collect()),
        }
    });
    ByReference { validate, recheck }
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
    let is_read = |member: &&Member| {
        let is_read_by_type = |format: &Format| {
            format.fields[member.index].input.is_some() && !format.is_read_by_function(member.index)
        };
        options.deserialize.is_none()
            || (member.given_child().is_some() && in_input.is_some_and(is_read_by_type))
    };
    let children = builder.record.members.iter().filter(is_read);
    let children = children.filter_map(|member| member.nested.as_ref()?.generic_child.as_ref());
    children
        .map(|child| parse_quote!(#child: #facade::__private::Recheck))
        .collect()
}

/// The steps are the same for each way in that may ask, and only the sites differ.
fn assembly(named: &Named<'_>, options: &ItemOptions, title: &str, validates: bool) -> Assembly {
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
    ways.extend(validates.then_some((PathStyle::Validate, named.in_validate)));
    ways.extend(
        options
            .draft
            .as_ref()
            .map(|_| (PathStyle::Draft, named.in_draft)),
    );
    ways.extend(
        options
            .deserialize
            .as_ref()
            .map(|_| (PathStyle::Input, named.in_input)),
    );
    let (way, names) = ways.pop().unwrap_or((PathStyle::Validate, None));
    let mut assembly = plan(way, names);
    let differs = |sites: &Vec<Site>| {
        !sites
            .iter()
            .zip(assembly.sites.iter().flatten())
            .all(|(a, b)| a.is_like(b))
    };
    let others = ways
        .into_iter()
        .filter_map(|(way, names)| Some((way, plan(way, names).sites.filter(differs)?)));
    assembly.other_sites = others.collect();
    assembly
}
