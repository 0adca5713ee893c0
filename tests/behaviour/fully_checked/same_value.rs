//! Where `Deserialize` gives a value, `FullyChecked` gives that value or an error.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::value::MapDeserializer;
use surebuild::{Builder, Checked, DeserializeChecked, FullyChecked};

use super::{listed, places};
use crate::support::json;

fn yaml<'de, T: DeserializeChecked<'de>>(text: &'de str) -> Result<T, surebuild::BuildError> {
    serde_norway::from_str::<FullyChecked<T>>(text).unwrap().0
}

#[derive(Builder, Debug, PartialEq)]
#[builder(skip, deserialize)]
struct Limits {
    #[builder(default = 1000)]
    uploads: u32,
}

#[test]
fn a_yaml_tag_does_not_hide_what_is_under_it() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Tagged {
        limits: Limits,
        map: BTreeMap<String, u8>,
        list: Vec<u8>,
        number: u8,
        any: serde_norway::Value,
    }
    let text = "!Top {limits: !Limits {uploads: 5}, map: !Map {a: 1}, list: !List [1], number: !Small 2, any: !Any 3}";
    assert_eq!(
        yaml::<Tagged>(text).unwrap(),
        serde_norway::from_str(text).unwrap()
    );
    assert_eq!(yaml("!Limits\nuploads: 5"), Ok(Limits { uploads: 5 }));
}

#[test]
fn a_float_key_is_not_made_into_text() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Versions {
        #[serde(rename = "3.10")]
        newest: Option<u8>,
        others: Option<BTreeMap<String, u8>>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Open {
        #[serde(flatten)]
        versions: Versions,
    }
    assert_eq!(
        listed(yaml::<Versions>("others: {3.10: 1}")),
        ["/others/3.1 type: must be a string"]
    );
    assert_eq!(
        listed(yaml::<Versions>("3.10: 1")),
        ["/3.1 type: must be a string"]
    );
    assert_eq!(
        listed(yaml::<Open>("3.10: 1")),
        ["/3.1 type: must be a string"]
    );
    let others = Some([("7".into(), 1)].into());
    assert_eq!(
        yaml("{2.5: 1, others: {7: 1}}"),
        Ok(Versions {
            newest: None,
            others
        })
    );
}

/// `tests/outside/features.rs` runs this with serde_json's `arbitrary_precision` too.
#[test]
fn a_number_is_a_number() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Parcel {
        weight: f64,
        ratio: f32,
        exact: serde_json::Value,
        limits: Option<Limits>,
    }
    let text =
        r#"{"weight": 1.5, "ratio": -2e-1, "exact": [0.10, 123456789012345678901234567890]}"#;
    assert_eq!(json::<FullyChecked<Parcel>>(text).0.unwrap(), json(text));
    assert_eq!(
        places::<Parcel>(r#"{"weight": 1, "ratio": 1, "exact": 1, "limits": 1.5}"#),
        "/limits type"
    );
    assert_eq!(places::<Limits>(r#"{"uploads": 1.5}"#), "/uploads type");
    let disguised =
        r#"{"weight": {"$serde_json::private::Number": "1.5"}, "ratio": 1, "exact": 1}"#;
    assert_eq!(places::<Parcel>(disguised), "/weight type");
}

#[test]
fn an_untagged_enum_gets_the_variant_that_deserialize_gives() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    #[serde(untagged)]
    enum Choice {
        Wide(u128),
        Narrow(u64),
        Numbered(BTreeMap<u8, u8>),
        Named(BTreeMap<String, u8>),
        Kept { limits: Checked<Vec<Needy>> },
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Needy {
        id: u8,
    }
    for text in ["1", r#"{"1": 1}"#, r#"{"limits": [{}]}"#] {
        assert_eq!(json::<FullyChecked<Choice>>(text).0.unwrap(), json(text));
    }
}

#[test]
fn a_failed_option_leaves_its_later_keys_to_the_next_field() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Size {
        a: u8,
        b: Option<u8>,
        c: Option<String>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, deserialize)]
    struct Open {
        #[serde(flatten)]
        size: Option<Size>,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let text = r#"{"a": "wrong", "b": 2}"#;
    assert_eq!(json::<FullyChecked<Open>>(text).0.unwrap(), json(text));
    // `c` is right for `Size`, so it is not blamed for not being a number.
    let open = json::<FullyChecked<Open>>(r#"{"a": "wrong", "c": "text"}"#).0;
    assert_eq!(
        open,
        Ok(Open {
            size: None,
            rest: BTreeMap::new()
        })
    );
}

#[test]
fn an_error_with_the_layout_of_ours_changes_nothing() {
    #[derive(Debug)]
    struct Wide(#[expect(dead_code)] u128);

    impl std::fmt::Display for Wide {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("refused")
        }
    }

    impl std::error::Error for Wide {}

    impl serde::de::Error for Wide {
        fn custom<T: std::fmt::Display>(_: T) -> Self {
            Self(0)
        }
    }

    assert!(
        Limits::deserialize(MapDeserializer::<_, Wide>::new([(-1_i8, 5)].into_iter())).is_err()
    );
    let limits = Limits::deserialize(MapDeserializer::<_, Wide>::new(
        [("uploads", 5)].into_iter(),
    ));
    assert_eq!(limits.unwrap(), Limits { uploads: 5 });
}
