//! `skip` on a struct or an enum.

use surebuild::check::{email, range};
use surebuild::normalize::trim;
use surebuild::{Builder, Validate};

use crate::support::{Own, json, located, violations};

#[derive(Builder, Debug, PartialEq)]
#[builder(skip, validate, deserialize)]
struct Mail(#[builder(normalize = trim, invariant = email())] String);

#[derive(Builder, Debug, PartialEq)]
#[builder(skip, validate, deserialize, on(u8, invariant = range(1..)))]
struct Size(u8, #[builder(default = 2)] u8);

#[derive(Builder, Debug, PartialEq)]
#[builder(skip, validate, deserialize, at_most_one(size, note))]
struct Parcel {
    #[builder(nested)]
    to: Mail,
    #[builder(nested)]
    size: Option<Size>,
    #[builder(requires(sender))]
    note: Option<String>,
    sender: Option<String>,
    #[builder(required)]
    value: Option<u8>,
    #[builder(skip = to.0.len())]
    length: usize,
}

// These would clash with a builder's names.
struct ParcelBuilder;
mod parcel_builder {}

impl Parcel {
    fn builder() -> ParcelBuilder {
        ParcelBuilder
    }
}

#[test]
fn a_struct_is_read_with_its_defaults_and_rules() {
    let ParcelBuilder = Parcel::builder();
    let parcel: Parcel = json(r#"{"to": " a@b.c", "size": [1], "value": null}"#);
    assert_eq!(
        (&*parcel.to.0, parcel.size, parcel.length),
        ("a@b.c", Some(Size(1, 2)), 5)
    );
    assert_eq!(
        located::<Parcel>(r#"{"to": "a", "size": [1, 0], "note": ""}"#),
        [
            "/to to: must be an e-mail address",
            "/size/1 size[1]: must be at least 1",
            "/value value: is required",
            " at most one of `size` and `note` may be set",
            " `note` requires `sender` to be set",
        ],
    );
}

#[test]
fn a_newtype_adds_no_segment_and_a_tuple_its_position() {
    assert_eq!(
        violations(Mail(String::new()).validate()),
        ["must be an e-mail address"]
    );
    assert_eq!(located::<Mail>(r#""""#), [" must be an e-mail address"]);
    assert_eq!(
        violations(Size(1, 0).validate()),
        ["[1]: must be at least 1"]
    );
    assert_eq!(located::<Size>("[0]"), ["/0 [0]: must be at least 1"]);
}

#[test]
fn no_variant_has_a_builder() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(skip, validate, deserialize, errors = Own, on(bool, default))]
    enum Order<T> {
        Nothing,
        Some(#[invariant(range(1..))] u8, #[builder(required)] Option<T>),
        #[builder(exactly_one(day, week))]
        Later {
            day: Option<u8>,
            week: Option<u8>,
            is_firm: bool,
        },
    }
    impl Order<u8> {
        fn later_builder() -> Self {
            Self::Later {
                day: Some(1),
                week: None,
                is_firm: false,
            }
        }
    }
    assert_eq!(
        json::<Order<u8>>(r#"{"Later": {"day": 1}}"#),
        Order::later_builder()
    );
    assert!(serde_json::from_str::<Order<u8>>(r#"{"Later": {}}"#).is_err());
    assert_eq!(
        Order::Some(0, Some(1)).validate(),
        Err(vec![Own::Violated("[0]: must be at least 1".into())])
    );
    assert_eq!(Order::<u8>::Nothing.validate(), Ok(()));
}
