//! `deserialize`, and drafts that read partial input, with the real formats.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::marker::PhantomData;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use surebuild::Builder;

use crate::support::{Own, json, violations};

/// The message, without its position.
#[track_caller]
fn refusal<T: DeserializeOwned + Debug>(text: &str) -> String {
    serde_json::from_str::<T>(text)
        .unwrap_err()
        .to_string()
        .split(" at line")
        .next()
        .unwrap()
        .to_owned()
}

#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&json::<T>(&serde_json::to_string(value).unwrap()), value);
    assert_eq!(
        &postcard::from_bytes::<T>(&postcard::to_allocvec(value).unwrap()).unwrap(),
        value
    );
}

#[derive(Builder, Serialize, Debug, PartialEq)]
#[builder(
    deserialize,
    draft(derive(serde::Deserialize)),
    at_most_one(api_key, token)
)]
#[invariant(|my| my.max_size != 13, message = "unlucky")]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Pool {
    #[invariant(|size| *size > 0, message = "must be positive")]
    max_size: u8,
    #[builder(skip = 100 / max_size)]
    share: u8,
    #[serde(rename = "label", alias = "title")]
    #[builder(name = caption)]
    name: String,
    #[builder(default = max_size - 1)]
    idle: u8,
    #[builder(parse)]
    api_key: Option<u32>,
    token: Option<String>,
}

fn pool() -> Pool {
    Pool {
        max_size: 4,
        share: 25,
        name: "a".into(),
        idle: 3,
        api_key: None,
        token: None,
    }
}

#[test]
fn what_serialize_writes_is_read_back() {
    for value in [
        pool(),
        Pool {
            idle: 0,
            api_key: Some(7),
            ..pool()
        },
    ] {
        round_trip(&value);
        assert_eq!(
            toml::from_str::<Pool>(&toml::to_string(&value).unwrap()).unwrap(),
            value
        );
    }
}

