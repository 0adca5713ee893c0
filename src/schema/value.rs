//! Writes keywords into the schema of one value, whatever shape that has.

use alloc::vec::Vec;
use core::cmp::Ordering;

use serde_json::{Map, Value, json};

use super::keywords::{self, Keyword, Kind};
use crate::__private::description::{CheckTarget, Limit, Literal, Member};

/// Whether the limits beside a `$ref` list the types that they allow, which are all. utoipa reads
/// no schema without.
#[derive(Clone, Copy)]
pub(super) enum Types {
    LeftOut,
    Listed,
}

impl Types {
    fn empty_schema(self) -> Value {
        match self {
            Self::LeftOut => json!({}),
            Self::Listed => {
                json!({ "type": ["string", "number", "boolean", "array", "object", "null"] })
            }
        }
    }
}

pub(super) fn refine(schema: &mut Value, member: &Member, types: Types) {
    for (reach, limit) in &member.limits {
        if let Some(limit) = limit {
            apply(without_null(schema), reach, limit, types);
        }
    }
    let default = member.default.as_ref().and_then(|literal| match literal {
        Literal::Text(text) => Some(Value::from(*text)),
        Literal::Json(text) => serde_json::from_str(text).ok(),
    });
    if let Some(default) =
        default.filter(|default| Kind::of(default).is_some_and(|kind| is(schema, kind)))
    {
        schema["default"] = default;
    }
}

fn apply(schema: &mut Value, reach: &CheckTarget, asked: &Limit, types: Types) {
    let mut keywords = keywords::of(asked);
    let mut targets = Vec::new();
    match reach {
        CheckTarget::Whole => targets.push(schema),
        CheckTarget::Each if is_reference(schema) => {
            keywords.retain(Keyword::suits_any_kind);
            if let Some(object) = schema.as_object_mut().filter(|_| !keywords.is_empty()) {
                let items = &mut beside_reference(object, types)["items"];
                if items.is_null() {
                    *items = types.empty_schema();
                }
                keywords
                    .into_iter()
                    .for_each(|keyword| tighten(items, keyword));
            }
            return;
        }
        CheckTarget::Each if schema.get("prefixItems").is_none() => {
            targets.extend(schema.get_mut("items"))
        }
        CheckTarget::EachValue => targets = map_values(schema, ListedKeys::AreTheMaps),
        CheckTarget::EachKey
            if is(schema, Kind::Object)
                && keywords.iter().any(|keyword| keyword.kind == Kind::String) =>
        {
            let names = schema.as_object_mut().map(|map| map.entry("propertyNames"));
            targets.extend(names.map(|names| names.or_insert(json!({ "type": "string" }))));
        }
        CheckTarget::Each | CheckTarget::EachKey => {}
    }
    for target in targets {
        limit(without_null(target), keywords.clone(), types);
    }
}

/// Whose keys an object lists under `properties`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ListedKeys {
    /// A map lists its keys if they are an enum's.
    AreTheMaps,
    /// The map may be flattened into a struct.
    MayBeMembers,
}

/// The schemas for the values of a map. Its keys have a pattern if they are numbers.
pub(super) fn map_values(map: &mut Value, listed: ListedKeys) -> Vec<&mut Value> {
    let mut found = Vec::new();
    for (keyword, value) in map.as_object_mut().into_iter().flatten() {
        match (keyword.as_str(), value) {
            ("properties", _) if listed == ListedKeys::MayBeMembers => {}
            ("properties" | "patternProperties", Value::Object(all)) => {
                found.extend(all.values_mut())
            }
            ("additionalProperties", value) => found.push(value),
            _ => {}
        }
    }
    found
}

/// The other branch, if it is a choice between one schema and `null`.
pub(super) fn without_null(schema: &mut Value) -> &mut Value {
    match other_than_null(schema) {
        Some((keyword, index)) => without_null(&mut schema[keyword][index]),
        None => schema,
    }
}

pub(super) fn has_null_branch(schema: &Value) -> bool {
    other_than_null(schema).is_some()
}

