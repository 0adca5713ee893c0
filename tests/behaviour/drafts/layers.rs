//! Drafts that are read from input and merged.

use std::collections::BTreeMap;

use serde::Deserialize;
use surebuild::Builder;
use surebuild::check::range;

use crate::support::{json, violations};

macro_rules! layered {
    ($draft:ty: $($layer:literal),*) => { <$draft>::default()$(.merge(json($layer)))*.build() };
}

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    deserialize,
    draft(derive(Clone, Debug, Deserialize), from, serde_names)
)]
#[serde(rename_all = "kebab-case")]
struct Limits {
    #[builder(default = 10, invariant = range(1..))]
    max_open: u32,
    #[serde(default = "three")]
    retries: Option<u8>,
}

fn three() -> Option<u8> {
    Some(3)
}

fn limits(max_open: u32, retries: u8) -> Limits {
    Limits {
        max_open,
        retries: Some(retries),
    }
}

#[derive(Builder, Debug, PartialEq)]
#[builder(draft(derive(Debug, Deserialize)), on(_, nested))]
struct Config {
    plain: Limits,
    #[builder(default = limits(20, 2))]
    defaulted: Limits,
    optional: Option<Limits>,
    #[builder(default)]
    named: BTreeMap<String, Limits>,
    #[builder(default)]
    listed: Vec<Limits>,
}

