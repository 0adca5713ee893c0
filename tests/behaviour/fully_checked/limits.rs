//! Large and deep input.

#![expect(dead_code, reason = "only the mistakes are looked at")]

use serde::Deserialize;
use serde_json::{Value, json};
use surebuild::{Builder, CheckedForm, FullyChecked};

use super::{listed, mistakes};

#[derive(Builder, Debug)]
#[builder(skip, deserialize)]
#[serde(deny_unknown_fields)]
struct Node {
    #[builder(nested)]
    next: Option<Box<Node>>,
    numbers: Option<Vec<u8>>,
}

#[test]
fn a_member_and_the_unknown_keys_report_a_hundred_each() {
    let unknown = String::from_iter((0..999).map(|key| format!(r#""k{key}": 1, "next": null, "#)));
    let found = mistakes::<Node>(&format!(
        r#"{{{unknown} "numbers": [{}1]}}"#,
        "null, ".repeat(999)
    ));
    assert_eq!(found.len(), 201);
    assert!(
        found[100].starts_with("/numbers/99 ") && found[200].starts_with("/k99 "),
        "{found:?}"
    );
}

#[test]
fn more_than_128_levels_are_the_formats_error() {
    let read = |depth| {
        FullyChecked::<Node>::deserialize(
            (0..depth).fold(Value::Bool(true), |next, _| json!({ "next": next })),
        )
    };
    assert_eq!(
        listed(read(128).unwrap().0),
        [format!("{} type: must be an object", "/next".repeat(128))]
    );
    assert_eq!(
        read(129).unwrap_err().to_string(),
        "the input is nested deeper than 128 levels"
    );
}

#[test]
fn a_type_that_holds_only_itself_ends() {
    #[derive(Deserialize, Debug)]
    struct Lists(Vec<Lists>);
    #[derive(Deserialize, Debug)]
    struct Maybe(Option<Box<Maybe>>);
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Both {
        lists: Lists,
        maybe: Maybe,
    }
    let CheckedForm::<Both>(outcome) = serde_urlencoded::from_str("lists=1&maybe=1").unwrap();
    assert_eq!(listed(outcome).len(), 2);
}
