//! What a client is told: no source of a check, and enough to say it in another language.

use std::num::{NonZeroI8, NonZeroU8};

use serde::Deserialize;
use surebuild::check::*;
use surebuild::{BuildError, Builder, FullyChecked, Violation};

use super::listed;
use crate::support::json;

#[derive(Builder, Debug)]
#[builder(deserialize)]
struct Coupon {
    #[invariant(|code| code == "STAFF-50")]
    code: String,
}

#[derive(Deserialize, Debug)]
#[serde(try_from = "String")]
struct Converted;

impl TryFrom<String> for Converted {
    type Error = BuildError;

    fn try_from(code: String) -> Result<Self, BuildError> {
        Coupon::builder().code(code).build().map(|_| Self)
    }
}

#[test]
fn a_redacted_error_holds_no_source() {
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    #[allow(dead_code)]
    struct Order {
        child: Coupon,
        converted: Converted,
        #[invariant(|code: &str| Coupon::builder().code(code.into()).build().map(drop))]
        built: String,
        #[invariant(|n| *n == 7, code = "lucky")]
        coded: u8,
        #[invariant(|n| *n == 7, message = "must be lucky")]
        worded: u8,
        #[invariant(range(1..))]
        standard: u8,
    }
    let text = r#"{"child": {"code": ""}, "converted": "", "built": "", "coded": 0, "worded": 0, "standard": 0}"#;
    let error = json::<FullyChecked<Order>>(text).0.unwrap_err();
    assert_eq!(error.to_string().matches("STAFF-50").count(), 3);
    let error = error.redacted();
    assert_eq!(error.violations().last().unwrap().param("min"), Some("1"));
    assert_eq!(
        listed::<()>(Err(error)),
        [
            "/child/code invariant: is not valid",
            "/converted parse: is not valid",
            "/built invariant: is not valid",
            "/coded lucky: is not valid",
            "/worded invariant: must be lucky",
            "/standard range: must be at least 1",
        ]
    );
}

/// It reads only the code and the params.
fn in_german(violation: &Violation) -> String {
    let param = |name| {
        violation
            .param(name)
            .unwrap_or_else(|| panic!("{violation:?} lacks {name}"))
    };
    let mut limits = String::new();
    for (name, words) in [
        ("min", "ab"),
        ("exclusive_min", "über"),
        ("max", "bis"),
        ("exclusive_max", "unter"),
        ("len", "genau"),
    ] {
        if let Some(limit) = violation.param(name) {
            limits += &format!(" {words} {limit}");
        }
    }
    let subject = match violation.code() {
        "type" => match param("type") {
            "string" => "Text",
            "integer" => "ganze Zahl",
            "number" => "Zahl",
            "boolean" => "ja oder nein",
            "array" => "Liste",
            "object" => "Objekt",
            "null" => "nichts",
            other => panic!("{other} is no type"),
        },
        "range" => "Wert",
        "finite" => "endlich",
        "not_empty" => "nicht leer",
        "not_blank" => "nicht nur Leerraum",
        "len" => "Einträge",
        "chars" => "Zeichen",
        "bytes" => "Bytes",
        "unique" => "ohne Doppelte",
        "email" => "E-Mail-Adresse",
        "url" => "URL",
        "http_url" => "Webadresse",
        "required" => "fehlt",
        "unknown" => "unbekannt",
        "duplicate" => "doppelt",
        "invariant" | "parse" => "ungültig",
        "one_of" => return format!("eins von {}", param("allowed")),
        "pattern" | "matches" => return format!("Muster {}", param("pattern")),
        "exactly_one" => return format!("genau eins von {}", param("members")),
        "at_least_one" => return format!("mindestens eins von {}", param("members")),
        "at_most_one" => return format!("höchstens eins von {}", param("members")),
        "requires" => return param("members").replace(", ", " braucht "),
        other => panic!("{other} has no translation"),
    };
    format!("{subject}{limits}")
}

