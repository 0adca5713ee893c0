//! Finds the schema of a variant and of its members, and says which members are required.

use serde_json::Value;

use super::value::{self, Types};
use crate::__private::description::{Location, Member, Variant};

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
        Variant::Untagged { from_end, of } => branches(schema)
            .filter(|all| of.is_none_or(|count| count == all.len()))?
            .iter_mut()
            .nth_back(from_end),
    }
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
    schema
        .get_mut("allOf")?
        .as_array_mut()?
        .iter_mut()
        .find_map(|part| owner(part, key))
}

fn property<'a>(schema: &'a mut Value, key: &str) -> Option<&'a mut Value> {
    Some(&mut owner(schema, key)?["properties"][key])
}

pub(super) fn refine_members(record: &mut Value, members: &[Member], types: Types) {
    for member in members {
        let found = match member.location {
            Location::Key(key) => owner(record, key).map(|owner| {
                if let Some(is_required) = member.is_required {
                    set_required(owner, key, is_required);
                }
                &mut owner["properties"][key]
            }),
            Location::Position(position) => {
                positions(record, members.len()).map(|all| &mut all[position])
            }
            Location::Whole => Some(&mut *record),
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

fn positions(tuple: &mut Value, count: usize) -> Option<&mut [Value]> {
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
