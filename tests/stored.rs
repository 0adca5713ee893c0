//! Documents that a release wrote or accepted, with their values. Lines are only ever added here.
//!
//! The types use nothing that the first release lacks. To try a module on its release, copy this
//! file there.

#![allow(dead_code, reason = "values are compared as they print")]

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use surebuild::Builder;

#[derive(Builder, Debug)]
#[builder(deserialize, draft(derive(Deserialize)))]
#[serde(rename_all = "camelCase")]
struct Row {
    #[invariant(|id| *id > 0)]
    id: u8,
    #[serde(alias = "title")]
    full_name: String,
    #[builder(default = 3)]
    tries: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

#[derive(Builder, Debug)]
#[builder(deserialize)]
struct Table {
    rows: Vec<Row>,
    #[builder(each = limit)]
    limits: BTreeMap<String, u8>,
    #[builder(skip = rows.len())]
    #[serde(skip)]
    count: usize,
}

#[derive(Builder, Debug)]
#[builder(deserialize, draft(derive(Deserialize)))]
struct Open {
    #[serde(default = "Open::usual_port")]
    port: u16,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

impl Open {
    fn usual_port() -> u16 {
        80
    }
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Json,
    Toml,
    Ron,
    Csv,
    MessagePack,
    Postcard,
}

use Format::{Csv, Json, MessagePack, Postcard, Ron, Toml};

#[track_caller]
fn read<T: DeserializeOwned>(format: Format, bytes: &[u8]) -> T {
    match format {
        Json => serde_json::from_slice(bytes).unwrap(),
        Toml => toml::from_slice(bytes).unwrap(),
        Ron => ron::de::from_bytes(bytes).unwrap(),
        Csv => csv::Reader::from_reader(bytes)
            .deserialize()
            .next()
            .unwrap()
            .unwrap(),
        MessagePack => rmp_serde::from_slice(bytes).unwrap(),
        Postcard => postcard::from_bytes(bytes).unwrap(),
    }
}

/// A test for each type, with an optional method that finishes it.
macro_rules! documents {
    ($($test:ident: $ty:ty $(, $finish:ident)? => $value:literal { $($format:ident $bytes:literal)* })*) => {$(
        #[test]
        fn $test() {
            for (format, bytes) in [$(($format, &$bytes[..])),*] {
                let value = read::<$ty>(format, bytes)$(.$finish().unwrap())?;
                assert_eq!(format!("{value:?}"), $value, "{format:?}: {}", bytes.escape_ascii());
            }
        }
    )*};
}

mod release_5ea8d64 {
    use super::*;

    documents! {
        whole: Row => r#"Row { id: 1, full_name: "a", tries: 2, note: Some("n") }"# {
            Json br#"{"id":1,"fullName":"a","tries":2,"note":"n"}"#
            Toml b"id = 1\nfullName = \"a\"\ntries = 2\nnote = \"n\"\n"
            Ron br#"(id:1,fullName:"a",tries:2,note:Some("n"))"#
            Csv b"id,fullName,tries,note\n1,a,2,n\n"
            MessagePack b"\x94\x01\xa1a\x02\xa1n"
            MessagePack b"\x84\xa2id\x01\xa8fullName\xa1a\xa5tries\x02\xa4note\xa1n"
            Postcard b"\x01\x01a\x02\x01\x01n"
        }
        with_members_left_out: Row => r#"Row { id: 1, full_name: "a", tries: 3, note: None }"# {
            Json br#"{"title":"a","id":1,"unknown":[]}"#
            Json br#"[1,"a"]"#
            Toml b"id = 1\nfullName = 'a'"
            Ron br#"(id:1,fullName:"a")"#
            Csv b"id,fullName,note\n1,a,\n"
            MessagePack b"\x93\x01\xa1a\x03"
            Postcard b"\x01\x01a\x03\x00"
        }
        a_layer: RowDraft, finish => r#"Row { id: 1, full_name: "a", tries: 3, note: None }"# {
            Json br#"{"id":1,"title":"a","note":null}"#
            Toml b"id = 1\nfullName = 'a'"
            MessagePack b"\x93\x01\xa1a\x03"
        }
        collections: Table => r#"Table { rows: [Row { id: 1, full_name: "a", tries: 3, note: None }], limits: {"x": 4}, count: 1 }"# {
            Json br#"{"rows":[{"id":1,"fullName":"a","tries":3}],"limits":{"x":4}}"#
            Toml b"[[rows]]\nid = 1\nfullName = 'a'\n[limits]\nx = 4"
            Ron br#"(rows:[(id:1,fullName:"a")],limits:{"x":4})"#
            MessagePack b"\x92\x91\x93\x01\xa1a\x03\x81\xa1x\x04"
            Postcard b"\x01\x01\x01a\x03\x00\x01\x01x\x04"
        }
        flattened: Open => r#"Open { port: 80, rest: {"x": 4} }"# {
            Json br#"{"x":4}"#
            Toml b"x = 4\nport = 80"
            MessagePack b"\x82\xa4port\x50\xa1x\x04"
        }
        a_flattened_layer: OpenDraft, finish => r#"Open { port: 1, rest: {"x": 4} }"# {
            Json br#"{"x":4,"port":1}"#
        }
    }
}

