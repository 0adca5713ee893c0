//! Wrong members of structs, their children and their collections.

#![expect(dead_code, reason = "only the mistakes are looked at")]

use std::collections::{BTreeMap, BTreeSet};
use std::net::Ipv4Addr;
use std::num::NonZeroU8;

use serde::Deserialize;
use surebuild::check::range;
use surebuild::{Builder, Checked, FullyChecked};

use super::{listed, mistakes, places};
use crate::support::{Own, json, violations};

#[derive(Builder, Debug, PartialEq)]
#[builder(deserialize, draft(derive(Debug, Deserialize)))]
#[serde(deny_unknown_fields)]
struct Size {
    #[invariant(range(1..))]
    width: u8,
    #[serde(alias = "tall")]
    height: Option<u8>,
}

#[test]
fn each_type_says_what_it_must_be() {
    #[derive(Builder)]
    #[builder(skip, deserialize)]
    struct All(
        String,
        i8,
        NonZeroU8,
        f32,
        bool,
        char,
        Vec<u8>,
        [u8; 2],
        BTreeMap<u8, u8>,
        Size,
        (),
        Ipv4Addr,
        Ipv4Addr,
    );

    let text = r#"[null, 128, 0, "1", 1, "secret", {}, [1, 2, 3], [], "secret", 1, 1, "secret"]"#;
    assert_eq!(
        mistakes::<All>(text),
        [
            "/0 type: must be a string",
            "/1 type: must be an integer from -128 to 127",
            "/2 type: must be an integer from 1 to 255",
            "/3 type: must be a number",
            "/4 type: must be a boolean",
            "/5 type: must be a string of one character",
            "/6 type: must be a list",
            "/7 type: must be a list of 2 items",
            "/8 type: must be an object",
            "/9 type: must be an object",
            "/10 type: must be null",
            "/11 type: must be a string",
            "/12 parse: invalid IPv4 address syntax",
        ],
    );
    let error = json::<FullyChecked<Vec<Size>>>("1").0.unwrap_err();
    assert_eq!(error.to_string(), "invalid Size: must be a list");
    assert_eq!(
        error.violations().next().unwrap().param("expected"),
        Some("a list")
    );
}

