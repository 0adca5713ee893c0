//! Whole OpenAPI documents, judged by a validator, and the schemas that refining once got wrong.

#![expect(dead_code, reason = "only the schemas are looked at")]
#![allow(unused_qualifications, reason = "utoipa's code has them")]

use std::collections::BTreeMap;

use fastrand::Rng;
use schemars::{JsonSchema, schema_for};
use serde::Deserialize;
use serde_json::{Value, json};
use surebuild::Builder;
use surebuild::check::*;
use surebuild::schema::{refine, refine_component, refine_parameters, to_openapi_3_0};
use utoipa::{IntoParams, OpenApi, PartialSchema, ToSchema};

macro_rules! described {
    ($derive:ident: $($item:item)*) => {
        $(#[derive(Builder, $derive)] #[builder(skip, deserialize, schema)] $item)*
    };
}

#[derive(Builder, ToSchema)]
#[builder(skip, deserialize, schema)]
struct Page<T> {
    #[builder(nested)]
    items: Vec<T>,
    #[invariant(range(1..=5))]
    number: u8,
}

described! {
    ToSchema:
    struct Request {
        #[builder(nested)] page: Page<Line>,
        #[schema(inline)] inlined: Option<Inlined>,
        #[builder(nested)] #[invariant(len(..=2))] limited: BTreeMap<String, Vec<Line>>,
        tree: Tree,
        size: Size,
        step: Step,
        #[serde(flatten)] #[builder(nested)] flat: Flat,
        #[serde(flatten)] #[builder(nested)] maybe: Option<Maybe>,
        #[schema(value_type = Other)] disguised: Disguised,
    }
    struct Line { #[builder(default = 1)] #[invariant(range(1..=5))] count: u8 }
    struct Inlined { #[invariant(range(1..=5))] n: u8 }
    struct Tree { #[invariant(range(1..=5))] n: u8, #[schema(no_recursion)] next: Option<Box<Tree>> }
    #[serde(untagged)]
    enum Size {
        Square { #[invariant(range(1..=5))] side: u8 },
        Any { #[builder(default = 1)] weight: u8, #[invariant(range(1..=5))] side: u8 },
    }
    #[serde(tag = "kind")]
    enum Step { Add(Added), Stop }
    struct Added { #[invariant(range(1..=5))] n: u8 }
    struct Flat { #[invariant(range(1..=5))] flat: u8 }
    struct Maybe { #[invariant(range(1..=5))] maybe: u8 }
    struct Disguised { #[invariant(range(1..=5))] n: u8 }
    struct Other { n: u8 }
}

described! {
    IntoParams:
    #[into_params(parameter_in = Query)]
    struct Search {
        #[builder(default = 1)] #[invariant(range(1..))] id: u8,
        #[invariant(not_blank())] text: String,
        #[serde(flatten)] #[param(ignore)] #[builder(nested)] flat: Option<Flat>,
    }
    #[into_params(parameter_in = Path)]
    struct Shelf { #[builder(default = 1)] #[invariant(range(..=9))] shelf: u8 }
}

#[utoipa::path(post, path = "/{shelf}", request_body = Request,
    params(Search, Shelf, ("id" = u8, Header), ("flat" = u8, Query)))]
fn post() {}

#[derive(OpenApi)]
#[openapi(paths(post))]
struct Api;

fn refined() -> Value {
    let mut document = json!(Api::openapi());
    refine_component::<Request>(&mut document, "Request").unwrap();
    refine_parameters::<Search>(&mut document, "post").unwrap();
    refine_parameters::<Shelf>(&mut document, "post").unwrap();
    document
}

fn validator(document: &Value) -> jsonschema::Validator {
    let root =
        json!({ "$ref": "#/components/schemas/Request", "components": document["components"] });
    jsonschema::validator_for(&root).unwrap()
}

fn valid_request() -> Value {
    json!({
        "page": {"items": [{"count": 1}], "number": 1}, "inlined": {"n": 1}, "limited": {"a": [{"count": 1}]},
        "tree": {"n": 1, "next": {"n": 1}}, "size": {"side": 1}, "step": {"kind": "Add", "n": 1},
        "flat": 1, "maybe": 1, "disguised": {"n": 1},
    })
}

#[rustfmt::skip]
const LIMITED: [&str; 10] = [
    "/page/items/0/count", "/page/number", "/inlined/n", "/limited/a/0/count", "/tree/n", "/tree/next/n",
    "/size/side", "/step/n", "/flat", "/maybe",
];

#[test]
fn one_call_reaches_every_member() {
    let document = refined();
    let validator = validator(&document);
    assert!(validator.is_valid(&valid_request()));
    for pointer in LIMITED {
        let mut request = valid_request();
        *request.pointer_mut(pointer).unwrap() = 6.into();
        assert!(!validator.is_valid(&request), "{pointer}: {document}");
    }
    let unrefined = json!(Api::openapi());
    assert_eq!(
        document["components"]["schemas"]["Other"],
        unrefined["components"]["schemas"]["Other"]
    );
}

#[test]
fn refining_refuses_no_valid_input() {
    let [before, after] = [json!(Api::openapi()), refined()].map(|document| validator(&document));
    let mut random = Rng::with_seed(1);
    let mut judged = 0;
    for _ in 0..3000 {
        let mut request = valid_request();
        for _ in 0..random.u8(1..4) {
            let (outer, key) = random.choice(LIMITED).unwrap().rsplit_once('/').unwrap();
            let object = request.pointer_mut(outer).unwrap().as_object_mut().unwrap();
            match random.u8(..9) {
                7 => object.remove(key),
                8 => object.insert("weight".into(), 1.into()),
                number => object.insert(key.into(), number.into()),
            };
        }
        if Request::deserialize(&request).is_ok() && before.is_valid(&request) {
            assert!(after.is_valid(&request), "{request}");
            judged += 1;
        }
    }
    assert!(judged > 300, "{judged}");
}

#[test]
fn parameters_get_limits_defaults_and_whether_they_are_required() {
    let document = refined();
    let parameters = document["paths"]["/{shelf}"]["post"]["parameters"]
        .as_array()
        .unwrap();
    let summary = |parameter: &Value| {
        let schema = &parameter["schema"];
        let limits = ["minimum", "maximum", "minLength", "default"].map(|keyword| &schema[keyword]);
        json!([
            parameter["name"],
            parameter["in"],
            parameter["required"],
            limits
        ])
    };
    assert_eq!(
        Value::from_iter(parameters.iter().map(summary)),
        json!([
            ["id", "query", false, [1, null, null, 1]],
            ["text", "query", true, [null, null, 1, null]],
            ["shelf", "path", true, [0, 9, null, 1]],
            ["id", "header", true, [0, null, null, null]],
            ["flat", "query", false, [1, 5, null, null]],
        ])
    );
}

#[test]
fn a_wrong_name_or_a_second_call_changes_nothing() {
    let mut document = refined();
    let error = refine_component::<Request>(&mut document, "Reqest").unwrap_err();
    assert_eq!(error.to_string(), "the document has no schema `Reqest`");
    let error = refine_parameters::<Search>(&mut document, "get").unwrap_err();
    assert_eq!(error.to_string(), "the document has no operation `get`");
    refine_component::<Request>(&mut document, "Request").unwrap();
    refine_parameters::<Search>(&mut document, "post").unwrap();
    assert_eq!(document, refined());
    assert!(refine_component::<Request>(&mut json!(1), "Request").is_err());
}

#[derive(Deserialize, JsonSchema, ToSchema)]
struct Marks(Vec<u8>);

impl<'a> IntoIterator for &'a Marks {
    type Item = &'a u8;
    type IntoIter = std::slice::Iter<'a, u8>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// The refined schema of schemars accepts the first inputs and refuses the others.
#[track_caller]
fn judges<T: JsonSchema + surebuild::schema::Described>(accepted: &[Value], refused: &[Value]) {
    let mut schema = schema_for!(T);
    refine::<T>(&mut schema);
    let schema = schema.as_value();
    for input in accepted {
        assert!(jsonschema::is_valid(schema, input), "{input}: {schema}");
    }
    for input in refused {
        assert!(!jsonschema::is_valid(schema, input), "{input}: {schema}");
    }
}

#[test]
fn item_checks_reach_a_reference_and_a_map_with_any_keys() {
    #[derive(Deserialize, JsonSchema, PartialEq, Eq, PartialOrd, Ord, Debug)]
    enum Term {
        First,
    }

    impl std::fmt::Display for Term {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{self:?}")
        }
    }

    described! {
        JsonSchema:
        struct ByNumber(#[invariant(range(..=6), each_value)] BTreeMap<u32, u8>);
        struct ByTerm(#[invariant(range(..=6), each_value)] BTreeMap<Term, u8>);
        #[derive(ToSchema)]
        struct Report { #[invariant(range(..=6), each)] marks: Marks }
    }
    judges::<ByNumber>(&[json!({"1": 6})], &[json!({"1": 7})]);
    judges::<ByTerm>(&[json!({"First": 6})], &[json!({"First": 7})]);
    judges::<Report>(&[json!({"marks": [6]})], &[json!({"marks": [7]})]);
    let mut typed = Report::schema();
    refine::<Report>(&mut typed);
    assert_eq!(
        json!(typed)["properties"]["marks"]["allOf"][0]["$ref"],
        "#/components/schemas/Marks"
    );
}

#[test]
fn a_bound_that_json_cannot_hold_is_rounded_outwards_or_left_out() {
    described! {
        JsonSchema:
        struct Rate(#[invariant(range(-0.1..=0.1))] Option<f32>);
        struct Choice(#[invariant(one_of([0.1, 0.5]))] f32);
        struct Exact(#[invariant(range(..=0.1))] f64);
        struct Wide(#[invariant(range(18_446_744_073_709_553_665..))] u128);
    }
    judges::<Rate>(
        &[json!(0.1), json!(0.1_f32), json!(-0.1_f32)],
        &[json!(0.1001)],
    );
    judges::<Choice>(&[json!(0.1), json!(0.1_f32), json!(0.5)], &[json!(0.2)]);
    judges::<Exact>(&[json!(0.1)], &[json!(0.1_f32)]);
    judges::<Wide>(&[json!(1)], &[]);
}

#[test]
fn a_variant_that_is_left_out_gives_its_limits_to_no_other() {
    described! {
        JsonSchema:
        enum Hidden {
            Never,
            #[serde(untagged)] Seconds(u8),
            #[serde(untagged)] #[schemars(skip)] Old(#[invariant(range(1000..))] u32),
        }
        enum Shown {
            Never,
            #[schemars(skip)] Soon { n: u8 },
            At(u8),
            #[serde(untagged)] Seconds(#[invariant(range(1..))] u8),
        }
    }
    judges::<Hidden>(&[json!(5)], &[]);
    judges::<Shown>(&[json!(5), json!("Never"), json!({"At": 0})], &[json!(0)]);
}

#[test]
fn texts() {
    static DIGIT: std::sync::LazyLock<regex::Regex> =
        std::sync::LazyLock::new(|| regex::Regex::new("[0-9]").unwrap());
    described! {
        JsonSchema:
        struct Language(#[invariant(one_of(["English", "हिंदी"]))] String);
        struct Code(#[invariant(matches(&DIGIT))] #[invariant(pattern!("[a-z0-9]+"))] String);
        struct Link(#[invariant(http_url())] String);
    }
    judges::<Language>(&[json!("हिंदी")], &[json!("Hindi")]);
    judges::<Code>(&[json!("a1b")], &[json!("ab"), json!("A1")]);
    let mut link = schema_for!(Link);
    refine::<Link>(&mut link);
    assert_eq!(link.as_value()["format"], "uri");
}

#[test]
fn what_may_not_be_written_is_not_made_required() {
    described! {
        JsonSchema:
        struct Post { #[serde(skip_serializing_if = "Vec::is_empty")] tags: Vec<u8> }
    }
    let settings = schemars::generate::SchemaSettings::default().for_serialize();
    let mut schema = settings.into_generator().into_root_schema_for::<Post>();
    refine::<Post>(&mut schema);
    assert_eq!(schema.get("required"), None);
}

#[test]
fn exclusive_bounds_for_openapi_3_0() {
    let data = json!({"exclusiveMinimum": 1});
    let mut schema = json!({"default": data, "properties": {
        "default": {"exclusiveMinimum": 0, "minimum": 0, "exclusiveMaximum": 9, "maximum": 5},
        "list": {"items": {"anyOf": [{"exclusiveMaximum": 0.5}]}},
    }});
    let expected = json!({"default": data, "properties": {
        "default": {"exclusiveMinimum": true, "minimum": 0, "maximum": 5},
        "list": {"items": {"anyOf": [{"exclusiveMaximum": true, "maximum": 0.5}]}},
    }});
    for _ in 0..2 {
        to_openapi_3_0(&mut schema);
        assert_eq!(schema, expected);
    }
    let _ = schemars::generate::SchemaSettings::openapi3().with_transform(to_openapi_3_0);
}
