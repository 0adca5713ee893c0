//! `trees CASE ROUNDS` reads 2 MB of JSON, as a recursive type through `FullyChecked` or as a
//! `serde_json::Value`.

#![expect(dead_code, reason = "the values are checked, not read")]

mod cases;

use std::hint::black_box;

use surebuild::{Builder, DeserializeChecked, FullyChecked};

use self::cases::Case;

macro_rules! readable {
    ($($item:item)*) => { $(#[derive(Builder)] #[builder(skip, deserialize)] $item)* };
}

readable! {
    #[serde(tag = "op")]
    enum Tagged { Not { #[builder(nested)] of: Box<Tagged> }, In { ids: Vec<u32> } }
    #[serde(tag = "op", content = "of")]
    enum Adjacent { Not(#[builder(nested)] Box<Adjacent>), In { ids: Vec<u32> } }
    #[serde(untagged)]
    enum Untagged { Not { #[builder(nested)] of: Box<Untagged> }, In { ids: Vec<u32> } }
    struct Flattened { op: String, #[serde(flatten)] #[builder(nested)] rest: Rest }
    struct Rest { ids: Option<Vec<u32>>, #[builder(nested)] of: Option<Box<Flattened>> }
}

fn fully<T: for<'de> DeserializeChecked<'de>>(text: &str) -> bool {
    black_box(&serde_json::from_str::<FullyChecked<T>>(text))
        .as_ref()
        .is_ok_and(|checked| checked.0.is_ok())
}

fn as_value(text: &str) -> bool {
    black_box(&serde_json::from_str::<serde_json::Value>(text)).is_ok()
}

/// The name, the innermost level, and a reader that says whether the input is valid.
type Tree = (&'static str, &'static str, fn(&str) -> bool);

const TREES: [Tree; 5] = [
    ("a Value", r#"{"ids":[IDS],"op":"In"}"#, as_value),
    ("tagged", r#"{"ids":[IDS],"op":"In"}"#, fully::<Tagged>),
    (
        "flattened",
        r#"{"ids":[IDS],"op":"In"}"#,
        fully::<Flattened>,
    ),
    (
        "adjacently tagged",
        r#"{"of":{"ids":[IDS]},"op":"In"}"#,
        fully::<Adjacent>,
    ),
    ("untagged", r#"{"ids":[IDS],"op":"In"}"#, fully::<Untagged>),
];

/// A million numbers, of which the last thousand are negative if the input is to be wrong.
fn input(innermost: &str, depth: usize, is_valid: bool) -> String {
    let ids = "1,".repeat(999_000) + &if is_valid { "11," } else { "-1," }.repeat(1000) + "1";
    r#"{"of":"#.repeat(depth) + &innermost.replace("IDS", &ids) + &r#","op":"Not"}"#.repeat(depth)
}

fn main() {
    let mut all = Vec::new();
    for (tree, innermost, read) in TREES {
        for (depth, is_valid) in [(1, true), (120, true), (1, false), (120, false)] {
            let validity = if is_valid { "valid" } else { "wrong" };
            all.push(Case {
                name: format!("{tree}, depth {depth}, {validity}"),
                rounds: 1,
                input: Box::new(move || input(innermost, depth, is_valid)),
                read,
                is_valid: is_valid || tree == "a Value",
            });
        }
    }
    cases::run(&all);
}
