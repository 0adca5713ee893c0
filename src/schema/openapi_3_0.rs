//! Rewrites exclusive bounds as OpenAPI 3.0 has them.

use serde_json::{Map, Value};

/// Keywords whose values are data, and no schemas.
const DATA: &[&str] = &["const", "default", "enum", "example", "examples"];

/// Keywords whose keys are the user's names, so that `default` is no keyword there.
const NAMES: &[&str] = &[
    "$defs",
    "callbacks",
    "definitions",
    "dependentSchemas",
    "headers",
    "parameters",
    "patternProperties",
    "properties",
    "requestBodies",
    "responses",
    "schemas",
];

pub(super) fn rewrite(value: &mut Value, has_names: bool) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| rewrite(item, false)),
        Value::Object(object) if has_names => {
            object.values_mut().for_each(|value| rewrite(value, false))
        }
        Value::Object(object) => {
            move_bound(object, "exclusiveMinimum", "minimum", |own, other| {
                own >= other
            });
            move_bound(object, "exclusiveMaximum", "maximum", |own, other| {
                own <= other
            });
            for (keyword, value) in object {
                if !DATA.contains(&keyword.as_str()) {
                    rewrite(value, NAMES.contains(&keyword.as_str()));
                }
            }
        }
        _ => {}
    }
}

/// 3.0 has one bound on each side, so the tighter one stays.
fn move_bound(
    schema: &mut Map<alloc::string::String, Value>,
    exclusive: &str,
    inclusive: &str,
    is_tighter: fn(f64, f64) -> bool,
) {
    let Some(own) = schema.get(exclusive).and_then(Value::as_f64) else {
        return;
    };
    let other = schema.get(inclusive).and_then(Value::as_f64);
    if other.is_some_and(|other| !is_tighter(own, other)) {
        schema.remove(exclusive);
    } else if let Some(bound) = schema.insert(exclusive.into(), true.into()) {
        schema.insert(inclusive.into(), bound);
    }
}
