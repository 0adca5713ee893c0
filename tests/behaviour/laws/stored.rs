//! What `Serialize` wrote is read back.

use serde::Serialize;
use surebuild::Builder;

use crate::support::json;

#[test]
fn a_sequence_may_end_before_optional_members() {
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(serde::Deserialize)))]
    struct Visit {
        day: u8,
        #[builder(each = guest)]
        guests: Vec<u8>,
        #[serde(skip_serializing_if = "Option::is_none")]
        from: Option<u8>,
        #[serde(skip_serializing_if = "Option::is_none")]
        to: Option<u8>,
    }
    let visit = Visit::builder().day(1).build();
    assert_eq!(
        rmp_serde::from_slice::<Visit>(&rmp_serde::to_vec(&visit).unwrap()).unwrap(),
        visit
    );
    assert_eq!(json::<Visit>("[1]"), visit);
    assert_eq!(json::<VisitDraft>("[1, []]").finish().unwrap(), visit);
    // The 9 could be `from` or `to`.
    assert!(serde_json::from_str::<Visit>("[1, [], 9]").is_err());
    assert!(serde_json::from_str::<VisitDraft>("[1, [], 9]").is_err());
    assert!(serde_json::from_str::<Visit>("[]").is_err());
}

#[test]
fn a_variant_or_a_struct_without_a_required_member_takes_no_short_sequence() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Limits {
        _low: Option<u8>,
        _high: Option<u8>,
    }
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    enum Step {
        To(u8, Option<u8>),
    }
    assert!(serde_json::from_str::<Limits>("[1]").is_err());
    assert!(serde_json::from_str::<Step>(r#"{"To": [1]}"#).is_err());
    assert!(matches!(json(r#"{"To": [1, null]}"#), Step::To(1, None)));
}

#[test]
fn a_skipped_list_is_read_from_xml() {
    #[derive(Serialize, serde::Deserialize, Debug, PartialEq)]
    enum Tick {
        Low,
        High,
    }
    #[derive(Builder, Serialize, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Dial {
        #[serde(rename = "@size")]
        size: u8,
        #[serde(rename = "$value")]
        #[builder(skip = vec![Tick::Low, Tick::High, Tick::Low])]
        ticks: Vec<Tick>,
    }
    let dial = Dial::builder().size(3).build();
    assert_eq!(
        quick_xml::de::from_str::<Dial>(&quick_xml::se::to_string(&dial).unwrap()).unwrap(),
        dial
    );
}

#[test]
fn an_optional_content_may_be_left_out_although_a_function_reads_it() {
    fn unless_zero<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Option<u8>, D::Error> {
        Ok(Some(serde::Deserialize::deserialize(input)?).filter(|number| *number != 0))
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(tag = "set", content = "to")]
    enum Change {
        Limit(#[serde(deserialize_with = "unless_zero")] Option<u8>),
    }
    let changes: [Change; 3] =
        json(r#"[{"set": "Limit"}, {"set": "Limit", "to": 0}, {"to": 4, "set": "Limit"}]"#);
    assert_eq!(changes, [None, None, Some(4)].map(Change::Limit));
}

#[test]
fn a_member_gets_the_default_bound_that_serde_would_infer() {
    #[derive(serde::Deserialize)]
    struct Slot<T> {
        #[serde(default)]
        content: T,
    }
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Rack<T> {
        #[serde(default)]
        slots: Vec<Option<Slot<T>>>,
        #[serde(default)]
        below: Vec<Self>,
    }
    let rack: Rack<u8> = json(r#"{"slots": [{}]}"#);
    assert_eq!(
        (rack.slots[0].as_ref().unwrap().content, rack.below.len()),
        (0, 0)
    );
}

#[test]
fn self_in_a_serde_attribute_is_the_item() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(serde::Deserialize)))]
    #[serde(default = "Self::usual")]
    struct Pump<const N: u8> {
        #[serde(default = "Self::rate")]
        rate: u8,
        #[serde(deserialize_with = "Self::doubled")]
        size: u8,
    }
    impl<const N: u8> Pump<N> {
        fn usual() -> Self {
            Self { rate: 0, size: 1 }
        }
        fn rate() -> u8 {
            N
        }
        fn doubled<'de, D: serde::Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
            serde::Deserialize::deserialize(input).map(|size: u8| size * 2)
        }
    }
    assert_eq!(json::<Pump<7>>("{}"), Pump { rate: 7, size: 1 });
    assert_eq!(
        json::<PumpDraft<7>>(r#"{"size": 2}"#).finish().unwrap(),
        Pump { rate: 7, size: 4 }
    );
}
