//! Says in a user's words what serde's visitors say that they expect.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Formatter};

use serde::de::Expected;

pub(super) const OBJECT: &str = "an object";
pub(super) const VARIANT: &str = "a string, or an object with one key";

macro_rules! limits {
    ($name:expr, $($integer:ident)*) => {
        match $name {
            $(stringify!($integer) => Some(($integer::MIN as i128, $integer::MAX as u128)),)*
            _ => None,
        }
    };
}

/// Prints what a list must be, with its length if that is fixed.
pub(super) struct ListOf(pub(super) Option<usize>);

impl Display for ListOf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            None => f.write_str("a list"),
            Some(1) => f.write_str("a list of 1 item"),
            Some(length) => write!(f, "a list of {length} items"),
        }
    }
}

/// `None` unless the text is one of serde's own.
pub(super) fn reworded(expecting: &str) -> Option<String> {
    let integer = expecting.strip_prefix("a nonzero ");
    if let Some((min, max)) =
        limits!(integer.unwrap_or(expecting), u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
    {
        return Some(match (integer, min) {
            (None, _) => format!("an integer from {min} to {max}"),
            (Some(_), 0) => format!("an integer from 1 to {max}"),
            (Some(_), _) => format!("an integer from {min} to {max}, other than 0"),
        });
    }
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| expecting.starts_with(prefix));
    if starts(&["a tuple of size ", "an array of length "]) {
        return Some(ListOf(Some(expecting.rsplit(' ').next()?.parse().ok()?)).to_string());
    }
    Some(String::from(match expecting {
        "f32" | "f64" => "a number",
        "a boolean" => "a boolean",
        "a character" => "a string of one character",
        "a string" | "path string" | "variant identifier" => "a string",
        "a borrowed string" => "a string without escapes",
        "a sequence" => "a list",
        "a map" => OBJECT,
        "unit" => "null",
        "string or map" | "map with a single key" => VARIANT,
        _ if starts(&[
            "struct ",
            "internally tagged enum ",
            "adjacently tagged enum ",
        ]) =>
        {
            OBJECT
        }
        _ if starts(&["unit struct ", "unit variant"]) => "null",
        _ => return None,
    }))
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
