//! The keywords for each standard check.

use alloc::format;
use alloc::vec::Vec;

use serde_json::Value;

use super::pattern::is_javascript_too;
use crate::Violation;

pub(super) struct Keyword {
    pub(super) name: &'static str,
    pub(super) value: Value,
    /// The kind of value that it is about.
    pub(super) kind: Kind,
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
pub(super) fn of(violation: &Violation) -> Vec<Keyword> {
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
                    one(Kind::Number, name, json(param).filter(Value::is_number))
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
        "email" => one(Kind::String, "format", Some("email".into())),
        "pattern" => json("pattern").and_then(|pattern| {
            let pattern = pattern
                .as_str()
                .filter(|pattern| is_javascript_too(pattern))?;
            one(
                Kind::String,
                "pattern",
                Some(format!("^(?:{pattern})$").into()),
            )
        }),
        "one_of" => violation.param("allowed").and_then(|allowed| {
            let allowed: Value = serde_json::from_str(&format!("[{allowed}]")).ok()?;
            one(Kind::of(&allowed[0])?, "enum", Some(allowed))
        }),
        _ => None,
    };
    keyword.into_iter().collect()
}
