//! `not_blank`, `matches`, `url` and `http_url`, and words with combining marks.

use surebuild::check::*;
use surebuild::{Builder, Check};

use crate::support::violations;

#[track_caller]
fn divides(check: impl Check<str>, passing: &[&str], failing: &[&str]) {
    for text in passing {
        assert_eq!(check.check(text), Ok(()), "{text:?}");
    }
    for text in failing {
        assert!(check.check(text).is_err(), "{text:?}");
    }
}

#[test]
fn not_blank_knows_all_white_space() {
    divides(
        not_blank(),
        &["a", " a ", "\u{200b}"],
        &["", " ", "\t\r\n", "\u{a0}\u{3000}"],
    );

    #[derive(Builder, Debug)]
    struct Post {
        #[invariant(not_blank())]
        _title: Option<Box<str>>,
        #[invariant(not_blank(), each)]
        _tags: Vec<&'static str>,
    }
    assert_eq!(
        violations(
            Post::builder()
                .title(" ".into())
                .tags(vec!["a", ""])
                .build()
        ),
        ["title: must not be blank", "tags[1]: must not be blank"]
    );
}

#[test]
#[cfg(feature = "url")]
fn a_url_is_absolute_and_has_nothing_that_a_parser_drops() {
    let neither = [
        "",
        "a.test",
        "/a",
        "http://",
        " http://a.test",
        "http://a.test/a b",
        "ht\ttp://a.test",
        "http://a.test/\u{7f}",
    ];
    let web = ["http://a.test", "HTTPS://a.test:8/é?q#f", "http://[::1]"];
    let other = [
        "mailto:a@b",
        "javascript:go('http://a.test')",
        "http:a.test",
        "httpx://a.test",
    ];
    divides(url(), &[&web[..], &other].concat(), &neither);
    divides(http_url(), &web, &[&neither[..], &other].concat());

    #[derive(Builder, Debug)]
    #[allow(dead_code)]
    struct Link {
        #[invariant(url())]
        url: Option<String>,
        #[invariant(http_url(), each)]
        mirrors: Vec<&'static str>,
    }
    assert_eq!(
        violations(
            Link::builder()
                .url("a".into())
                .mirrors(vec!["ftp://a"])
                .build()
        ),
        [
            "url: must be a URL",
            "mirrors[0]: must be an http or https URL"
        ]
    );
}

#[test]
#[cfg(feature = "regex")]
fn matches_looks_anywhere() {
    use std::sync::LazyLock;

    static DIGIT: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new(r"\d").unwrap());
    divides(matches(&DIGIT), &["1", "a1b"], &["", "a"]);

    #[derive(Builder, Debug)]
    struct Room {
        #[invariant(matches(&DIGIT), each)]
        _names: Option<Vec<String>>,
    }
    let error = Room::builder().names(vec!["a".into()]).build().unwrap_err();
    let violation = error.violations().next().unwrap();
    assert_eq!(
        (violation.code(), violation.param("pattern")),
        ("matches", Some(r#""\\d""#))
    );
}

#[test]
fn one_of_keeps_combining_marks_and_escapes_what_cannot_be_seen() {
    let violation = one_of(["ที่", "हिंदी", "\u{202e}\n\"", r"\u{e35}"])
        .check("x")
        .unwrap_err();
    assert_eq!(
        violation.param("allowed"),
        Some(r#""ที่", "हिंदी", "\u{202e}\n\"", "\\u{e35}""#)
    );
}
