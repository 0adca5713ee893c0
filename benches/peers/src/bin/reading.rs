//! `reading CASE ROUNDS` reads and checks one JSON text many times.

#![expect(dead_code, reason = "the values are checked, not read")]

mod cases;
mod orders;

use std::hint::black_box;

use surebuild::{Checked, FullyChecked};

use self::cases::Case;
use self::orders::{ours, theirs};

mod by_eserde {
    #[derive(eserde::Deserialize)]
    pub struct Line {
        pub article: String,
        pub count: u32,
        pub cents: i64,
        pub note: Option<String>,
        pub gift: bool,
    }

    #[derive(eserde::Deserialize)]
    pub struct Order {
        pub id: u64,
        pub lines: Vec<Line>,
    }

    pub fn read(text: &str) -> bool {
        std::hint::black_box(&eserde::json::from_str::<Order>(text)).is_ok()
    }
}

fn line(count: i32) -> String {
    format!(r#"{{"article":"green tea","count":{count},"cents":450,"note":"loose","gift":false}}"#)
}

fn order(lines: usize, count: i32) -> String {
    format!(
        r#"{{"id":7,"lines":[{}]}}"#,
        vec![line(count); lines].join(",")
    )
}

fn chain(depth: usize) -> String {
    format!(r#"{{"first":{},"rest":"#, line(2)).repeat(depth) + "null" + &"}".repeat(depth)
}

fn by_surebuild<T: serde::de::DeserializeOwned>(text: &str) -> bool {
    black_box(&serde_json::from_str::<T>(text)).is_ok()
}

fn by_checked(text: &str) -> bool {
    black_box(&serde_json::from_str::<Checked<ours::Order>>(text))
        .as_ref()
        .is_ok_and(|checked| checked.0.is_ok())
}

fn fully(text: &str) -> bool {
    black_box(&serde_json::from_str::<FullyChecked<ours::Order>>(text))
        .as_ref()
        .is_ok_and(|checked| checked.0.is_ok())
}

fn by_macro(text: &str) -> bool {
    let order: Result<Result<ours::Order, _>, _> = surebuild::read!(serde_json::from_str(text));
    black_box(&order).as_ref().is_ok_and(Result::is_ok)
}

fn through_value(text: &str) -> bool {
    black_box(&serde_json::from_str(text).and_then(serde_json::from_value::<ours::Order>)).is_ok()
}

fn by_garde<T: serde::de::DeserializeOwned + garde::Validate<Context = ()>>(text: &str) -> bool {
    black_box(&serde_json::from_str::<T>(text))
        .as_ref()
        .is_ok_and(|value| value.validate().is_ok())
}

/// The name, the rounds, the input, and a reader that says whether it is valid.
type Row = (&'static str, u64, fn() -> String, fn(&str) -> bool);

const CASES: [Row; 21] = [
    (
        "flat: serde and garde",
        1000,
        || line(2),
        by_garde::<theirs::Line>,
    ),
    (
        "flat: surebuild",
        1000,
        || line(2),
        by_surebuild::<ours::Line>,
    ),
    (
        "10 nested: serde and garde",
        1000,
        || order(10, 2),
        by_garde::<theirs::Order>,
    ),
    (
        "10 nested: surebuild",
        1000,
        || order(10, 2),
        by_surebuild::<ours::Order>,
    ),
    ("10 nested: Checked", 1000, || order(10, 2), by_checked),
    ("10 nested: read!", 1000, || order(10, 2), by_macro),
    ("10 nested: FullyChecked", 1000, || order(10, 2), fully),
    (
        "10 nested: a Value, then the type",
        1000,
        || order(10, 2),
        through_value,
    ),
    (
        "10 nested: eserde, without checks",
        1000,
        || order(10, 2),
        by_eserde::read,
    ),
    (
        "untagged, 10 deep: serde and garde",
        10,
        || chain(10),
        by_garde::<theirs::Chain>,
    ),
    (
        "untagged, 10 deep: surebuild",
        10,
        || chain(10),
        by_surebuild::<ours::Chain>,
    ),
    (
        "untagged, 100 deep: serde and garde",
        10,
        || chain(100),
        by_garde::<theirs::Chain>,
    ),
    (
        "untagged, 100 deep: surebuild",
        10,
        || chain(100),
        by_surebuild::<ours::Chain>,
    ),
    (
        "10,000 nested: surebuild",
        1,
        || order(10_000, 2),
        by_checked,
    ),
    (
        "100,000 nested: surebuild",
        1,
        || order(100_000, 2),
        by_checked,
    ),
    (
        "10,000 invalid: surebuild",
        1,
        || order(10_000, 0),
        by_checked,
    ),
    (
        "100,000 invalid: surebuild",
        1,
        || order(100_000, 0),
        by_checked,
    ),
    (
        "100,000 invalid: serde and garde",
        1,
        || order(100_000, 0),
        by_garde::<theirs::Order>,
    ),
    (
        "10,000 invalid types: FullyChecked",
        1,
        || order(10_000, -1),
        fully,
    ),
    (
        "100,000 invalid types: FullyChecked",
        1,
        || order(100_000, -1),
        fully,
    ),
    (
        "10,000 invalid types: eserde",
        1,
        || order(10_000, -1),
        by_eserde::read,
    ),
];

fn main() {
    let mut all = Vec::new();
    for (name, rounds, input, read) in CASES {
        all.push(Case {
            name: name.into(),
            rounds,
            input: Box::new(input),
            read,
            is_valid: !name.contains("invalid"),
        });
    }
    cases::run(&all);
}
