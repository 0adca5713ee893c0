//! The keywords for each standard check.

use alloc::format;
use alloc::vec::Vec;

use serde_json::Value;

use super::pattern::is_javascript_too;
use crate::__private::description::Limit;

#[derive(Clone)]
pub(super) struct Keyword {
    pub(super) name: &'static str,
    pub(super) value: Value,
    /// The kind of value that it is about.
    pub(super) kind: Kind,
}

impl Keyword {
    /// Whether a validator ignores it for a value of another kind.
    pub(super) fn suits_any_kind(&self) -> bool {
        self.name != "enum"
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Number,
    String,
    Bool,
    Array,
    Object,
}

impl Kind {
    /// `None` unless it is a scalar.
    pub(super) fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Number(_) => Some(Self::Number),
            Value::String(_) => Some(Self::String),
            Value::Bool(_) => Some(Self::Bool),
            _ => None,
        }
    }

    pub(super) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Number => &["number", "integer"],
            Self::String => &["string"],
            Self::Bool => &["boolean"],
            Self::Array => &["array"],
            Self::Object => &["object"],
        }
    }
}

const CHARACTERS: (Kind, [&str; 2]) = (Kind::String, ["minLength", "maxLength"]);
const ITEMS: (Kind, [&str; 2]) = (Kind::Array, ["minItems", "maxItems"]);
const ENTRIES: (Kind, [&str; 2]) = (Kind::Object, ["minProperties", "maxProperties"]);

/// A param is `Debug` text, so only one that is JSON too can be used.
pub(super) fn of(
    &Limit {
        ref violation,
        is_f32,
    }: &Limit,
) -> Vec<Keyword> {
    let json = |name| serde_json::from_str::<Value>(violation.param(name)?).ok();
    let count = |name| json(name)?.as_u64();
    let one = |kind, name, value: Option<Value>| value.map(|value| Keyword { name, value, kind });
    let lengths = |units: &[(Kind, [&'static str; 2])], min: Option<u64>, max: Option<u64>| {
        let both = |&(kind, [least, most]): &(Kind, [&'static str; 2])| {
            [
                one(kind, least, min.filter(|min| *min > 0).map(Value::from)),
                one(kind, most, max.map(Value::from)),
            ]
        };
        units.iter().flat_map(both).flatten().collect()
    };
    let keyword = match violation.code() {
        "range" => {
            let bounds = [
                ("min", "minimum"),
                ("max", "maximum"),
                ("exclusive_min", "exclusiveMinimum"),
                ("exclusive_max", "exclusiveMaximum"),
            ];
            return bounds
                .into_iter()
                .filter_map(|(param, name)| {
                    let written = spellings(violation.param(param)?, is_f32);
                    let outermost = if param.ends_with("min") {
                        written.first()
                    } else {
                        written.last()
                    };
                    one(Kind::Number, name, outermost.cloned())
                })
                .collect();
        }
        "chars" => return lengths(&[CHARACTERS], count("min"), count("max")),
        // A character has from one to four bytes.
        "bytes" => {
            return lengths(
                &[CHARACTERS],
                count("min").map(|min| min.div_ceil(4)),
                count("max"),
            );
        }
        "len" => return lengths(&[ITEMS, ENTRIES], count("min"), count("max")),
        "not_empty" => return lengths(&[CHARACTERS, ITEMS, ENTRIES], Some(1), None),
        "unique" => one(Kind::Array, "uniqueItems", Some(true.into())),
        "not_blank" => return lengths(&[CHARACTERS], Some(1), None),
        "email" => one(Kind::String, "format", Some("email".into())),
        "url" | "http_url" => one(Kind::String, "format", Some("uri".into())),
        code @ ("pattern" | "matches") => json("pattern").and_then(|pattern| {
            let pattern = pattern
                .as_str()
                .filter(|pattern| is_javascript_too(pattern))?;
            let pattern = if code == "pattern" {
                format!("^(?:{pattern})$")
            } else {
                pattern.into()
            };
            one(Kind::String, "pattern", Some(pattern.into()))
        }),
        "one_of" => violation.param("allowed").and_then(|texts| {
            let mut allowed: Value = serde_json::from_str(&format!("[{texts}]")).ok()?;
            if is_f32 {
                allowed = texts
                    .split(", ")
                    .flat_map(|text| spellings(text, true))
                    .collect();
            }
            one(Kind::of(&allowed[0])?, "enum", Some(allowed))
        }),
        _ => None,
    };
    keyword.into_iter().collect()
}

/// The numbers that stand for a bound in JSON, lowest first. There is none if JSON cannot hold it.
///
/// An `f32` such as 0.1 has two: that, and the `f64` that is exactly equal to the `f32`.
fn spellings(bound: &str, is_f32: bool) -> Vec<Value> {
    let Ok(number @ Value::Number(_)) = serde_json::from_str(bound) else {
        return Vec::new();
    };
    if !bound.contains(['.', 'e']) {
        return Vec::from_iter((number.is_i64() || number.is_u64()).then_some(number));
    }
    let mut floats = Vec::from_iter(bound.parse::<f64>());
    if is_f32 {
        floats.extend(bound.parse::<f32>().map(f64::from));
    }
    floats.sort_by(f64::total_cmp);
    floats.dedup();
    floats.into_iter().map(Value::from).collect()
}
