//! What a program can read from a violation.

use surebuild::check::{chars, range};
use surebuild::{BuildError, Builder, Check, Violation};

use crate::support::{Own, on_every_item};

const CODE: &str = "constant";

#[derive(Builder, Debug, PartialEq)]
#[builder(draft, exactly_one(left, right))]
struct Form {
    missing: u8,
    #[builder(parse)]
    parsed: u8,
    #[invariant(|n| *n > 0)]
    plain: u8,
    #[invariant(|_| Err("no"), code = CODE)]
    coded: u8,
    #[builder(each = tag)]
    #[invariant(chars(1..=20), each)]
    tags: Vec<&'static str>,
    left: Option<u8>,
    right: Option<u8>,
}

fn error() -> BuildError {
    Form::draft()
        .parsed("")
        .plain(0)
        .coded(0)
        .tags(["a", "b", ""])
        .build()
        .unwrap_err()
}

#[test]
fn every_violation_has_a_code() {
    let error = error();
    let found = Vec::from_iter(
        error
            .violations()
            .map(|violation| (violation.member(), violation.code())),
    );
    let members = ["missing", "parsed", "plain", "coded", "tags"]
        .map(Some)
        .into_iter()
        .chain([None]);
    assert_eq!(
        found,
        Vec::from_iter(members.zip([
            "required",
            "parse",
            "invariant",
            "constant",
            "chars",
            "exactly_one"
        ]))
    );
    let rule = error.violations().next_back().unwrap().path();
    assert!(
        rule.is_empty() && rule.to_string().is_empty() && rule.pointer().to_string().is_empty()
    );
}

/// Version 1 of a format that users store.
#[cfg(feature = "serde")]
#[test]
fn the_serialized_form() {
    let error = error();
    let tag = r#"{"path":"tags[2]","pointer":"/tags/2","code":"chars","message":"must have from 1 to 20 characters","params":{"min":"1","max":"20"}}"#;
    let rule = r#"{"path":"","pointer":"","code":"exactly_one","message":"exactly one of `left` and `right` must be set","params":{"members":"left, right"}}"#;
    let all = serde_json::to_string(&error).unwrap();
    assert!(
        all.starts_with(r#"[{"path":"missing","#) && all.ends_with(&format!(",{tag},{rule}]")),
        "{all}"
    );

    type Stored = Vec<(
        String,
        String,
        String,
        String,
        std::collections::BTreeMap<String, String>,
    )>;
    let stored: Stored = postcard::from_bytes(&postcard::to_allocvec(&error).unwrap()).unwrap();
    assert_eq!((&*stored[4].1, &*stored[4].4["max"]), ("/tags/2", "20"));
}

fn foreign() -> Violation {
    error().violations().next().unwrap().clone()
}

on_every_item!(a_returned_violation_keeps_its_code_and_params_unless_it_has_a_path, [] {
    #[invariant(|n| range(1..).check(n), message = "is zero")] a: u8,
    #[invariant(|_| Err(Violation::new("own", String::from("no")).with_param("n", 1).with_param("n", 'x')))] b: u8,
    #[invariant(|_| Err(foreign()))] c: u8,
} |start| {
    let error = start().a(0).b(0).c(0).done().unwrap_err();
    assert_eq!(
        Vec::from_iter(error.violations().map(|found| (found.to_string(), found.code(), Vec::from_iter(found.params())))),
        [
            ("a: is zero".into(), "range", vec![("min", "1")]),
            ("b: no".into(), "own", vec![("n", "x")]),
            ("c: missing: is required".into(), "invariant", vec![]),
        ],
    );
});

on_every_item!(an_error_of_ones_own_gets_it_with_its_path, [errors = Own] {
    #[invariant(|n| range(1..).check(n))] a: u8,
    #[invariant(|_| Err(foreign()))] b: u8,
} |start| {
    let expected = ["a: must be at least 1", "missing: is required"].map(|text| Own::Violated(text.into()));
    assert_eq!(start().a(0).b(0).done().unwrap_err(), expected);
});

#[test]
fn it_is_small_and_an_error_converts_into_a_string() {
    #[surebuild::builder]
    fn half(#[invariant(range(2..))] whole: u8) -> Result<u8, String> {
        Ok(whole / 2)
    }
    assert_eq!(
        half().whole(1).call(),
        Err("invalid half: whole: must be at least 2".into())
    );
    assert!(
        size_of::<Violation>() < 128,
        "clippy::result_large_err starts there"
    );
}

#[test]
fn a_printed_path_ends_once_its_keys_have_taken_512_bytes() {
    use surebuild::path::Segment;

    let key = "k".repeat(256);
    let under_two_keys = |violation: Violation| {
        violation
            .under(Segment::Key(&key))
            .under(Segment::Key(&key))
    };
    let whole = under_two_keys(Violation::new("code", "text").under("last"));
    assert_eq!(
        whole.path().pointer().to_string(),
        format!("/{key}/{key}/last")
    );

    let cut = under_two_keys(
        Violation::new("code", "text")
            .under("last")
            .under(Segment::Key("x"))
            .under(7),
    );
    assert_eq!(
        cut.path().pointer().to_string(),
        format!("/{key}/{key}/7/…")
    );
    assert_eq!(cut.path().to_string(), format!(r#"["{key}"]["{key}"][7]…"#));
    assert_eq!(cut.path().segments().count(), 5);
}
