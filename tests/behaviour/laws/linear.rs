//! Work and memory grow no faster than the input.

use std::cell::Cell;
use std::collections::BTreeMap;

use serde::Deserialize;
use surebuild::{Builder, Checked, Validate};

use crate::support::{json, located};

#[test]
fn a_long_key_is_cut() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Part {
        _size: u8,
    }
    let pointer = |key: &str| {
        let found = located::<BTreeMap<String, Part>>(&format!(r#"{{"{key}": {{}}}}"#));
        found[0].split(' ').next().unwrap().to_owned()
    };
    assert_eq!(
        pointer(&"k".repeat(256)),
        format!("/{}/_size", "k".repeat(256))
    );
    assert_eq!(
        pointer(&"k".repeat(257)),
        format!("/{}…/_size", "k".repeat(256))
    );
    assert_eq!(
        pointer(&"€".repeat(9000)),
        format!("/{}…/_size", "€".repeat(85))
    );
}

thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

fn counted(_: &u8) -> bool {
    RUNS.set(RUNS.get() + 1);
    true
}

/// How often `counted` runs at depth 10 and at depth 100, for a leaf inside that many levels.
fn runs(level: [&str; 2], leaf: &str, work: fn(serde_json::Value)) -> [usize; 2] {
    [10, 100].map(|depth| {
        let wrap = |inner: serde_json::Value, _| {
            let mut outer: serde_json::Value = json(&level[0].replace('_', "null"));
            *outer.pointer_mut(level[1]).unwrap() = inner;
            outer
        };
        RUNS.set(0);
        work((0..depth).fold(json(leaf), wrap));
        RUNS.get()
    })
}

#[derive(Builder, Debug)]
#[builder(validate, deserialize, draft(from, derive(serde::Deserialize)))]
struct Chain {
    #[invariant(counted)]
    id: u8,
    #[builder(nested)]
    next: Option<Box<Self>>,
    #[builder(nested, default = vec![])]
    #[serde(default)]
    others: Vec<Self>,
}

#[test]
fn each_level_of_a_struct_is_checked_once_on_each_way_in() {
    for level in [
        [r#"{"id": 1, "next": _}"#, "/next"],
        [r#"{"id": 1, "others": [_]}"#, "/others/0"],
    ] {
        let runs = |work| runs(level, r#"{"id": 1}"#, work);
        assert_eq!(
            runs(|input| drop(Chain::deserialize(input).unwrap())),
            [11, 101]
        );
        assert_eq!(
            runs(|input| drop(ChainDraft::deserialize(input).unwrap().finish().unwrap())),
            [11, 101]
        );
        assert_eq!(
            runs(|input| Chain::deserialize(input).unwrap().validate().unwrap()),
            [22, 202]
        );
    }
}

#[test]
fn an_untagged_variant_is_given_up_at_a_child_that_misses_a_member() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Word {
        _text: String,
    }
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Number {
        #[invariant(counted)]
        id: u8,
    }
    #[derive(Builder, Debug)]
    #[builder(deserialize, on(_, nested))]
    #[serde(untagged)]
    enum List {
        Words {
            first: Word,
            rest: Option<Box<List>>,
        },
        Numbers {
            first: Number,
            rest: Option<Box<List>>,
        },
    }
    let level = [r#"{"first": {"id": 1}, "rest": _}"#, "/rest"];
    assert_eq!(
        runs(level, "null", |input| drop(
            List::deserialize(input).unwrap()
        )),
        [10, 100]
    );
    assert_eq!(
        runs(level, "{}", |input| drop(
            Checked::<List>::deserialize(input).unwrap_err()
        )),
        [10, 100]
    );
}

#[test]
fn a_tagged_enum_is_checked_once_for_each_level() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    #[serde(tag = "kind")]
    enum Path {
        End,
        Step {
            #[invariant(counted)]
            id: u8,
            #[builder(nested)]
            next: Box<Path>,
        },
    }
    let level = [r#"{"kind": "Step", "id": 1, "next": _}"#, "/next"];
    assert_eq!(
        runs(level, r#"{"kind": "End"}"#, |input| drop(
            Path::deserialize(input).unwrap()
        )),
        [10, 100]
    );
}

#[test]
fn a_type_that_is_flattened_into_itself_ends() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(untagged)]
    enum Test {
        Has {
            key: u8,
        },
        Not {
            not: bool,
            #[serde(flatten)]
            inner: Box<Test>,
        },
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(tag = "is")]
    enum Sign {
        Plus,
        Minus(#[builder(nested)] Box<Sign>),
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Signed {
        #[serde(flatten)]
        #[builder(nested)]
        sign: Option<Sign>,
    }
    assert_eq!(json::<Test>(r#"{"key": 1}"#), Test::Has { key: 1 });
    assert!(serde_json::from_str::<Test>(r#"{"kye": 1}"#).is_err());
    assert_eq!(
        json::<Signed>(r#"{"is": "Plus", "other": 1}"#).sign,
        Some(Sign::Plus)
    );
    assert_eq!(json::<Signed>(r#"{"other": 1}"#).sign, None);
}