/// The keyword and the index of the branch that is not for `null`.
fn other_than_null(schema: &Value) -> Option<(&'static str, usize)> {
    ["anyOf", "oneOf"].into_iter().find_map(|keyword| {
        let [first, second] = &schema[keyword].as_array()?[..] else {
            return None;
        };
        let is_null = |branch: &Value| branch["type"] == "null" || branch["enum"] == json!([null]);
        (is_null(first) != is_null(second)).then_some((keyword, usize::from(is_null(first))))
    })
}

fn is_reference(schema: &Value) -> bool {
    schema
        .get("$ref")
        .or(schema["allOf"][0].get("$ref"))
        .is_some()
}

fn types(schema: &Value) -> impl Iterator<Item = &str> {
    let listed = schema["type"].as_array().into_iter().flatten();
    listed.chain([&schema["type"]]).filter_map(Value::as_str)
}

/// Whether the schema is for this kind of value alone, or for `null` too.
fn is(schema: &Value, kind: Kind) -> bool {
    let mut types = types(schema).filter(|name| *name != "null").peekable();
    types.peek().is_some() && types.all(|name| kind.names().contains(&name))
}

fn limit(schema: &mut Value, mut keywords: Vec<Keyword>, listing: Types) {
    if is_reference(schema) {
        keywords.retain(Keyword::suits_any_kind);
        if let Some(object) = schema.as_object_mut().filter(|_| !keywords.is_empty()) {
            let limits = beside_reference(object, listing);
            for keyword in keywords {
                tighten(limits, keyword);
            }
        }
        return;
    }
    keywords.retain(|keyword| is(schema, keyword.kind));
    let is_nullable = types(schema).any(|name| name == "null") || schema["nullable"] == true;
    for mut keyword in keywords {
        if let (Value::Array(allowed), true) = (&mut keyword.value, is_nullable) {
            allowed.push(Value::Null);
        }
        tighten(schema, keyword);
    }
}

/// The schema for the limits, in an `allOf` after the reference. utoipa drops what stands beside a
/// `$ref`.
fn beside_reference(object: &mut Map<alloc::string::String, Value>, types: Types) -> &mut Value {
    let reference = object
        .remove("$ref")
        .map(|target| json!({ "$ref": target }));
    let all = object.entry("allOf").or_insert(json!([]));
    let mut parts = all.as_array_mut().map(core::mem::take).unwrap_or_default();
    parts.splice(..0, reference);
    if parts
        .last()
        .is_none_or(|last| last.get("$ref").is_some() || !last.is_object())
    {
        parts.push(types.empty_schema());
    }
    let last = parts.len() - 1;
    *all = parts.into();
    &mut all[last]
}

fn tighten(
    schema: &mut Value,
    Keyword {
        name, mut value, ..
    }: Keyword,
) {
    let Some(old) = schema.get(name).filter(|old| **old != false) else {
        return schema[name] = value;
    };
    let is_tighter = match (name, &mut value) {
        ("enum", Value::Array(allowed)) => {
            let is_same =
                |new: &Value, old: &Value| new == old || compare(new, old) == Some(Ordering::Equal);
            allowed.retain(|new| {
                old.as_array()
                    .into_iter()
                    .flatten()
                    .any(|old| is_same(new, old))
            });
            true
        }
        // Both must match, and a schema has room for one.
        ("pattern", new) if new != old => {
            let part = json!({ "pattern": new });
            let mut parts = schema["allOf"].as_array().cloned().unwrap_or_default();
            if !parts.contains(&part) {
                parts.push(part);
            }
            return schema["allOf"] = parts.into();
        }
        _ => {
            compare(&value, old)
                == Some(if name.starts_with("max") || name == "exclusiveMaximum" {
                    Ordering::Less
                } else {
                    Ordering::Greater
                })
        }
    };
    if is_tighter {
        schema[name] = value;
    }
}

fn compare(first: &Value, second: &Value) -> Option<Ordering> {
    match (first.as_number()?.as_i128(), second.as_number()?.as_i128()) {
        (Some(first), Some(second)) => Some(first.cmp(&second)),
        _ => first.as_f64()?.partial_cmp(&second.as_f64()?),
    }
}
