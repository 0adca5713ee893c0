//! `CheckedForm` and `CheckedEnv`, through the crates that really read forms and the environment.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::net::Ipv4Addr;

use axum::extract::Path;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use surebuild::check::{not_empty, range};
use surebuild::{BuildError, Builder, CheckedEnv, CheckedForm, DeserializeChecked};
use tower::ServiceExt;

use super::listed;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Crate {
    Urlencoded,
    OldHtmlForm,
    HtmlForm,
    OldQs,
    Qs,
    Envy,
    AxumPath,
}

use Crate::*;

const FORM_CRATES: [Crate; 5] = [Urlencoded, OldHtmlForm, HtmlForm, OldQs, Qs];
const ALL: [Crate; 7] = [Urlencoded, OldHtmlForm, HtmlForm, OldQs, Qs, Envy, AxumPath];

fn pairs(query: &str) -> Vec<(String, String)> {
    serde_urlencoded::from_str(query).unwrap()
}

impl Crate {
    /// Whether the crate has a way to say what the query says.
    fn expresses(self, query: &str) -> bool {
        let pairs = pairs(query);
        let has_distinct_keys = BTreeMap::from_iter(pairs.clone()).len() == pairs.len();
        match self {
            _ if query.contains('[') => matches!(self, OldQs | Qs),
            OldQs | Envy => has_distinct_keys,
            AxumPath => has_distinct_keys && pairs.iter().all(|(_, text)| !text.is_empty()),
            Urlencoded | OldHtmlForm | HtmlForm | Qs => true,
        }
    }

    fn read<T: DeserializeOwned + Send + 'static>(self, query: &str) -> Option<T> {
        match self {
            Urlencoded => serde_urlencoded::from_str(query).ok(),
            OldHtmlForm => serde_html_form_0_2::from_str(query).ok(),
            HtmlForm => serde_html_form::from_str(query).ok(),
            OldQs => serde_qs_0_15::from_str(query).ok(),
            Qs => serde_qs::from_str(query).ok(),
            Envy => envy::from_iter(pairs(query)).ok(),
            AxumPath => from_path(query),
        }
    }

    #[track_caller]
    fn checked<T: Readable>(self, query: &str) -> Result<T, BuildError> {
        let outcome = match self {
            Envy => self.read(query).map(|CheckedEnv(outcome)| outcome),
            _ => self.read(query).map(|CheckedForm(outcome)| outcome),
        };
        outcome.unwrap_or_else(|| panic!("{self:?} refuses {query}"))
    }
}

trait Readable: for<'de> DeserializeChecked<'de> + Debug + Send + 'static {}

impl<T: for<'de> DeserializeChecked<'de> + Debug + Send + 'static> Readable for T {}

/// `a=1&b=2` becomes a request for `/1/2` to the route `/{a}/{b}`.
fn from_path<T: DeserializeOwned + Send + 'static>(query: &str) -> Option<T> {
    let (mut route, mut uri) = (String::from("/at"), String::from("/at"));
    for (name, text) in query.split('&').filter_map(|pair| pair.split_once('=')) {
        route += &format!("/{{{name}}}");
        uri += &format!("/{}", text.replace('+', "%20"));
    }
    let (sender, receiver) = std::sync::mpsc::channel();
    let handler = move |Path(value): Path<T>| async move { sender.send(value).unwrap() };
    let router = axum::Router::new().route(&route, axum::routing::get(handler));
    let request = http::Request::get(uri).body(String::new()).unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().build();
    runtime.unwrap().block_on(router.oneshot(request)).unwrap();
    receiver.try_recv().ok()
}

/// The value as it prints, or the pointer and the code of each mistake.
fn shown<T: Debug>(outcome: Result<T, BuildError>) -> String {
    if let Ok(value) = &outcome {
        return format!("{value:?}");
    }
    let mistakes = listed(outcome);
    Vec::from_iter(
        mistakes
            .iter()
            .map(|found| found.split(':').next().unwrap()),
    )
    .join(", ")
}

