//! A pointer leads to the mistake or to what holds it, through every kind of buffer.

#![expect(dead_code, reason = "only the mistakes are looked at")]

use std::collections::BTreeMap;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use surebuild::check::range;
use surebuild::{Builder, FullyChecked};

use super::{mistakes, places};
use crate::support::json;

#[derive(Builder, Debug)]
#[builder(skip, deserialize)]
struct Card {
    #[invariant(range(1..=12))]
    month: u8,
    digits: Option<Vec<u8>>,
}

#[test]
fn a_flattened_variant_keeps_its_key() {
    #[derive(Builder)]
    #[builder(skip, deserialize)]
    #[serde(rename_all = "lowercase")]
    enum Method {
        Card(#[builder(nested)] Card),
        Voucher(u32),
    }
    #[derive(Builder)]
    #[builder(skip, deserialize)]
    #[serde(tag = "by", content = "to", deny_unknown_fields)]
    enum Delivery {
        Mail { lines: Vec<String>, zip: u32 },
    }
    #[derive(Builder)]
    #[builder(skip, deserialize)]
    struct Payment {
        #[serde(flatten)]
        method: Method,
        #[serde(flatten)]
        #[builder(nested)]
        delivery: Option<Delivery>,
    }
    assert_eq!(
        places::<Payment>(r#"{"card": {"month": 0, "digits": [""]}}"#),
        "/card/month range, /card/digits/0 type"
    );
    assert_eq!(
        places::<Payment>(r#"{"to": {"lines": [1, "", 2]}, "voucher": "x", "by": "Mail"}"#),
        "/voucher type, /to/lines/0 type, /to/lines/2 type, /to/zip required",
    );
    assert_eq!(
        places::<Delivery>(r#"{"x": 1, "by": "Mail", "to": {"lines": 1, "zip": 1}, "y": 2}"#),
        "/to/lines type, /x unknown, /y unknown",
    );
    assert_eq!(
        places::<Delivery>(r#"{"by": "Dove", "x": 1}"#),
        "/by one_of, /x unknown"
    );
}

#[test]
fn the_empty_key_is_a_key() {
    #[derive(Builder)]
    #[builder(skip, deserialize)]
    #[serde(tag = "t", content = "")]
    enum Packages {
        Root {
            #[serde(rename = "")]
            #[invariant(range(1..))]
            count: u8,
        },
    }
    for (content, expected) in [
        (r#"{"": "x"}"#, "// type"),
        (r#"{"": 0}"#, "// range"),
        ("{}", "// required"),
    ] {
        assert_eq!(
            places::<Packages>(&format!(r#"{{"t": "Root", "": {content}}}"#)),
            expected
        );
    }
}

#[derive(Deserialize)]
#[serde(tag = "shape")]
enum BySerde {
    Dot,
    Paid(Card),
    Split { cards: Vec<Card> },
}

#[derive(Builder)]
#[builder(skip, deserialize)]
#[serde(tag = "action")]
enum Command {
    Draw(BySerde),
    Hold { held: BySerde },
}

#[test]
fn a_right_tag_is_not_blamed_for_an_inner_one() {
    assert_eq!(
        places::<Command>(r#"{"action": "Draw", "shape": "Star"}"#),
        "/shape one_of"
    );
}

#[test]
fn below_serdes_own_buffer_a_pointer_is_whole_or_ends_at_what_holds_it() {
    let held = |value| mistakes::<Command>(&format!(r#"{{"action": "Hold", "held": {value}}}"#));
    assert_eq!(
        held(r#"{"shape": "Paid", "month": 0}"#),
        ["/held/month range: must be from 1 to 12"]
    );
    assert_eq!(
        held(r#"{"shape": "Paid", "month": []}"#),
        ["/held/month type: must be an integer from 0 to 255"]
    );
    assert_eq!(
        held(r#"{"shape": "Split", "cards": [{"month": 1}, {"month": 0}]}"#),
        ["/held range: month: must be from 1 to 12"],
    );
}

#[test]
fn a_function_may_wrap_the_deserializer() {
    fn tracked<'de, T: Deserialize<'de>, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        serde_path_to_error::deserialize(input).map_err(serde_path_to_error::Error::into_inner)
    }
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    #[serde(tag = "kind")]
    enum Wallet {
        One {
            #[serde(flatten)]
            card: Card,
        },
    }
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    struct Owner {
        #[serde(deserialize_with = "tracked")]
        wallet: Wallet,
        #[serde(deserialize_with = "tracked")]
        spare: Vec<Card>,
    }
    let owner =
        json::<FullyChecked<Owner>>(r#"{"wallet": {"kind": "One", "month": 3}, "spare": []}"#)
            .0
            .unwrap();
    assert!(matches!(
        owner.wallet,
        Wallet::One {
            card: Card { month: 3, .. }
        }
    ));
    assert_eq!(
        places::<Owner>(
            r#"{"wallet": {"kind": "One", "month": 0}, "spare": [{"month": 1}, {"month": ""}]}"#
        ),
        "/wallet/month range, /spare/1/month type",
    );
}

#[test]
fn a_right_item_of_a_mixed_list_is_not_blamed() {
    struct Row(u32, String);

    impl<'de> Deserialize<'de> for Row {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            input.deserialize_seq(Self(0, String::new()))
        }
    }

    impl<'de> Visitor<'de> for Row {
        type Value = Self;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a number and a name")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<Self, A::Error> {
            let number = cells
                .next_element()?
                .ok_or_else(|| Error::custom("is too short"))?;
            Ok(Self(number, cells.next_element()?.unwrap_or_default()))
        }
    }

    #[derive(Builder)]
    #[builder(skip, deserialize)]
    struct Table {
        rows: Vec<Row>,
    }
    assert_eq!(
        places::<Table>(r#"{"rows": [[-1, "tea"], [1, "ok"], [-1, "tea", 2]]}"#),
        "/rows/0/0 type, /rows/2/0 type",
    );
}

#[test]
fn an_error_is_named_after_the_item_and_not_after_a_key() {
    #[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord, Debug)]
    struct Id(u8);

    impl std::fmt::Display for Id {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.fmt(f)
        }
    }

    let error = json::<FullyChecked<BTreeMap<Id, Card>>>(r#"{"7": true}"#)
        .0
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"invalid Card: ["7"]: must be an object"#
    );
}
