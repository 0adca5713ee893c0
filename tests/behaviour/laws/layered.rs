//! A layer changes only what it names.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use surebuild::Builder;

use crate::support::json;

/// The value of a draft from these layers of JSON.
macro_rules! layered {
    ($item:ident: $($layer:literal),*) => {{
        let mut draft = $item::draft();
        $(draft.merge(json($layer));)*
        draft.finish().unwrap()
    }};
}

#[derive(Deserialize, Debug, Default, PartialEq)]
#[serde(default)]
struct Size {
    width: u8,
}

#[test]
fn a_none_from_a_value_takes_no_default_and_clears_nothing() {
    #[derive(Builder, Debug)]
    #[builder(draft(from, derive(Deserialize)))]
    struct Job {
        #[serde(default = "Job::usual")]
        limit: Option<u8>,
    }
    impl Job {
        fn usual() -> Option<u8> {
            Some(9)
        }
    }
    let mut draft = JobDraft::from(Job { limit: None });
    assert_eq!(draft.merge(json("{}")).build().unwrap().limit, None);
    assert_eq!(
        json::<JobDraft>(r#"{"limit": 1}"#)
            .merge(draft)
            .build()
            .unwrap()
            .limit,
        Some(1)
    );
    assert_eq!(layered!(Job: "{}").limit, Some(9));
}

#[test]
fn a_key_that_another_member_takes_names_no_buffering_one() {
    #[derive(Deserialize, Debug, Default)]
    struct Frame {
        #[serde(flatten)]
        size: Size,
    }
    #[derive(Deserialize, Debug, PartialEq)]
    #[serde(tag = "paint")]
    enum Paint {
        Red,
    }
    #[derive(Deserialize, Debug)]
    struct Price {
        cents: u8,
    }
    #[derive(Builder, Debug)]
    #[builder(draft(derive(Deserialize)))]
    struct Picture {
        #[serde(flatten)]
        frame: Frame,
        #[serde(flatten)]
        paint: Paint,
        #[serde(flatten)]
        price: Price,
    }
    let picture =
        layered!(Picture: r#"{"width": 4, "paint": "Red", "cents": 1}"#, r#"{"cents": 2}"#);
    assert_eq!(
        (picture.frame.size.width, picture.paint, picture.price.cents),
        (4, Paint::Red, 2)
    );
}

#[test]
fn a_key_that_a_function_skips_does_not_name_its_member() {
    fn only<'de, const LETTER: char, D: Deserializer<'de>>(
        input: D,
    ) -> Result<BTreeMap<char, u8>, D::Error> {
        struct Only(char);

        impl<'de> serde::de::Visitor<'de> for Only {
            type Value = BTreeMap<char, u8>;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a map")
            }

            fn visit_map<A: serde::de::MapAccess<'de>>(
                self,
                mut map: A,
            ) -> Result<Self::Value, A::Error> {
                let mut own = BTreeMap::new();
                while let Some(key) = map.next_key()? {
                    if key == self.0 {
                        own.insert(key, map.next_value()?);
                    } else {
                        map.next_value::<serde::de::IgnoredAny>()?;
                    }
                }
                Ok(own)
            }
        }
        input.deserialize_map(Only(LETTER))
    }
    #[derive(Builder, Debug)]
    #[builder(draft(derive(Deserialize)))]
    struct Axes {
        #[serde(flatten, deserialize_with = "only::<'x', _>")]
        across: BTreeMap<char, u8>,
        #[serde(flatten, deserialize_with = "only::<'y', _>")]
        down: BTreeMap<char, u8>,
    }
    let axes = layered!(Axes: r#"{"x": 1, "y": 2}"#, r#"{"y": 3}"#);
    assert_eq!((axes.across[&'x'], axes.down[&'y']), (1, 3));
}

#[test]
fn two_flattened_enums_take_one_entry_each() {
    #[derive(Deserialize, Debug, PartialEq)]
    enum Edge {
        From(u8),
        To(u8),
    }
    #[derive(Builder, Debug)]
    #[builder(draft(derive(Deserialize)))]
    struct Period {
        #[serde(flatten)]
        one: Edge,
        #[serde(flatten)]
        other: Option<Edge>,
    }
    let period = layered!(Period: r#"{"From": 1, "To": 2}"#);
    assert_eq!(
        (period.one, period.other),
        (Edge::From(1), Some(Edge::To(2)))
    );
}

#[test]
fn an_absent_transparent_child_has_what_deserialize_gives_it() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(Deserialize)))]
    #[serde(transparent)]
    struct Margin {
        size: Option<Size>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(Deserialize)))]
    struct Page {
        #[builder(nested)]
        margin: Margin,
    }
    assert_eq!(
        layered!(Page: "{}"),
        Page {
            margin: Margin { size: None }
        }
    );
    assert_eq!(layered!(Page: "{}"), json("{}"));
}