#[test]
fn defaults_apply_and_skipped_members_are_recomputed() {
    assert_eq!(
        json::<Pool>(r#"{"maxSize": 4, "title": "a", "token": null}"#),
        pool()
    );
    assert_eq!(
        json::<Pool>(r#"{"maxSize": 4, "label": "a", "share": ["anything"]}"#),
        pool()
    );
    let forged = postcard::to_allocvec(&Pool { share: 1, ..pool() }).unwrap();
    assert_eq!(postcard::from_bytes::<Pool>(&forged).unwrap(), pool());
}

#[test]
fn one_error_lists_everything_under_the_inputs_names() {
    assert_eq!(
        refusal::<Pool>(r#"{"maxSize": 0, "apiKey": 12345, "token": "secret"}"#),
        "invalid Pool: maxSize: must be positive; label: is required; at most one of `apiKey` and `token` may be set",
    );
    assert_eq!(
        refusal::<Pool>(r#"{"maxSize": 13, "label": ""}"#),
        "invalid Pool: unlucky"
    );
    let error = toml::from_str::<Pool>("idle = 1").unwrap_err();
    assert_eq!(
        error.message(),
        "invalid Pool: maxSize: is required; label: is required"
    );
    let invalid = postcard::to_allocvec(&Pool {
        max_size: 0,
        ..pool()
    })
    .unwrap();
    assert_eq!(
        postcard::from_bytes::<Pool>(&invalid),
        Err(postcard::Error::SerdeDeCustom)
    );
}

#[test]
fn serdes_own_errors_stay() {
    assert_eq!(
        refusal::<Pool>(r#"{"maxSize": 1, "label": "", "idle": null}"#),
        "invalid type: null, expected u8"
    );
    assert_eq!(
        refusal::<Pool>(r#"{"maxSize": 1, "maxSize": 1}"#),
        "duplicate field `maxSize`"
    );
    assert_eq!(
        refusal::<Pool>("1"),
        "invalid type: integer `1`, expected struct Pool"
    );
    assert!(
        refusal::<Pool>(r#"{"max_size": 1}"#)
            .starts_with("unknown field `max_size`, expected one of `maxSize`")
    );
}

#[test]
fn every_case_of_rename_all_gives_the_name_that_serde_reads() {
    macro_rules! cases {
        ($($case:literal)*) => {$({
            #[derive(Builder, Serialize, Debug)]
            #[builder(deserialize)]
            #[serde(rename_all(serialize = $case, deserialize = $case))]
            struct Item { r#type: u8, max_size_2: u8, _x: u8 }

            let written = serde_json::to_string(&Item { r#type: 0, max_size_2: 0, _x: 0 }).unwrap();
            let missing: Vec<String> = written.split('"').skip(1).step_by(2).map(|key| format!("{key}: is required")).collect();
            assert_eq!(refusal::<Item>("{}"), format!("invalid Item: {}", missing.join("; ")));
        })*};
    }
    cases!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
}

mod hex {
    use serde::{Deserialize, Deserializer, Serializer};

    pub(super) fn serialize<S: Serializer>(value: &u8, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(&format!("{value:x}"))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        u8::from_str_radix(&String::deserialize(input)?, 16).map_err(serde::de::Error::custom)
    }
}

#[test]
fn with_default_and_skip_work_as_usual_and_are_checked() {
    #[derive(Debug, Default, PartialEq)]
    struct Opaque;

    fn seven() -> u8 {
        7
    }
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize, on(u8, invariant(check = |n| *n > 0, message = "zero")))]
    struct Item {
        #[serde(with = "hex")]
        mask: u8,
        #[serde(default = "seven")]
        #[builder(default = 1)]
        by_path: u8,
        #[serde(default)]
        by_trait: u8,
        #[serde(skip)]
        opaque: Opaque,
        #[serde(skip)]
        #[builder(default = mask)]
        copy: u8,
        #[serde(with = "hex")]
        #[builder(skip = mask)]
        echo: u8,
    }
    let item = Item {
        mask: 255,
        by_path: 7,
        by_trait: 1,
        opaque: Opaque,
        copy: 255,
        echo: 255,
    };
    round_trip(&item);
    assert_eq!(
        json::<Item>(r#"{"mask": "ff", "by_trait": 1, "copy": 1}"#),
        item
    );
    assert_eq!(
        refusal::<Item>(r#"{"mask": "0"}"#),
        "invalid Item: mask: zero; by_trait: zero"
    );
    assert_eq!(
        refusal::<Item>(r#"{"by_trait": 1}"#),
        "invalid Item: mask: is required"
    );
}

#[test]
fn a_default_for_the_whole_struct_fills_in_and_null_stays_none() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(default)]
    struct BySerde {
        a: u8,
        b: Option<u8>,
    }
    impl Default for BySerde {
        fn default() -> Self {
            Self { a: 1, b: Some(2) }
        }
    }
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize, default = Self { a: 1, b: Some(2) })]
    struct ByBuilder {
        a: u8,
        b: Option<u8>,
    }
    assert_eq!(
        [json::<BySerde>("{}"), json(r#"{"b": null}"#)],
        [BySerde::default(), BySerde { a: 1, b: None }]
    );
    assert_eq!(
        json::<ByBuilder>(r#"{"a": 5}"#),
        ByBuilder { a: 5, b: Some(2) }
    );
    round_trip(&ByBuilder { a: 0, b: None });
}

#[test]
fn checked_structs_nest_flatten_and_recurse() {
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Node<T = u8> {
        value: T,
        #[builder(each = child, invariant(check = |all| all.len() < 2, message = "crowded"))]
        children: Vec<Self>,
    }
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Outer {
        pool: Pool,
        #[serde(flatten)]
        node: Node,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let node = Node {
        value: 1,
        children: vec![Node {
            value: 2,
            children: vec![],
        }],
    };
    round_trip(&node);
    let outer = Outer {
        pool: pool(),
        node,
        rest: [("more".into(), 3)].into(),
    };
    assert_eq!(
        json::<Outer>(&serde_json::to_string(&outer).unwrap()),
        outer
    );
    assert_eq!(
        refusal::<Outer>(r#"{"pool": {"maxSize": 1}}"#),
        "invalid Pool: label: is required"
    );
    assert_eq!(
        refusal::<Outer>(r#"{"children": [{"value": 1}, {"value": 2}]}"#),
        "invalid Node: value: is required; children: crowded"
    );
}

#[test]
fn text_is_borrowed_from_the_input() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Borrowed<'a, 'b, T: Iterator> {
        plain: &'a str,
        optional: Option<&'a str>,
        #[serde(borrow)]
        cow: Cow<'b, str>,
        #[serde(bound = "T::Item: Deserialize<'de>")]
        item: T::Item,
    }
    let text = String::from(r#"{"plain": "a", "optional": "b", "cow": "c", "item": 1}"#);
    let value: Borrowed<'_, '_, std::ops::Range<u8>> = json(&text);
    assert_eq!(
        (value.plain, value.optional, value.item),
        ("a", Some("b"), 1)
    );
    assert!(matches!(value.cow, Cow::Borrowed("c")));
}

#[test]
fn tuple_unit_and_transparent_structs_keep_their_shape() {
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Port(#[builder(name = number, invariant(check = |n| *n > 0, message = "zero"))] u16);

    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Pair(
        #[builder(start_fn)] u8,
        #[builder(name = second, default = 2)] u8,
    );

    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Unit;

    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(transparent)]
    struct Id<T> {
        #[invariant(|id| *id > 0, message = "zero")]
        id: u8,
        kind: PhantomData<T>,
    }
    round_trip(&(
        Port(1),
        Pair(1, 3),
        Unit,
        Id::<fn()> {
            id: 1,
            kind: PhantomData,
        },
    ));
    assert_eq!(json::<Pair>("[1]"), Pair(1, 2));
    assert_eq!(
        [refusal::<Port>("0"), refusal::<Id<()>>("0")],
        ["invalid Port: number: zero", "invalid Id: id: zero"]
    );
}

#[test]
fn a_required_option_must_be_there_and_may_be_null() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, error = Own)]
    struct Item {
        #[builder(required)]
        limit: Option<u8>,
        #[builder(each(name = host, at_least_one), invariant = |hosts| if hosts[0] > 0 { Ok(()) } else { Err("zero") })]
        hosts: Vec<u8>,
    }
    assert_eq!(
        json::<Item>(r#"{"limit": null, "hosts": [1]}"#),
        Item {
            limit: None,
            hosts: vec![1]
        }
    );
    assert_eq!(
        refusal::<Item>(r#"{"hosts": [0]}"#),
        r#"invalid Item: Violated("limit: is required"); Text("zero")"#
    );
    assert_eq!(
        refusal::<Item>(r#"{"limit": 1, "hosts": []}"#),
        r#"invalid Item: Violated("hosts: is required")"#
    );
}

#[test]
fn a_draft_reads_a_partial_file() {
    let mut draft: PoolDraft = toml::from_str("maxSize = 9\nlabel = 'a'").unwrap();
    draft.merge(json(r#"{"maxSize": 4, "share": 0}"#));
    assert_eq!(draft.finish(), Ok(pool()));
    assert_eq!(
        violations(json::<PoolDraft>("{}").finish()),
        ["max_size: is required", "caption: is required"]
    );
    assert!(serde_json::from_str::<PoolDraft>(r#"{"maxSize": null}"#).is_err());
    assert_eq!(
        postcard::from_bytes::<PoolDraft>(&postcard::to_allocvec(&pool()).unwrap())
            .unwrap()
            .finish(),
        Ok(pool())
    );
}

#[test]
#[deny(unused_imports)]
fn a_draft_has_serde_attributes_of_its_own_and_no_default_hides_a_lower_layer() {
    use serde::Deserialize;
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(derive(Debug, Deserialize), attrs { #[serde(deny_unknown_fields)] }))]
    struct Layered {
        #[serde(default)]
        level: u8,
    }
    assert_eq!(
        Layered::draft().level(3).merge(json("{}")).build(),
        Ok(Layered { level: 3 })
    );
    assert_eq!(
        refusal::<LayeredDraft>(r#"{"other": 1}"#),
        "unknown field `other`, expected `level`"
    );
}

#[test]
fn a_field_that_serde_skips_takes_the_builders_default_or_else_the_traits() {
    #[derive(Debug, PartialEq)]
    struct NoDefault(u8);

    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Members {
        #[serde(skip)]
        #[builder(skip = NoDefault(1))]
        skipped: NoDefault,
        #[serde(skip)]
        #[builder(field = NoDefault(2))]
        field: NoDefault,
        #[serde(skip)]
        #[builder(required)]
        required: Option<u8>,
        #[serde(skip)]
        #[builder(start_fn)]
        first: Option<u8>,
        #[serde(skip_deserializing)]
        #[builder(finish_fn)]
        last: Option<u8>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, default = Self { id: 3 })]
    struct ByBuilder {
        #[serde(skip)]
        id: u8,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(default = "four")]
    struct BySerde {
        #[serde(skip)]
        id: u8,
    }
    fn four() -> BySerde {
        BySerde { id: 4 }
    }
    let members = Members {
        skipped: NoDefault(1),
        field: NoDefault(2),
        required: None,
        first: None,
        last: None,
    };
    assert_eq!(json::<Members>(r#"{"required": 1}"#), members);
    assert_eq!(
        (json::<ByBuilder>("{}").id, json::<BySerde>("{}").id),
        (3, 4)
    );
}

#[test]
fn a_skipped_member_takes_its_own_cells_of_a_row_and_may_hold_anything() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Row {
        #[builder(skip = (1, 1))]
        size: (u8, u8),
        #[builder(skip = 1)]
        area: u8,
        count: u8,
    }
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(&b"2,2,stale,50"[..]);
    assert_eq!(
        reader.deserialize::<Row>().next().unwrap().unwrap(),
        Row {
            size: (1, 1),
            area: 1,
            count: 50
        }
    );
}

#[test]
fn a_short_sequence_needs_written_defaults() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(Debug, serde::Deserialize)))]
    struct Range {
        #[serde(skip_serializing_if = "Option::is_none")]
        min: Option<u8>,
        max: Option<u8>,
        #[builder(default = 1)]
        step: u8,
    }
    assert_eq!(
        json::<Range>("[null, 9]"),
        Range {
            min: None,
            max: Some(9),
            step: 1
        }
    );
    let short = "invalid length 1, expected struct Range with 3 elements";
    assert_eq!(
        [refusal::<Range>("[9]"), refusal::<RangeDraft>("[9]")],
        [short; 2]
    );
    assert_eq!(
        violations(json::<PoolDraft>("[4]").finish()),
        ["caption: is required"]
    );
}

#[test]
fn what_serde_would_refuse_or_could_not_compile() {
    static SEVEN: u8 = 7;

    fn look_up<'de, D: serde::Deserializer<'de>>(input: D) -> Result<&'static u8, D::Error> {
        String::deserialize(input).map(|_| &SEVEN)
    }
    fn maybe_hex<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Option<u8>, D::Error> {
        hex::deserialize(input).map(Some)
    }
    #[derive(Builder, Serialize, Clone, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(into = "u8")]
    struct Price {
        #[serde(deserialize_with = "look_up")]
        currency: &'static u8,
        #[serde(deserialize_with = "maybe_hex")]
        mask: Option<u8>,
    }
    impl From<Price> for u8 {
        fn from(price: Price) -> Self {
            *price.currency
        }
    }
    #[derive(Builder)]
    #[builder(deserialize)]
    struct File<'a> {
        path: &'a std::path::Path,
    }
    assert_eq!(
        serde_json::from_reader::<_, Price>(&br#"{"currency": ""}"#[..]).unwrap(),
        Price {
            currency: &7,
            mask: None
        }
    );
    assert_eq!(
        json::<File<'_>>(r#"{"path": "a"}"#).path.to_str(),
        Some("a")
    );
}
