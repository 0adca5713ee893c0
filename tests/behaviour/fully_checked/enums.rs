//! Wrong tags and wrong contents, in each representation.

#![expect(dead_code, reason = "only the mistakes are looked at")]

use surebuild::check::range;
use surebuild::{Builder, FullyChecked};

use super::{mistakes, places};
use crate::support::{json, violations};

macro_rules! step {
    ($name:ident $(, $attribute:meta)*) => {
        #[derive(Builder, Debug)]
        #[builder(skip, deserialize)]
        #[serde(rename_all = "lowercase" $(, $attribute)*)]
        enum $name {
            Stop,
            Go {
                #[invariant(range(1..))]
                speed: u8,
                via: Vec<u8>,
            },
            Wait(std::collections::BTreeMap<String, u8>),
        }
    };
}

step!(External);
step!(Internal, tag = "do", deny_unknown_fields);
step!(Adjacent, tag = "do", content = "with");
step!(Untagged, untagged);

const GO: &str = r#""speed": 0, "via": ["", 1, ""]"#;

#[test]
fn external() {
    let text = format!(
        r#"["run", {{"run": 1}}, 7, "go", {{"stop": 1}}, {{"go": 1}}, {{"go": {{{GO}}}}}, {{"wait": {{"a": ""}}}}]"#
    );
    assert_eq!(
        places::<Vec<External>>(&text),
        "/0 one_of, /1 one_of, /2 type, /3/go required, /4/stop type, /5/go type, \
         /6/go/speed range, /6/go/via/0 type, /6/go/via/2 type, /7/wait/a type",
    );
    let error = json::<FullyChecked<External>>(r#""secret""#).0.unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"invalid External: must be one of "stop", "go", "wait""#
    );
    assert_eq!(
        error.violations().next().unwrap().param("allowed"),
        Some(r#""stop", "go", "wait""#)
    );
}

#[test]
fn internal() {
    let text = format!(r#"[{{}}, {{"do": "run"}}, {{"do": 1}}, 7, {{{GO}, "x": 1, "do": "go"}}]"#);
    assert_eq!(
        places::<Vec<Internal>>(&text),
        "/0/do required, /1/do one_of, /2/do type, /3 type, /4/speed range, /4/via/0 type, /4/via/2 type, /4/x unknown",
    );
    assert!(violations(json::<FullyChecked<Vec<Internal>>>(&text).0)[1].starts_with("[1].do: "));
}

#[test]
fn adjacent_in_either_order() {
    assert_eq!(
        places::<Vec<Adjacent>>(r#"[{}, {"do": "run"}, {"do": "go"}, 7]"#),
        "/0/do required, /1/do one_of, /2/with required, /3 type",
    );
    for (tag, content, expected) in [
        (
            "go",
            &*format!("{{{GO}}}"),
            "/with/speed range, /with/via/0 type, /with/via/2 type",
        ),
        ("go", "1", "/with type"),
        (
            "wait",
            r#"{"a": "", "b": ""}"#,
            "/with/a type, /with/b type",
        ),
    ] {
        assert_eq!(
            places::<Adjacent>(&format!(r#"{{"do": "{tag}", "with": {content}}}"#)),
            expected
        );
        assert_eq!(
            places::<Adjacent>(&format!(r#"{{"with": {content}, "do": "{tag}"}}"#)),
            expected
        );
    }
}

#[test]
fn an_optional_content_may_be_left_out() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(tag = "do", content = "with")]
    enum Pause {
        For(Option<u8>),
    }
    assert_eq!(
        json::<FullyChecked<Pause>>(r#"{"do": "For"}"#).0,
        Ok(Pause::For(None))
    );
}

#[test]
fn untagged() {
    assert_eq!(
        mistakes::<Vec<Untagged>>(
            r#"[{"speed": "secret"}, {"speed": 1}, {"speed": 0, "via": []}]"#
        ),
        [
            "/0 parse: data did not match any variant of untagged enum Untagged",
            "/2/speed range: must be at least 1"
        ],
    );
}

#[test]
fn flattened() {
    #[derive(Builder)]
    #[builder(deserialize)]
    struct Order {
        #[serde(flatten)]
        #[builder(nested)]
        step: Internal,
        id: u8,
    }
    assert_eq!(
        places::<Order>(r#"{"do": "run"}"#),
        "/do one_of, /id required"
    );
    assert_eq!(places::<Order>(r#"{"id": ""}"#), "/do required, /id type");
    assert_eq!(
        places::<Order>(r#"{"id": 1, "do": "go", "speed": "", "via": [""]}"#),
        "/speed type, /via/0 type"
    );
}
