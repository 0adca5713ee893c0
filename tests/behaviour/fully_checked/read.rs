//! `read!` reads plainly, and lists every mistake only if that fails.

use std::cell::Cell;

use surebuild::check::range;
use surebuild::{BuildError, Builder, read};

use super::listed;

#[derive(Builder, Debug, PartialEq)]
#[builder(deserialize, draft(derive(Debug, serde::Deserialize)))]
struct Line<'a> {
    article: &'a str,
    #[invariant(range(1..))]
    count: u128,
}

/// The outcome, and how often the argument was evaluated.
fn from_json(text: &str) -> (serde_json::Result<Result<Line<'_>, BuildError>>, u8) {
    let evaluations = Cell::new(0);
    let counted = || {
        evaluations.set(evaluations.get() + 1);
        text
    };
    (read!(serde_json::from_str(counted())), evaluations.get())
}

#[test]
fn input_of_the_right_types_is_read_once() {
    // No buffer can hold this number.
    let (line, evaluations) = from_json(r#"{"article": "tea", "count": 18446744073709551616}"#);
    assert_eq!(
        (line.unwrap(), evaluations),
        (
            Ok(Line {
                article: "tea",
                count: 1 << 64
            }),
            1
        )
    );

    let (line, evaluations) = from_json(r#"{"count": 0}"#);
    assert_eq!((listed(line.unwrap()).len(), evaluations), (2, 1));
}

#[test]
fn a_wrong_type_is_listed_with_the_other_mistakes() {
    let (line, evaluations) = from_json(r#"{"article": 7, "count": 0}"#);
    assert_eq!(
        listed(line.unwrap()),
        [
            "/article type: must be a string without escapes",
            "/count range: must be at least 1"
        ]
    );
    assert_eq!(evaluations, 2);

    let draft: Result<LineDraft<'_>, _> = read!(toml::from_str("count = 'many'")).unwrap();
    assert!(listed(draft)[0].starts_with("/count type"));
}

#[test]
fn the_first_error_stands_if_the_buffer_finds_no_violation() {
    assert!(
        from_json(r#"{"article": 7, "#)
            .0
            .unwrap_err()
            .to_string()
            .starts_with("invalid type: integer `7`")
    );

    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    struct Stock {
        _by_id: std::collections::BTreeMap<u8, u8>,
    }
    let stock: Result<Result<Stock, _>, _> =
        read!(serde_json::from_str(r#"{"_by_id": {"01": 1}}"#));
    assert_eq!(
        stock.unwrap_err().to_string(),
        "invalid number at line 1 column 15"
    );
}

#[test]
fn a_temporary_of_the_argument_is_dropped_between_the_readings() {
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    struct Page {
        _size: u8,
    }
    let text = std::cell::RefCell::new(String::from(r#"{"_size": true}"#));
    let page: Result<Page, _> = read!(serde_json::from_str(&text.borrow_mut())).unwrap();
    assert_eq!(listed(page).len(), 1);
}
