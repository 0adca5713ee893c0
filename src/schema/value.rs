//! Writes keywords into the schema of one value, whatever shape that has.

use alloc::vec::Vec;
use core::cmp::Ordering;

use serde_json::{Map, Value, json};

use super::keywords::{self, Keyword, Kind};
use crate::__private::description::{CheckTarget, Literal, Member};

/// Whether the limits beside a `$ref` list the types that they allow, which are all. utoipa reads
/// no schema without.
#[derive(Clone, Copy)]
pub(super) enum Types {
    LeftOut,
    Listed,
}

pub(super) fn refine(schema: &mut Value, member: &Member, types: Types) {
    for (reach, violation) in &member.limits {
        let keywords = violation.as_ref().map(keywords::of).unwrap_or_default();
        let non_null = without_null(schema);
        let target = match reach {
            CheckTarget::Whole => Some(non_null),
            CheckTarget::Each if non_null.get("prefixItems").is_none() => non_null.get_mut("items"),
            CheckTarget::EachValue => non_null.get_mut("additionalProperties"),
            CheckTarget::EachKey
                if is(non_null, Kind::Object)
                    && keywords.iter().any(|keyword| keyword.kind == Kind::String) =>
            {
                non_null.as_object_mut().map(|map| {
                    map.entry("propertyNames")
                        .or_insert(json!({ "type": "string" }))
                })
            }
            CheckTarget::Each | CheckTarget::EachKey => None,
        };
        if let Some(target) = target {
            limit(without_null(target), keywords, types);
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

/// The other branch, if it is a choice between one schema and `null`.
fn without_null(schema: &mut Value) -> &mut Value {
    let other = ["anyOf", "oneOf"].into_iter().find_map(|keyword| {
        let [first, second] = &schema[keyword].as_array()?[..] else {
            return None;
        };
        let is_null = |branch: &Value| branch["type"] == "null" || branch["enum"] == json!([null]);
        (is_null(first) != is_null(second)).then_some((keyword, usize::from(is_null(first))))
    });
    match other {
        Some((keyword, index)) => without_null(&mut schema[keyword][index]),
        None => schema,
    }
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
    if schema
        .get("$ref")
        .or(schema["allOf"][0].get("$ref"))
        .is_some()
    {
        // Any other keyword is ignored for a value of another kind.
        keywords.retain(|keyword| keyword.name != "enum");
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
        parts.push(match types {
            Types::LeftOut => json!({}),
            Types::Listed => {
                json!({ "type": ["string", "number", "boolean", "array", "object", "null"] })
            }
        });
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
        // Both must match, and a lookahead says so in one pattern.
        ("pattern", Value::String(new)) => {
            match old.as_str().filter(|old| !old.contains(new.as_str())) {
                Some(old) => {
                    *new = alloc::format!("^(?={new})[\\s\\S]*?(?:{old})");
                    true
                }
                None => false,
            }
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