#[test]
fn merge_goes_down_into_children_and_maps_but_replaces_sequences() {
    let config = layered!(ConfigDraft:
        r#"{"plain": {"max-open": 1}, "optional": {"max-open": 1}, "named": {"a": {"max-open": 1}, "b": {}}, "listed": [{"max-open": 1}, {}]}"#,
        r#"{"plain": {"retries": 5}, "optional": {"retries": 5}, "named": {"a": {"retries": 5}}, "listed": [{"retries": 5}], "defaulted": {"retries": 5}}"#,
        "{}"
    );
    let named = [("a".into(), limits(1, 5)), ("b".into(), limits(10, 3))].into();
    let expected = Config {
        plain: limits(1, 5),
        defaulted: limits(20, 5),
        optional: Some(limits(1, 5)),
        named,
        listed: vec![limits(10, 5)],
    };
    assert_eq!(config, Ok(expected));
    assert_eq!(
        violations(
            layered!(ConfigDraft: r#"{"plain": {"max-open": 0}, "defaulted": {"max-open": 0}}"#)
        ),
        [
            "plain.max-open: must be at least 1",
            "defaulted.max-open: must be at least 1"
        ]
    );
}

#[test]
fn null_clears_the_layers_below_and_hides_serdes_default() {
    let optional = |config: Result<Config, _>| config.unwrap().optional;
    assert_eq!(
        optional(
            layered!(ConfigDraft: r#"{"optional": {"max-open": 1}}"#, r#"{"optional": null}"#)
        ),
        None
    );
    let again = layered!(ConfigDraft: r#"{"optional": {"max-open": 1}}"#, r#"{"optional": null}"#, r#"{"optional": {}}"#);
    assert_eq!(optional(again), Some(limits(10, 3)));
    assert_eq!(
        layered!(LimitsDraft: r#"{"retries": 1}"#, r#"{"retries": null}"#, "{}")
            .unwrap()
            .retries,
        None
    );
    assert_eq!(
        json::<LimitsDraft>(r#"{"retries": null}"#)
            .retries(1)
            .build()
            .unwrap()
            .retries,
        Some(1)
    );
}

#[test]
fn serdes_defaults_apply_once_a_draft_has_met_input() {
    assert_eq!(Limits::draft().build().unwrap().retries, None);
    assert_eq!(layered!(LimitsDraft: "{}"), Ok(json::<Limits>("{}")));
    let mut config = Config::draft();
    config.optional_mut().max_open(1);
    let config = config.merge(json("{}")).build().unwrap();
    assert_eq!(
        (config.plain, config.optional),
        (limits(10, 3), Some(limits(1, 3)))
    );
    assert_eq!(
        format!("{:?}", json::<LimitsDraft>("{}")),
        "LimitsDraft { max_open: None, retries: None }"
    );
}

#[test]
fn they_need_no_bound_and_give_way_to_the_builders() {
    #[derive(Clone, Debug, PartialEq)]
    struct Handle;

    type Timeout = Option<u8>;

    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(derive(Deserialize)))]
    struct Fields<T> {
        #[serde(skip)]
        handle: Handle,
        #[serde(default)]
        generic: T,
        #[serde(skip)]
        cache: Vec<u8>,
        #[serde(default)]
        #[builder(default = 5)]
        level: u8,
        timeout: Timeout,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(derive(Deserialize)))]
    #[serde(default = "whole")]
    struct Whole {
        a: u8,
        b: Option<u8>,
    }
    fn whole() -> Whole {
        Whole { a: 1, b: Some(2) }
    }
    let mut draft: FieldsDraft<u8> = json("{}");
    assert_eq!(
        violations(draft.build()),
        ["handle: is required", "generic: is required"]
    );
    assert_eq!(
        draft.handle(Handle).generic(1).build(),
        Ok(Fields {
            handle: Handle,
            generic: 1,
            cache: vec![],
            level: 5,
            timeout: None
        })
    );
    assert_eq!(
        layered!(WholeDraft: r#"{"a": 5}"#, "{}"),
        Ok(Whole { a: 5, b: Some(2) })
    );
}

#[test]
fn a_child_is_merged_over_its_parents_default() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(Deserialize)), on(_, nested))]
    #[builder(default = Self { main: limits(1, 1), more: vec![limits(2, 2)], spare: Some(limits(3, 3)) })]
    struct Parent {
        main: Limits,
        more: Vec<Limits>,
        spare: Option<Limits>,
    }
    let parent = layered!(ParentDraft: r#"{"main": {"retries": 5}, "spare": {"max-open": 5}}"#);
    assert_eq!(
        parent,
        Ok(Parent {
            main: limits(1, 5),
            more: vec![limits(2, 2)],
            spare: Some(limits(5, 3))
        })
    );
    assert_eq!(
        layered!(ParentDraft: r#"{"spare": null}"#),
        Ok(json::<Parent>(r#"{"spare": null}"#))
    );
}

#[test]
fn a_layer_that_says_nothing_of_a_flattened_member_leaves_it() {
    #[derive(Deserialize, Clone, Debug, PartialEq)]
    struct Login {
        user: String,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(Deserialize)))]
    struct Flat {
        port: Option<u16>,
        #[serde(flatten)]
        login: Login,
        #[serde(flatten)]
        limits: Limits,
        #[serde(flatten)]
        extra: BTreeMap<String, u8>,
    }
    let full = json::<Flat>(r#"{"port": 2, "user": "b", "max-open": 99, "x": 1}"#);
    assert_eq!(
        layered!(FlatDraft: r#"{"user": "a", "max-open": 99, "x": 1}"#, "{}", r#"{"port": 2, "user": "b"}"#),
        Ok(full)
    );
    assert_eq!(
        layered!(FlatDraft: r#"{"user": "a"}"#),
        Ok(json::<Flat>(r#"{"user": "a"}"#))
    );
    assert_eq!(
        violations(layered!(FlatDraft: "{}")),
        ["login: is required"]
    );
    assert!(serde_json::from_str::<FlatDraft>(r#"{"user": 1}"#).is_err());
}

#[test]
fn a_flattened_child_is_merged_member_by_member() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(derive(Deserialize), serde_names), on(_, nested))]
    struct Flat {
        #[serde(flatten)]
        limits: Limits,
        #[serde(flatten)]
        others: BTreeMap<String, Limits>,
    }
    let flat = layered!(FlatDraft: r#"{"max-open": 1}"#, r#"{"retries": 2}"#, "{}");
    assert_eq!(
        flat,
        Ok(Flat {
            limits: limits(1, 2),
            others: [].into()
        })
    );
    let wrong = layered!(FlatDraft: r#"{"max-open": 0, "a": {"max-open": 0}}"#);
    assert_eq!(
        violations(wrong),
        [
            "max-open: must be at least 1",
            r#"["a"].max-open: must be at least 1"#
        ]
    );
}
