//! The same type in each format.

use std::collections::BTreeMap;

use serde_json::json;
use surebuild::check::range;
use surebuild::{Builder, CheckedForm, FullyChecked};

use super::listed;

#[derive(Builder, Debug, PartialEq, serde::Serialize)]
#[builder(deserialize)]
#[serde(deny_unknown_fields)]
struct Search {
    text: String,
    #[invariant(range(1..))]
    page: Option<u8>,
    #[builder(default)]
    exact: bool,
    #[builder(default)]
    sizes: Vec<f32>,
    order: Option<Order>,
}

#[derive(serde::Deserialize, serde::Serialize, Debug, PartialEq)]
enum Order {
    Newest,
    Near(BTreeMap<i8, u8>),
}

type Outcome = Result<Search, surebuild::BuildError>;

/// What each format makes of the value as it writes it.
fn in_each_format(value: &impl serde::Serialize) -> [Outcome; 4] {
    [
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap(),
        serde_norway::from_str(&serde_norway::to_string(value).unwrap()).unwrap(),
        toml::from_str(&toml::to_string(value).unwrap()).unwrap(),
        rmp_serde::from_slice(&rmp_serde::to_vec_named(value).unwrap()).unwrap(),
    ]
    .map(|FullyChecked(outcome)| outcome)
}

#[test]
fn valid_input_is_read() {
    for order in [Order::Newest, Order::Near([(-1, 2)].into())] {
        let search = Search::builder()
            .text("a\n".into())
            .sizes(vec![0.1])
            .order(order)
            .build()
            .unwrap();
        for outcome in in_each_format(&search) {
            assert_eq!(outcome.unwrap(), search);
        }
    }
}

#[test]
fn every_mistake_is_listed() {
    for outcome in in_each_format(
        &json!({"page": 0, "exact": "true", "sizes": [1, "2"], "order": "Oldest", "x": 1}),
    ) {
        let found = listed(outcome);
        let found = Vec::from_iter(found.iter().map(|found| found.split(':').next().unwrap()));
        assert_eq!(
            found,
            [
                "/text required",
                "/page range",
                "/exact type",
                "/sizes/1 type",
                "/order one_of",
                "/x unknown"
            ]
        );
    }
    // In YAML this key is a number, and not the first member's position.
    let FullyChecked::<Search>(outcome) = serde_norway::from_str("0: a").unwrap();
    assert_eq!(
        listed(outcome),
        [
            "/text required: is required",
            "/0 unknown: is not a known key"
        ]
    );
}

#[test]
fn malformed_input_and_a_format_without_names_keep_their_own_errors() {
    assert!(
        serde_json::from_str::<FullyChecked<Search>>(r#"{"text": 1, "#)
            .unwrap_err()
            .is_eof()
    );
    assert!(serde_norway::from_str::<FullyChecked<Search>>("text: [1, {\n").is_err());
    assert_eq!(
        postcard::from_bytes::<FullyChecked<Search>>(&[0; 9]),
        Err(postcard::Error::WontImplement)
    );
}

fn form(text: &str) -> Outcome {
    serde_urlencoded::from_str::<CheckedForm<Search>>(text)
        .unwrap()
        .0
}

#[test]
fn in_a_form_a_text_stands_for_other_things() {
    let search = || Search::builder().text("12".into());
    assert_eq!(form("text=12&page=&order="), search().build());
    assert_eq!(
        form("text=12&exact=on&sizes=1.5&page=2"),
        search().exact(true).sizes(vec![1.5]).page(2).build()
    );
    assert_eq!(
        form("sizes=1&text=12&sizes=2&order=Newest"),
        search().sizes(vec![1.0, 2.0]).order(Order::Newest).build()
    );
    assert_eq!(
        listed(form("text=a&text=b&page=256&exact=maybe&sizes=big")),
        [
            "/text type: must be a string",
            "/page type: must be an integer from 0 to 255",
            "/exact type: must be a boolean",
            "/sizes type: must be a number",
        ],
    );
}

#[test]
fn the_environment_is_a_form() {
    let read = |variables: [(&str, &str); 2]| {
        envy::from_iter::<_, CheckedForm<Search>>(
            variables.map(|(name, value)| (name.into(), value.into())),
        )
        .unwrap()
        .0
    };
    assert_eq!(
        read([("TEXT", "true"), ("PAGE", "3")]),
        Search::builder().text("true".into()).page(3).build()
    );
    assert_eq!(listed(read([("EXACT", "2"), ("PAGE", "0")])).len(), 3);
}

#[test]
fn inside_flatten_a_text_stands_for_a_number_too() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Query {
        _limit: u8,
        #[serde(flatten)]
        _search: Search,
    }
    let CheckedForm::<Query>(outcome) =
        serde_urlencoded::from_str("_limit=1&text=a&page=0").unwrap();
    assert_eq!(listed(outcome), ["/page range: must be at least 1"]);
}