/// Each of the crates that can express a query gives what is expected. Where it reads the plain
/// type, that is the same value.
#[track_caller]
fn table<T: Readable + DeserializeOwned>(crates: &[Crate], rows: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for &(query, expected) in rows {
        for &reader in crates.iter().filter(|reader| reader.expresses(query)) {
            let ours = shown(reader.checked::<T>(query));
            let plain = reader.read::<T>(query).map(|value| format!("{value:?}"));
            if ours != expected || plain.as_ref().is_some_and(|plain| *plain != ours) {
                wrong.push(format!("{reader:?} {query}: {ours}, plainly {plain:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

macro_rules! readable {
    ($($item:item)*) => {
        $(#[derive(Builder, Debug)] #[builder(skip, deserialize)] #[allow(dead_code)] $item)*
    };
}

#[derive(Deserialize, Debug)]
enum Color {
    Red,
}

readable! {
    struct One<T> { a: T }
    struct Print { #[builder(default = 1)] copies: u16, pages: u16 }
    struct Paging { #[invariant(range(1..=50))] take: u8, #[builder(default)] all: bool }
    struct Books { by: Option<String>, #[serde(flatten)] #[builder(nested)] paging: Paging }
    #[serde(deny_unknown_fields)]
    struct MaybePaged { #[serde(flatten)] #[builder(nested)] paging: Option<Paging> }
    struct LooselyPaged { #[serde(flatten)] paging: Option<Paging> }
    #[serde(tag = "by")]
    enum Lookup { Id { id: u32, #[builder(default = 5)] depth: u8 }, Name { name: String } }
    #[serde(untagged)]
    enum Either { Number { a: u8 }, Text { a: String } }
    struct Id(#[invariant(range(1..))] u32);
    struct Cell(String, #[invariant(range(1..))] u32);
    struct Name(#[invariant(not_empty())] String);
}

#[test]
fn scalars() {
    table::<One<String>>(
        &ALL,
        &[("a=12", r#"One { a: "12" }"#), ("a=", r#"One { a: "" }"#)],
    );
    table::<One<String>>(
        &ALL,
        &[
            ("a=007", r#"One { a: "007" }"#),
            ("a=true", r#"One { a: "true" }"#),
        ],
    );
    table::<One<String>>(
        &ALL,
        &[
            ("a=x+%C3%A9&b=1", r#"One { a: "x é" }"#),
            ("", "/a required"),
        ],
    );
    table::<One<i8>>(
        &ALL,
        &[
            ("a=-3", "One { a: -3 }"),
            ("a=x", "/a type"),
            ("a=300", "/a type"),
        ],
    );
    table::<One<f64>>(
        &ALL,
        &[("a=1.5", "One { a: 1.5 }"), ("a=2", "One { a: 2.0 }")],
    );
    table::<One<Color>>(
        &ALL,
        &[("a=Red", "One { a: Red }"), ("a=Blue", "/a one_of")],
    );
    table::<One<Option<u8>>>(
        &ALL,
        &[
            ("a=2", "One { a: Some(2) }"),
            ("a=", "One { a: None }"),
            ("", "One { a: None }"),
        ],
    );
}

#[test]
fn a_blank_that_the_type_refuses_is_left_out() {
    table::<Print>(
        &ALL,
        &[
            ("copies=&pages=4", "Print { copies: 1, pages: 4 }"),
            ("copies=2&pages=", "/pages required"),
        ],
    );
    table::<One<bool>>(
        &[Urlencoded, OldHtmlForm, HtmlForm, OldQs, Envy],
        &[("a=", "/a required"), ("a=&a=", "/a required")],
    );
    table::<One<Color>>(&ALL, &[("a=", "/a required")]);
    table::<One<Ipv4Addr>>(&ALL, &[("a=", "/a required"), ("a=x", "/a parse")]);
    table::<One<Id>>(&ALL, &[("a=", "/a required")]);
    table::<One<Vec<u8>>>(
        &[Urlencoded, OldHtmlForm, OldQs],
        &[("a=", "/a required"), ("a=1&a=", "/a/1 type")],
    );
    table::<One<BTreeMap<String, u8>>>(&[OldQs, Qs], &[("a[x]=", "/a/x type")]);
}

#[test]
fn a_failed_check_is_no_refusal() {
    #[derive(Debug)]
    struct Own;

    impl From<surebuild::Violation> for Own {
        fn from(_: surebuild::Violation) -> Self {
            Self
        }
    }

    impl std::fmt::Display for Own {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("is wrong")
        }
    }

    #[derive(Builder, Debug)]
    #[builder(skip, deserialize, error = Own)]
    #[allow(dead_code)]
    struct Code(#[invariant(not_empty())] String);

    readable! {
        struct Nested { #[builder(nested)] a: Name }
    }
    table::<One<Name>>(&ALL, &[("a=", "/a not_empty")]);
    table::<Nested>(&ALL, &[("a=", "/a not_empty")]);
    table::<One<Code>>(&ALL, &[("a=", "/a parse")]);
}

#[test]
fn a_blank_leaves_a_lower_layer_as_it_is() {
    #[derive(Builder, Debug)]
    #[builder(draft(derive(Deserialize, Debug)))]
    struct Job {
        copies: u8,
        title: String,
    }
    let mut draft = Urlencoded.checked::<JobDraft>("copies=2&title=a").unwrap();
    draft.merge(Urlencoded.checked("copies=&title=").unwrap());
    let job = draft.finish().unwrap();
    assert_eq!((job.copies, &*job.title), (2, ""));
}

#[test]
fn words_for_a_bool_and_a_checkbox_with_a_twin() {
    let (yes, no) = ("One { a: true }", "One { a: false }");
    for (words, expected) in [
        ("true on yes 1 TRUE On", yes),
        ("false off no 0 NO", no),
        ("2 y", "/a type"),
    ] {
        for word in words.split(' ') {
            table::<One<bool>>(&ALL, &[(&format!("a={word}"), expected)]);
        }
    }
    let twins = [
        ("a=0&a=1", yes),
        ("a=on&b=1&a=off", yes),
        ("a=&a=on", yes),
        ("a=0&a=", no),
        ("a=1&a=x", "/a type"),
    ];
    table::<One<bool>>(&ALL, &twins);
}

#[test]
fn lists() {
    let one = ("a=red", r#"One { a: ["red"] }"#);
    table::<One<Vec<String>>>(&ALL, &[one, ("a=x&b=1&a=y", r#"One { a: ["x", "y"] }"#)]);
    table::<One<Vec<String>>>(&FORM_CRATES, &[("a=x,y", r#"One { a: ["x,y"] }"#)]);
    table::<One<Option<Vec<u8>>>>(
        &ALL,
        &[("a=3", "One { a: Some([3]) }"), ("a=3&a=x", "/a/1 type")],
    );
    table::<One<Vec<u8>>>(
        &ALL,
        &[
            ("a[1]=2&a[0]=1", "One { a: [1, 2] }"),
            ("a[]=1&a[]=x", "/a/1 type"),
        ],
    );
    table::<One<Vec<Print>>>(
        &ALL,
        &[(
            "a[0][pages]=2&a[0][copies]=",
            "One { a: [Print { copies: 1, pages: 2 }] }",
        )],
    );
}

#[test]
fn the_environment_splits_a_list_at_commas() {
    table::<One<Vec<String>>>(
        &[Envy],
        &[
            ("a=red,green", r#"One { a: ["red", "green"] }"#),
            ("a=", "One { a: [] }"),
        ],
    );
    table::<One<Vec<u8>>>(
        &[Envy],
        &[("a=1,x,", "/a/1 type, /a/2 type"), ("a=x", "/a/0 type")],
    );
    table::<One<String>>(&[Envy], &[("a=x,y", r#"One { a: "x,y" }"#)]);

    #[derive(Deserialize, Debug)]
    struct Endless(#[allow(dead_code)] Vec<Endless>);
    assert!(Envy.checked::<One<Endless>>("a=1,2").is_err());
}

#[test]
fn inside_flatten_and_tags_a_text_stands_for_the_same() {
    let paged = r#"Books { by: Some("12"), paging: Paging { take: 12, all: false } }"#;
    table::<Books>(
        &ALL,
        &[
            ("by=12&take=12&all=", paged),
            ("take=0&all=x", "/take range, /all type"),
            ("take=", "/take required"),
        ],
    );
    let rows = [
        (
            "take=2&all=",
            "MaybePaged { paging: Some(Paging { take: 2, all: false }) }",
        ),
        ("take=&all=", "MaybePaged { paging: None }"),
        ("take=&all=1", "/take required"),
    ];
    table::<MaybePaged>(&ALL, &rows);
    let loose = Urlencoded.checked::<LooselyPaged>("all=&take=2").unwrap();
    assert_eq!(loose.paging.unwrap().take, 2);
    table::<Lookup>(
        &ALL,
        &[
            ("id=7&by=Id&depth=", "Id { id: 7, depth: 5 }"),
            ("by=Name&name=7", r#"Name { name: "7" }"#),
            ("", "/by required"),
        ],
    );
    table::<Either>(
        &[Urlencoded, OldHtmlForm, HtmlForm, Envy],
        &[("a=1", r#"Text { a: "1" }"#)],
    );
}

#[test]
fn the_whole_is_asked_for_as_the_type_would() {
    table::<Id>(
        &[AxumPath],
        &[("id=7", "Id(7)"), ("id=0", " range"), ("id=x", " type")],
    );
    table::<Cell>(
        &[AxumPath],
        &[("a=x&b=7", r#"Cell("x", 7)"#), ("a=x&b=0", "/1 range")],
    );
    table::<BTreeMap<String, Id>>(
        &ALL,
        &[("b=2&a=1", r#"{"a": Id(1), "b": Id(2)}"#), ("", "{}")],
    );
    table::<Vec<Cell>>(
        &[Urlencoded, OldHtmlForm],
        &[("a=1&a=2", r#"[Cell("a", 1), Cell("a", 2)]"#)],
    );
    let optional = OldHtmlForm.checked::<Option<One<Vec<String>>>>("a=red");
    assert_eq!(optional.unwrap().unwrap().a, ["red"]);
}

/// The manual lists these.
#[test]
fn where_a_crate_reads_the_plain_type_in_another_way() {
    fn both<T: Readable + DeserializeOwned>(reader: Crate, query: &str) -> String {
        let plain = reader
            .read::<T>(query)
            .unwrap_or_else(|| panic!("{reader:?} refuses {query}"));
        format!("{plain:?} / {}", shown(reader.checked::<T>(query)))
    }
    assert_eq!(both::<One<u8>>(Qs, "a=1&a=2"), "One { a: 2 } / /a type");
    assert_eq!(
        both::<One<bool>>(Qs, "a=true&a=false"),
        "One { a: false } / One { a: true }"
    );
    assert_eq!(
        both::<One<BTreeMap<u8, u8>>>(Qs, "a[0]=1"),
        "One { a: {0: 1} } / /a type"
    );
    assert!(
        Qs.read::<CheckedForm<One<BTreeMap<u8, u8>>>>("a[5]=1")
            .is_none()
    );
    assert_eq!(both::<One<String>>(Qs, "a"), r#"One { a: "" } / /a type"#);
    assert_eq!(
        both::<One<Vec<String>>>(Envy, "a=x,+y"),
        r#"One { a: ["x", " y"] } / One { a: ["x", "y"] }"#
    );
    assert_eq!(
        both::<One<Vec<String>>>(Qs, "a="),
        r#"One { a: [] } / One { a: [""] }"#
    );
    assert_eq!(
        both::<One<Option<String>>>(Envy, "a="),
        r#"One { a: Some("") } / One { a: None }"#
    );
}
