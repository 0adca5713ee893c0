//! `validate` and `deserialize` on enums.

use surebuild::check::{not_empty, range};
use surebuild::{Builder, Checked, Validate};

use crate::support::{Own, json, located, violations};

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(validate, deserialize, draft)]
struct Card {
    #[invariant(not_empty())]
    number: String,
}

macro_rules! payment {
    ($name:ident $(, $attribute:meta)?) => {
        #[derive(Builder, Clone, Debug, PartialEq)]
        #[builder(validate, deserialize)]
        #[invariant(|my| !matches!(my, Self::Cash | Self::Transfer { days: 13, .. }), message = "is refused")]
        #[serde(rename_all = "lowercase" $(, $attribute)?)]
        enum $name {
            Cash,
            Card(#[builder(nested)] Card),
            #[invariant(|days, fee| days > fee, message = "costs too much")]
            Transfer {
                #[invariant(range(1..))]
                days: u8,
                #[builder(default)]
                fee: u8,
            },
        }
    };
}

payment!(External);
payment!(Internal, tag = "type");
payment!(Untagged, untagged);

#[derive(Builder, Debug, PartialEq)]
#[builder(validate, deserialize, on(u8, invariant = range(1..)))]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Pair(u8, #[builder(normalize = |n| n % 10)] u8),
    #[builder(skip)]
    Point {
        x: u8,
    },
}

#[test]
fn a_path_has_the_variant_only_where_the_input_has_a_key() {
    assert_eq!(
        located::<External>(r#"{"card": {}}"#),
        ["/card/number card.number: is required"]
    );
    assert_eq!(
        located::<External>(r#"{"transfer": {"days": 0}}"#),
        ["/transfer/days transfer.days: must be at least 1"]
    );
    assert_eq!(
        located::<External>(r#"{"transfer": {"days": 1, "fee": 1}}"#),
        ["/transfer transfer: costs too much"]
    );
    assert_eq!(
        located::<External>(r#"{"transfer": {"days": 13}}"#),
        [" is refused"]
    );
    assert_eq!(
        located::<Vec<External>>(r#"["cash"]"#),
        ["/0 [0]: is refused"]
    );
    assert_eq!(
        located::<Internal>(r#"{"type": "card", "number": ""}"#),
        ["/number number: must not be empty"]
    );
    assert_eq!(
        located::<Internal>(r#"{"type": "transfer"}"#),
        ["/days days: is required"]
    );
    assert_eq!(
        located::<Adjacent>(r#"{"t": "Pair", "c": [1, 10]}"#),
        ["/c/1 c[1]: must be at least 1"]
    );
    assert_eq!(
        located::<Adjacent>(r#"{"c": {"x": 0}, "t": "Point"}"#),
        ["/c/x c.x: must be at least 1"]
    );
    assert_eq!(
        serde_json::from_str::<Internal>(r#"{"type": "cash"}"#)
            .unwrap_err()
            .to_string(),
        "invalid Internal: is refused"
    );
    assert_eq!(
        json::<External>(r#"{"transfer": {"days": 2}}"#),
        External::transfer_builder().days(2).build().unwrap()
    );
}

#[test]
fn validate_has_no_segment_for_the_variant() {
    assert_eq!(
        violations(
            External::Card(Card {
                number: String::new()
            })
            .validate()
        ),
        ["number: must not be empty"]
    );
    assert_eq!(
        violations(External::Transfer { days: 0, fee: 0 }.validate()),
        ["days: must be at least 1"]
    );
    assert_eq!(violations(External::Cash.validate()), ["is refused"]);
    assert_eq!(
        violations(Adjacent::Pair(1, 0).validate()),
        ["[1]: must be at least 1"]
    );
    assert_eq!(Adjacent::Point { x: 1 }.validate(), Ok(()));
}

#[test]
fn untagged_input_moves_on_for_a_missing_member_but_not_for_a_violation() {
    assert_eq!(
        json::<Untagged>(r#"{"days": 1}"#),
        Untagged::Transfer { days: 1, fee: 0 }
    );
    assert_eq!(
        located::<Untagged>(r#"{"number": "", "days": 1}"#),
        ["/number number: must not be empty"]
    );
    let error = serde_json::from_str::<Checked<Untagged>>("{}").unwrap_err();
    assert_eq!(
        error.to_string(),
        "data did not match any variant of untagged enum Untagged"
    );
}

#[test]
fn a_draft_holds_an_enum_whole() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(derive(Clone, serde::Deserialize), from))]
    struct Order {
        #[builder(nested)]
        payment: Internal,
    }
    let mut draft = Order::draft();
    assert_eq!(violations(draft.build()), ["payment: is required"]);
    draft.merge(json(r#"{"payment": {"type": "transfer", "days": 2}}"#));
    draft.merge(json(r#"{"payment": {"type": "transfer", "fee": 1}}"#));
    assert_eq!(violations(draft.build()), ["payment.days: is required"]);
    assert_eq!(
        violations(draft.payment(Internal::Cash).build()),
        ["payment: is refused"]
    );
    let payment = Internal::Transfer { days: 2, fee: 1 };
    assert_eq!(
        draft.payment(payment.clone()).build(),
        Ok(Order { payment })
    );
}

#[test]
fn a_generic_enum_with_an_error_of_its_own() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(validate, deserialize, error = Own)]
    enum Either<'a, T> {
        Child(#[builder(nested)] T),
        #[builder(returns = Option)]
        Text {
            #[invariant(not_empty())]
            text: &'a str,
        },
    }
    let error = serde_json::from_str::<Either<'_, Card>>(r#"{"Child": {}}"#).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"invalid Either: Violated("Child.number: is required")"#
    );
    let empty: Either<'_, Card> = Either::Text { text: "" };
    assert_eq!(
        empty.validate(),
        Err(Own::Violated("text: must not be empty".into()))
    );
    assert_eq!(
        Either::<Card>::text_builder().text("a").build(),
        Some(json(r#"{"Text": {"text": "a"}}"#))
    );
}

#[test]
fn an_identifier_enum() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(field_identifier, rename_all = "lowercase")]
    enum Key {
        Id,
        Other(#[invariant(not_empty())] String),
    }
    assert_eq!(
        [json::<Key>(r#""id""#), json(r#""x""#)],
        [Key::Id, Key::Other("x".into())]
    );
    assert_eq!(located::<Key>(r#""""#), [" must not be empty"]);
}
