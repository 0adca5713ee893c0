//! No invalid child gets in, wherever it comes from.

use serde::{Deserialize, Deserializer};
use surebuild::check::range;
use surebuild::{BuildError, Builder, Validate};

use crate::support::{json, located, violations};

#[derive(Builder, Debug, Default, PartialEq)]
#[builder(deserialize, draft(from, derive(Deserialize)))]
#[serde(rename_all = "UPPERCASE")]
struct Key {
    #[invariant(range(1..))]
    bits: u8,
}

#[test]
fn a_default_of_any_origin_is_checked() {
    #[derive(Builder, Debug, Default)]
    #[builder(deserialize, draft(derive(Deserialize)), on(_, nested))]
    struct OfMembers {
        #[builder(default = vec![Key::default()])]
        first: Vec<Key>,
        #[builder(default)]
        second: Key,
        #[serde(default)]
        third: Key,
    }
    #[derive(Builder, Debug, Default)]
    #[builder(deserialize, draft(derive(Deserialize)), on(_, nested))]
    #[serde(default)]
    struct OfSerde {
        key: Key,
    }
    #[derive(Builder, Debug, Default)]
    #[builder(deserialize, default, draft(derive(Deserialize)), on(_, nested))]
    struct OfBuilder {
        key: Key,
    }
    let under = |paths: &[&str]| {
        Vec::from_iter(
            paths
                .iter()
                .map(|path| format!("{path}.bits: must be at least 1")),
        )
    };
    assert_eq!(
        violations(json::<OfMembersDraft>("{}").finish()),
        under(&["first[0]", "second", "third"])
    );
    assert_eq!(
        violations(json::<OfSerdeDraft>("{}").finish()),
        under(&["key"])
    );
    assert_eq!(violations(OfBuilder::draft().finish()), under(&["key"]));
    assert_eq!(located::<OfMembers>("{}").len(), 3);
    assert_eq!(
        located::<OfSerde>("{}"),
        ["/key/BITS key.BITS: must be at least 1"]
    );
    assert_eq!(located::<OfBuilder>("{}"), located::<OfSerde>("{}"));
    // After a failure an expression does not run, on either way.
    #[derive(Builder, Debug)]
    #[builder(deserialize, draft)]
    struct Later {
        _id: u8,
        #[builder(nested, default = Key::default())]
        key: Key,
    }
    assert_eq!(violations(Later::draft().finish()), ["id: is required"]);
    assert_eq!(located::<Later>("{}").len(), 1);
    // The builder trusts its children.
    assert_eq!(OfBuilder::builder().build().key.bits, 0);
}

#[test]
fn a_child_from_a_function_a_skip_or_a_normalizer_is_checked() {
    fn from_bits<'de, D: Deserializer<'de>>(input: D) -> Result<Key, D::Error> {
        Ok(Key {
            bits: u8::deserialize(input)?,
        })
    }
    #[derive(Debug, Default)]
    struct ByHand(Key);

    impl Validate for ByHand {
        type Error = BuildError;

        fn validate(&self) -> Result<(), BuildError> {
            Key::builder().bits(self.0.bits).build().map(drop)
        }
    }
    #[derive(Builder, Debug)]
    #[builder(deserialize, on(_, nested))]
    struct Ring {
        #[serde(deserialize_with = "from_bits")]
        read: Key,
        #[builder(normalize = |key| Key { bits: key.bits / 2 })]
        halved: Key,
        #[serde(skip)]
        own: ByHand,
        #[serde(skip)]
        without_checks: String,
    }
    assert_eq!(
        located::<Ring>(r#"{"read": 0, "halved": {"BITS": 1}}"#)
            .iter()
            .map(|found| found.split(' ').next().unwrap())
            .collect::<Vec<_>>(),
        ["/read/BITS", "/halved/BITS", "/own/bits"],
    );
}

#[test]
fn an_enum_that_a_draft_was_given_is_checked() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    enum Lock {
        Pin(#[invariant(range(1000..))] u16),
    }
    #[derive(Builder, Debug)]
    #[builder(draft)]
    struct Door {
        #[builder(nested)]
        lock: Lock,
    }
    let mut draft = Door::draft();
    draft.lock(Lock::Pin(1));
    assert_eq!(
        violations(draft.finish()),
        ["lock.Pin: must be at least 1000"]
    );
}

#[test]
fn a_flattened_option_is_known_behind_an_alias_and_takes_no_default() {
    type MaybeKey = Option<Key>;

    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    #[serde(default)]
    struct Aliased {
        #[serde(flatten)]
        #[builder(nested)]
        key: MaybeKey,
    }
    impl Default for Aliased {
        fn default() -> Self {
            Self {
                key: Some(Key { bits: 8 }),
            }
        }
    }
    assert!(serde_json::from_str::<Aliased>(r#"{"BITS": 300}"#).is_err());
    assert_eq!(
        located::<Aliased>(r#"{"BITS": 0}"#),
        ["/BITS BITS: must be at least 1"]
    );
    assert_eq!(json::<Aliased>("{}").key, None);
}
