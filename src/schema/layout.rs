//! Finds the schema of a variant and of its members, and says which members are required.

use alloc::vec::Vec;

use serde_json::Value;

use super::value::{self, Types};
use crate::__private::description::{Location, Member, Record, Variant};

pub(super) fn refine_records(schema: &mut Value, records: &[Record], types: Types) {
    for Record { variant, members } in records {
        if let Some(record) = record(schema, variant) {
            refine_members(record, members, types);
        }
    }
}

pub(super) fn record<'a>(schema: &'a mut Value, variant: &Variant) -> Option<&'a mut Value> {
    let tagged = |schema: &'a mut Value, tag: &str, name: &str| {
        let is_named = |tag: &Value| {
            tag["const"] == name || tag["enum"].as_array().is_some_and(|names| *names == [name])
        };
        branches(schema)?
            .iter_mut()
            .find_map(|branch| is_named(property(branch, tag)?).then_some(branch))
    };
    match *variant {
        Variant::None => Some(schema),
        Variant::External(name) => {
            let is_variant = |branch: &&mut Value| {
                branch["required"]
                    .as_array()
                    .is_some_and(|keys| *keys == [name])
            };
            branches(schema)?
                .iter_mut()
                .filter(is_variant)
                .find_map(|branch| property(branch, name))
        }
        Variant::Internal { tag, name } => tagged(schema, tag, name),
        Variant::Adjacent { tag, name, content } => property(tagged(schema, tag, name)?, content),
        Variant::Untagged {
            index,
            of,
            tag,
            tagged,
        } => {
            let branches = branches(schema)?.iter_mut();
            let untagged =
                Vec::from_iter(branches.filter(|branch| !names_variant(branch, tag, tagged)));
            // If the schema leaves a variant out, nothing says which.
            (untagged.len() == of).then(|| untagged.into_iter().nth(index))?
        }
    }
}

/// Whether the branch is for variants with a tag. `tag` is its key, unless it is external.
fn names_variant(branch: &Value, tag: Option<&str>, names: &[&str]) -> bool {
    let is_name = |name: &Value| names.iter().any(|known| name == known);
    let lists_names = |list: &Value| {
        list.as_array()
            .is_some_and(|list| list.first().is_some_and(is_name))
    };
    let is_tag = |schema: &Value| is_name(&schema["const"]) || lists_names(&schema["enum"]);
    let is_own = match tag {
        Some(tag) => is_tag(&branch["properties"][tag]),
        None => is_tag(branch) || lists_names(&branch["required"]),
    };
    let mut parts = branch["allOf"].as_array().into_iter().flatten();
    is_own || parts.any(|part| names_variant(part, tag, names))
}

/// A default can let an input fit two variants of an untagged enum, which a `oneOf` would refuse.
pub(super) fn allow_several_branches(schema: &mut Value) {
    if let Some(object) = schema
        .as_object_mut()
        .filter(|object| !object.contains_key("anyOf"))
        && let Some(branches) = object.remove("oneOf")
    {
        object.insert("anyOf".into(), branches);
    }
}

/// The schemas in its `allOf`.
pub(super) fn parts(schema: &mut Value) -> impl Iterator<Item = &mut Value> {
    schema
        .get_mut("allOf")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
}

/// The schemas for the items of a list.
pub(super) fn items(list: &mut Value) -> Vec<&mut Value> {
    let mut found = Vec::new();
    for (keyword, value) in list.as_object_mut().into_iter().flatten() {
        match (keyword.as_str(), value) {
            ("items" | "prefixItems", Value::Array(items)) => found.extend(items),
            ("items", item) => found.push(item),
            _ => {}
        }
    }
    found
}

fn branches(schema: &mut Value) -> Option<&mut [Value]> {
    let (_, list) = schema
        .as_object_mut()?
        .iter_mut()
        .find(|(keyword, _)| ["oneOf", "anyOf"].contains(&keyword.as_str()))?;
    Some(list.as_array_mut()?)
}

/// The schema, or the part of its `allOf`, that has this property.
fn owner<'a>(schema: &'a mut Value, key: &str) -> Option<&'a mut Value> {
    if schema["properties"].get(key).is_some() {
        return Some(schema);
    }
    parts(schema).find_map(|part| owner(part, key))
}

pub(super) fn property<'a>(schema: &'a mut Value, key: &str) -> Option<&'a mut Value> {
    Some(&mut owner(schema, key)?["properties"][key])
}

fn refine_members(record: &mut Value, members: &[Member], types: Types) {
    for member in members {
        let found = match member.location {
            Location::Key(key) => owner(record, key).map(|owner| {
                if let Some(is_required) = member.is_required
                    && !(is_required && member.may_be_unwritten)
                {
                    set_required(owner, key, is_required);
                }
                &mut owner["properties"][key]
            }),
            Location::Position(position) => {
                positions(record, members.len()).map(|all| &mut all[position])
            }
            Location::Whole => Some(&mut *record),
            Location::Flattened => None,
        };
        if let Some(found) = found {
            value::refine(found, member, types);
        }
    }
    if matches!(
        members,
        [
            Member {
                location: Location::Position(_),
                ..
            },
            ..
        ]
    ) && positions(record, members.len()).is_some()
    {
        record["minItems"] = members
            .iter()
            .take_while(|member| member.is_required != Some(false))
            .count()
            .into();
    }
}

pub(super) fn positions(tuple: &mut Value, count: usize) -> Option<&mut [Value]> {
    let keyword = if tuple["prefixItems"].is_array() {
        "prefixItems"
    } else {
        "items"
    };
    Some(
        tuple
            .get_mut(keyword)?
            .as_array_mut()
            .filter(|all| all.len() == count)?,
    )
}

fn set_required(object: &mut Value, key: &str, is_required: bool) {
    let mut keys = object["required"].as_array().cloned().unwrap_or_default();
    match (keys.iter().position(|found| found == key), is_required) {
        (None, true) => keys.push(key.into()),
        (Some(index), false) => drop(keys.remove(index)),
        _ => return,
    }
    match object.as_object_mut() {
        Some(object) if keys.is_empty() => drop(object.remove("required")),
        _ => object["required"] = keys.into(),
    }
}