/// Each row is a member, its input, and what the client is told.
macro_rules! translates {
    ($($(#[$attr:meta])* $member:ident: $ty:ty = $input:literal => $german:literal,)*) => {{
        #[derive(Builder, Debug)]
        #[builder(skip, deserialize)]
        #[allow(dead_code)]
        struct All { $($(#[$attr])* $member: $ty,)* }

        let text = concat!($(stringify!($member), ": ", $input, "\n",)*);
        let error = serde_norway::from_str::<FullyChecked<All>>(text).unwrap().0.unwrap_err();
        assert_eq!(Vec::from_iter(error.violations().map(in_german)), [$($german),*]);
    }};
}

#[test]
fn wrong_types_can_be_translated() {
    translates! {
        a: String = "1" => "Text",
        b: char = "ab" => "Text",
        c: i8 = "x" => "ganze Zahl ab -128 bis 127",
        d: NonZeroU8 = "0" => "ganze Zahl ab 1 bis 255",
        e: NonZeroI8 = "0" => "ganze Zahl ab -128 bis 127",
        f: f32 = "x" => "Zahl",
        g: bool = "1" => "ja oder nein",
        h: Vec<u8> = "1" => "Liste",
        i: [u8; 2] = "[1]" => "Liste genau 2",
        j: (u8,) = "[1, 2]" => "Liste genau 1",
        k: Coupon = "1" => "Objekt",
        l: () = "1" => "nichts",
        m: Coupon = "{}" => "fehlt",
        n: Coupon = "{code: a, code: b}" => "doppelt",
        o: Converted = "a" => "ungültig",
    }
}

#[test]
fn standard_checks_can_be_translated() {
    translates! {
        #[invariant(range(1..5))] a: u8 = "0" => "Wert ab 1 unter 5",
        #[invariant(greater_than(0))] b: u8 = "0" => "Wert über 0",
        #[invariant(finite())] c: f32 = ".inf" => "endlich",
        #[invariant(not_empty())] d: String = "''" => "nicht leer",
        #[invariant(not_blank())] e: String = "' '" => "nicht nur Leerraum",
        #[invariant(len(1..))] f: Vec<u8> = "[]" => "Einträge ab 1",
        #[invariant(chars(..=1))] g: String = "ab" => "Zeichen bis 1",
        #[invariant(bytes(3..))] h: String = "ab" => "Bytes ab 3",
        #[invariant(unique())] i: Vec<u8> = "[1, 1]" => "ohne Doppelte",
        #[invariant(email())] j: String = "a" => "E-Mail-Adresse",
        #[invariant(one_of([1, 2]))] k: u8 = "0" => "eins von 1, 2",
        #[invariant(|_| false)] l: u8 = "0" => "ungültig",
    }
    #[cfg(all(feature = "regex", feature = "url"))]
    translates! {
        #[invariant(pattern!("b"))] a: String = "a" => "Muster \"b\"",
        #[invariant(matches(&regex::Regex::new("b").unwrap()))] b: String = "a" => "Muster \"b\"",
        #[invariant(url())] c: String = "a" => "URL",
        #[invariant(http_url())] d: String = "a" => "Webadresse",
    }
}

#[test]
fn rules_can_be_translated_with_the_names_of_the_input() {
    #[derive(Builder, Debug)]
    #[builder(deserialize, exactly_one(a, b), at_least_one(a, b), at_most_one(c, d))]
    #[serde(rename_all = "UPPERCASE", deny_unknown_fields)]
    #[allow(dead_code)]
    struct Ruled {
        a: Option<u8>,
        b: Option<u8>,
        #[builder(requires(a))]
        c: Option<u8>,
        d: Option<u8>,
    }
    translates! {
        a: Ruled = "{A: 1, E: 1}" => "unbekannt",
        b: Ruled = "{A: 1, B: 1}" => "genau eins von A, B",
    }
    let error = json::<FullyChecked<Ruled>>(r#"{"C": 1, "D": 1}"#)
        .0
        .unwrap_err();
    let mut told = Vec::from_iter(error.violations().map(in_german));
    told.sort();
    assert_eq!(
        told,
        [
            "C braucht A",
            "genau eins von A, B",
            "höchstens eins von C, D",
            "mindestens eins von A, B"
        ]
    );
}