#[test]
fn members_come_in_their_order_and_then_unknown_keys() {
    assert_eq!(
        mistakes::<Size>(r#"{"z": 1, "tall": 1, "a": [], "height": 2, "height": 3, "width": 0}"#),
        [
            "/width range: must be at least 1",
            "/height duplicate: is given twice",
            "/z unknown: is not a known key",
            "/a unknown: is not a known key"
        ],
    );
    assert_eq!(
        places::<Size>(r#"{"width": 0, "width": 1}"#),
        "/width duplicate"
    );
    assert_eq!(
        places::<Size>(r#"{"height": ""}"#),
        "/width required, /height type"
    );
    assert_eq!(places::<Size>(r#"["a", 1]"#), " type");
    assert_eq!(
        json::<FullyChecked<Size>>("[1, 2]").0,
        Ok(Size {
            width: 1,
            height: Some(2)
        })
    );
}

#[test]
fn a_wrong_member_has_failed() {
    fn never<T>() -> T {
        panic!("this ran")
    }
    #[derive(Builder)]
    #[builder(deserialize, exactly_one(optional, other), invariant = |_| never::<bool>())]
    struct Job {
        #[builder(default = never())]
        computed: u8,
        #[serde(default = "never")]
        by_serde: u8,
        #[builder(default, invariant = |_| never::<bool>())]
        zero: u8,
        optional: Option<u8>,
        other: Option<u8>,
        #[invariant(|_, optional| never::<bool>() && optional.is_some())]
        #[invariant(|_, zero| never::<bool>() && *zero > 0)]
        #[invariant(range(1..))]
        reader: u8,
    }
    let text = r#"{"reader": 0, "computed": "", "by_serde": null, "zero": -1, "optional": []}"#;
    assert_eq!(
        places::<Job>(text),
        "/computed type, /by_serde type, /zero type, /optional type, /reader range"
    );
}

#[test]
fn paths_go_into_every_child_and_collection() {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct BySerde {
        first: u8,
        second: u8,
    }
    #[derive(Builder)]
    #[builder(deserialize, error = Own)]
    struct WithOwnError {
        #[invariant(range(1..))]
        first: u8,
    }
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Tree {
        #[builder(nested)]
        nested: BTreeMap<u8, [Option<Size>; 3]>,
        plain: Vec<Size>,
        numbers: BTreeMap<u8, BTreeSet<u8>>,
        by_serde: Vec<BySerde>,
        tuple: (u8, u8),
        own: [WithOwnError; 1],
    }
    let text = r#"{
        "nested": {"x": 1, "1": [7, {"width": 0}, {"width": "", "height": ""}]},
        "plain": [{"width": 1}, {"width": 0, "height": ""}, {}],
        "numbers": {"1": [1, "", 2, null], "x": [], "2": 2},
        "by_serde": [{"first": "", "second": ""}, {"first": 1}, {"third": 1}],
        "tuple": ["", ""],
        "own": [{"first": 0}]
    }"#;
    assert_eq!(
        places::<Tree>(text),
        "/nested/x type, /nested/1/0 type, /nested/1/1/width range, /nested/1/2/width type, /nested/1/2/height type, \
         /plain/1/width range, /plain/1/height type, /plain/2/width required, \
         /numbers/1/1 type, /numbers/1/3 type, /numbers/x type, /numbers/2 type, \
         /by_serde/0/first type, /by_serde/1/second required, /by_serde/2/third unknown, /tuple/0 type, /own/0 parse",
    );
    let paths = violations(json::<FullyChecked<Tree>>(text).0);
    assert!(
        paths[3].starts_with(r#"nested["1"][2].width: "#)
            && paths[12].starts_with("by_serde[0].first: "),
        "{paths:?}"
    );
}

#[test]
fn paths_go_through_flatten() {
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Colour {
        shades: Vec<u8>,
        #[invariant(range(1..))]
        alpha: u8,
    }
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Margin {
        top: u8,
    }
    #[derive(Builder)]
    #[builder(deserialize)]
    #[serde(deny_unknown_fields)]
    struct Style {
        #[serde(flatten)]
        colour: Colour,
        weight: u8,
        #[serde(flatten)]
        #[builder(nested)]
        margin: Option<Margin>,
    }
    assert_eq!(
        places::<Style>(
            r#"{"x": 1, "top": "", "weight": "", "alpha": 0, "shades": [1, "", ""], "y": 2}"#
        ),
        "/shades/1 type, /shades/2 type, /alpha range, /weight type, /top type, /x unknown, /y unknown",
    );
    assert!(
        json::<FullyChecked<Style>>(r#"{"weight": 1, "alpha": 1, "shades": []}"#)
            .0
            .unwrap()
            .margin
            .is_none()
    );
}

#[test]
fn paths_go_into_a_flattened_map() {
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Scores {
        name: String,
        #[serde(flatten)]
        rounds: BTreeMap<String, u8>,
    }
    assert_eq!(
        places::<Scores>(r#"{"a": "", "b": 1, "c": null}"#),
        "/name required, /a type, /c type"
    );
    assert_eq!(
        json::<FullyChecked<Scores>>(r#"{"b": 1, "name": ""}"#)
            .0
            .unwrap()
            .rounds,
        [("b".into(), 1)].into()
    );
}

#[test]
fn a_draft_reports_wrong_types_first_and_the_rest_when_it_is_finished() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    enum Shape {
        Boxes(#[builder(nested)] Vec<Size>),
    }
    #[derive(Builder, Debug)]
    #[builder(draft(derive(Debug, Deserialize)), on(_, nested))]
    struct Page {
        sizes: Vec<Size>,
        shape: Shape,
        #[serde(flatten)]
        own: Size,
    }
    let text = r#"{"height": "", "sizes": [{"width": 0}, {"width": "", "x": 1}], "shape": {"Boxes": [7]}}"#;
    assert_eq!(
        places::<PageDraft>(text),
        "/sizes/1/width type, /sizes/1/x unknown, /shape/Boxes/0 type, /height type"
    );
    let draft =
        json::<FullyChecked<PageDraft>>(r#"{"sizes": [{"width": 0}], "shape": {"Boxes": [{}]}}"#)
            .0
            .unwrap();
    assert_eq!(listed(draft.finish()).len(), 3);
}

#[test]
fn a_checked_member_keeps_its_violations_but_no_wrong_type() {
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Batch {
        sizes: Checked<Vec<Size>>,
    }
    let batch = json::<FullyChecked<Batch>>(r#"{"sizes": [{}]}"#).0.unwrap();
    assert_eq!(violations(batch.sizes.0), ["[0].width: is required"]);
    assert_eq!(
        places::<Batch>(r#"{"sizes": [{"width": ""}]}"#),
        "/sizes/0/width type"
    );
}
