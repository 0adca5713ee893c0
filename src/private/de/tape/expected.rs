//! Says in a user's words what serde's visitors say that they expect.

use alloc::format;
use alloc::string::ToString;
use core::fmt::{self, Display, Formatter};

use serde::de::Expected;

use crate::Violation;

/// What a value of the wrong type must be.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    String,
    Character,
    StringWithoutEscapes,
    /// An integer whose limits are not known.
    AnyInteger,
    Integer {
        min: i128,
        max: u128,
        excludes_zero: bool,
    },
    Number,
    Boolean,
    Null,
    Object,
    /// The length is that of a tuple or an array.
    List(Option<usize>),
    /// The variant of an enum with an external tag.
    Variant,
    /// Something that is not known to be one of JSON's types.
    Other(&'a str),
}

macro_rules! limits {
    ($name:expr, $($integer:ident)*) => {
        match $name {
            $(stringify!($integer) => Some(($integer::MIN as i128, $integer::MAX as u128)),)*
            _ => None,
        }
    };
}

impl Wanted<'_> {
    /// What a visitor means by these words. `None` unless they are serde's own.
    pub(super) fn from_serde(expecting: &str) -> Option<Self> {
        let nonzero = expecting.strip_prefix("a nonzero ");
        if let Some((min, max)) = limits!(nonzero.unwrap_or(expecting), u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
        {
            return Some(Self::Integer {
                min: if nonzero.is_some() && min == 0 {
                    1
                } else {
                    min
                },
                max,
                excludes_zero: nonzero.is_some() && min < 0,
            });
        }
        let starts =
            |prefixes: &[&str]| prefixes.iter().any(|prefix| expecting.starts_with(prefix));
        Some(match expecting {
            "f32" | "f64" => Self::Number,
            "a boolean" => Self::Boolean,
            "a character" => Self::Character,
            "a string" | "path string" | "variant identifier" => Self::String,
            "a borrowed string" => Self::StringWithoutEscapes,
            "a sequence" => Self::List(None),
            "a map" => Self::Object,
            "unit" => Self::Null,
            "string or map" | "map with a single key" => Self::Variant,
            _ if starts(&["a tuple of size ", "an array of length "]) => {
                Self::List(Some(expecting.rsplit(' ').next()?.parse().ok()?))
            }
            _ if starts(&[
                "struct ",
                "internally tagged enum ",
                "adjacently tagged enum ",
            ]) =>
            {
                Self::Object
            }
            _ if starts(&["unit struct ", "unit variant"]) => Self::Null,
            _ => return None,
        })
    }

    pub(super) fn violation(&self) -> Violation {
        let violation =
            Violation::new("type", format!("must be {self}")).with_param("expected", self);
        let Some(name) = self.json_type() else {
            return violation;
        };
        let violation = violation.with_param("type", name);
        match self {
            Self::Integer { min, max, .. } => {
                violation.with_param("min", min).with_param("max", max)
            }
            Self::List(Some(length)) => violation.with_param("len", length),
            _ => violation,
        }
    }

    fn json_type(&self) -> Option<&'static str> {
        Some(match self {
            Self::String | Self::Character | Self::StringWithoutEscapes => "string",
            Self::AnyInteger | Self::Integer { .. } => "integer",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::Null => "null",
            Self::Object => "object",
            Self::List(_) => "array",
            Self::Variant | Self::Other(_) => return None,
        })
    }
}

impl Display for Wanted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let words = match self {
            Self::String => "a string",
            Self::Character => "a string of one character",
            Self::StringWithoutEscapes => "a string without escapes",
            Self::AnyInteger => "an integer",
            Self::Integer {
                min,
                max,
                excludes_zero,
            } => {
                write!(f, "an integer from {min} to {max}")?;
                if *excludes_zero { ", other than 0" } else { "" }
            }
            Self::Number => "a number",
            Self::Boolean => "a boolean",
            Self::Null => "null",
            Self::Object => "an object",
            Self::List(None) => "a list",
            Self::List(Some(1)) => "a list of 1 item",
            Self::List(Some(length)) => return write!(f, "a list of {length} items"),
            Self::Variant => "a string, or an object with one key",
            Self::Other(words) => words,
        };
        f.write_str(words)
    }
}

/// Whether a visitor that asks for anything knows no YAML tags, and should get a map of one entry
/// in place of one.
///
/// serde's buffer may be read as a struct later. A map around a mapping would hide that mapping's
/// keys from it.
pub(super) fn takes_tag_as_map(visitor: &dyn Expected, content_is_map: bool) -> bool {
    match &*visitor.to_string() {
        "any valid JSON value" | "any valid TOML value" => true,
        "any value" => !content_is_map,
        _ => false,
    }
}