mod release_5184138 {
    use super::*;

    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    enum Step {
        Stop,
        Wait(#[invariant(surebuild::check::range(1..))] u8),
        Go {
            #[builder(nested)]
            to: Option<Box<Place>>,
        },
    }

    #[derive(Builder, Debug)]
    #[builder(deserialize, draft(derive(Deserialize)))]
    struct Place {
        #[builder(normalize = surebuild::normalize::trim)]
        name: String,
    }

    #[derive(Builder, Debug)]
    #[builder(deserialize, draft(derive(Deserialize)))]
    struct Route {
        #[builder(nested)]
        steps: Vec<Step>,
    }

    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        At(#[builder(nested)] Place),
    }

    documents! {
        enums: Route => r#"Route { steps: [Stop, Wait(2), Go { to: Some(Place { name: "a" }) }] }"# {
            Json br#"{"steps":["Stop",{"Wait":2},{"Go":{"to":{"name":" a"}}}]}"#
            Toml b"steps = ['Stop', { Wait = 2 }, { Go = { to = { name = 'a' } } }]"
            Ron br#"(steps:[Stop,Wait(2),Go(to:Some((name:"a")))])"#
            MessagePack b"\x91\x93\xa4Stop\x81\xa4Wait\x02\x81\xa2Go\x91\x91\xa1a"
            Postcard b"\x03\x00\x01\x02\x02\x01\x01a"
        }
        enums_in_a_layer: RouteDraft, finish => "Route { steps: [Go { to: None }] }" {
            Json br#"{"steps":[{"Go":{}}]}"#
            Postcard b"\x01\x02\x00"
        }
        an_internal_tag: Tagged => r#"At(Place { name: "a" })"# {
            Json br#"{"name":"a","kind":"At"}"#
            Toml b"kind = 'At'\nname = 'a'"
            MessagePack b"\x92\xa2At\xa1a"
        }
        normalized: Place => r#"Place { name: "a" }"# {
            Csv b"name\n a \n"
        }
    }

    /// Version 1 of the one format that is surebuild's own.
    #[test]
    fn violations() {
        let surebuild::Checked::<Route>(route) = read(Json, br#"{"steps":[{"Wait":0}]}"#);
        assert_eq!(
            serde_json::to_string(&route.unwrap_err()).unwrap(),
            r#"[{"path":"steps[0].Wait","pointer":"/steps/0/Wait","code":"range","message":"must be at least 1","params":{"min":"1"}}]"#,
        );
    }
}

/// Forms that were accepted before a blank could be left out.
mod release_98cbfae {
    use surebuild::CheckedForm;

    use super::*;

    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Search {
        text: String,
        #[builder(default)]
        exact: bool,
        #[builder(default)]
        tags: Vec<String>,
        page: Option<u8>,
    }

    const BLANK: &str = r#"Search { text: "", exact: false, tags: [""], page: None }"#;
    const FULL: &str = r#"Search { text: "1", exact: true, tags: ["a,b", "c"], page: Some(2) }"#;

    #[test]
    fn forms() {
        for (query, value) in [
            ("text=&tags=&page=&exact=false", BLANK),
            (
                "tags=a,b&text=1&exact=on&tags=c&page=%2B02&other=&other=",
                FULL,
            ),
        ] {
            let CheckedForm::<Search>(search) = serde_urlencoded::from_str(query).unwrap();
            assert_eq!(format!("{:?}", search.unwrap()), value);
        }
    }

    #[test]
    fn other_formats_as_forms() {
        for (format, bytes) in [
            (
                Json,
                &br#"{"text":"1","exact":"true","tags":"a,b","tags":"c","page":2}"#[..],
            ),
            (Json, br#"["1",true,["a,b","c"],"2"]"#),
            (
                Toml,
                b"text = '1'\nexact = 'on'\ntags = ['a,b', 'c']\npage = '2'",
            ),
        ] {
            let CheckedForm::<Search>(search) = read(format, bytes);
            assert_eq!(format!("{:?}", search.unwrap()), FULL);
        }
        let CheckedForm::<Option<Search>>(search) = read(Json, b"null");
        assert!(search.unwrap().is_none());
    }
}
