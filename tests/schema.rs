//! `schema::refine`, on what schemars and utoipa make. `tests/outside/laws/` has a validator judge
//! generated types.

#![expect(dead_code, reason = "only the schemas are looked at")]

use std::collections::BTreeMap;

use schemars::{JsonSchema, schema_for};
use serde_json::{Value, json};
use surebuild::check::*;
use surebuild::schema::{Described, refine};
use surebuild::{Builder, Check, Violation};
use utoipa::ToSchema;

/// The refined schemas of both crates. A second refining must change nothing.
fn schemas<T: Described + JsonSchema + ToSchema>() -> [Value; 2] {
    fn twice<T: Described>(
        mut schema: impl serde::Serialize + serde::de::DeserializeOwned,
    ) -> Value {
        refine::<T>(&mut schema);
        let once = json!(schema);
        refine::<T>(&mut schema);
        assert_eq!(json!(schema), once);
        once
    }
    [twice::<T>(schema_for!(T)), twice::<T>(T::schema())]
}

/// Whether `whole` has all of `part`, where `null` stands for a keyword that must not be there.
fn has(whole: &Value, part: &Value) -> bool {
    match part {
        Value::Object(part) => part.iter().all(|(key, part)| has(&whole[key], part)),
        Value::Number(number) => whole.as_f64() == number.as_f64(),
        _ => whole == part,
    }
}

#[track_caller]
fn both_have<T: Described + JsonSchema + ToSchema>(properties: &Value) {
    for schema in schemas::<T>() {
        for (key, part) in properties.as_object().unwrap() {
            assert!(
                has(&schema["properties"][key], part),
                "{key}: {}",
                schema["properties"][key]
            );
        }
    }
}

struct Own;

impl Check<u8> for Own {
    fn check(&self, _: &u8) -> Result<(), Violation> {
        Err(Violation::new("range", "is never right").with_param("max", 1))
    }
}

#[test]
fn each_check_has_its_keywords() {
    #[derive(Builder, JsonSchema, ToSchema)]
    #[builder(deserialize, schema)]
    #[serde(rename_all = "camelCase")]
    struct All {
        #[invariant(range(-1..5_000_000_000))]
        whole_number: i64,
        #[invariant(greater_than(0.5))]
        #[invariant(range(..=2.0))]
        share: Option<Option<f32>>,
        #[invariant(chars(2..9))]
        #[invariant(email())]
        mail: String,
        #[invariant(bytes(5..=9))]
        #[invariant(pattern!(r"[a-z\d]+|é"))]
        code: String,
        #[invariant(one_of(["a", "\"b\""]))]
        choice: Option<String>,
        #[builder(each(name = tag, at_least_one))]
        #[invariant(len(..=3))]
        #[invariant(unique())]
        #[invariant(range(1..), each)]
        tags: Vec<Option<u8>>,
        #[invariant(not_empty())]
        #[invariant(chars(..=2), each_key)]
        #[invariant(one_of([1, 2]), each_value)]
        map: BTreeMap<String, u8>,
        #[invariant(&Own)]
        #[invariant(|own| *own < 2)]
        own: u8,
        #[invariant(range('a'..))]
        #[invariant(one_of(['a']))]
        letter: char,
    }
    both_have::<All>(&json!({
        "wholeNumber": {"minimum": -1, "exclusiveMaximum": 5_000_000_000_u64},
        "share": {"exclusiveMinimum": 0.5, "maximum": 2},
        "mail": {"minLength": 2, "maxLength": 8, "format": "email"},
        "code": {"minLength": 2, "maxLength": 9, "pattern": r"^(?:[a-z\d]+|é)$"},
        "choice": {"enum": ["a", "\"b\"", null]},
        "tags": {"minItems": 1, "maxItems": 3, "uniqueItems": true, "items": {"minimum": 1}, "minLength": null},
        "map": {"minProperties": 1, "propertyNames": {"maxLength": 2}, "additionalProperties": {"enum": [1, 2]}},
        "own": {"minimum": 0, "exclusiveMaximum": null},
        "letter": {"minimum": null, "enum": null},
    }));
    assert_eq!(schemas::<All>()[0]["properties"]["own"]["maximum"], 255);
}

#[test]
fn required_members_and_literal_defaults() {
    #[derive(Builder, JsonSchema, ToSchema)]
    #[builder(deserialize, schema)]
    struct Defaults {
        #[builder(required)]
        whole: Option<u8>,
        #[builder(default = -1.)]
        number: f32,
        #[builder(into, default = "a")]
        text: String,
        #[builder(flag)]
        flag: bool,
        #[builder(default = 1234, setters(doc(default(skip))))]
        hidden: u16,
        #[builder(default = u8::from_str_radix("secret", 1).unwrap())]
        computed: u8,
        #[builder(skip = 1, invariant = range(5..))]
        skipped: u8,
    }
    both_have::<Defaults>(&json!({
        "number": {"default": -1}, "text": {"default": "a"}, "flag": {"default": false},
        "hidden": {"default": null}, "computed": {"default": null}, "skipped": {"default": null, "minimum": 0},
    }));
    assert_eq!(
        schemas::<Defaults>().map(|schema| schema["required"].clone()),
        [json!(["whole"]), json!(["whole"])]
    );
}

#[derive(serde::Deserialize, JsonSchema, ToSchema)]
struct Name(String);

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

#[test]
fn a_limit_on_a_reference_goes_in_an_all_of() {
    #[derive(Builder, JsonSchema, ToSchema)]
    #[builder(deserialize, schema, on(Name, invariant = chars(1..), invariant = chars(..=9)))]
    struct Person {
        first: Name,
        last: Option<Name>,
    }
    for schema in schemas::<Person>() {
        let Value::Object(last) = &schema["properties"]["last"] else {
            panic!("{schema}")
        };
        let branches = last.values().next().and_then(Value::as_array).unwrap();
        for member in [
            &schema["properties"]["first"],
            branches
                .iter()
                .find(|branch| branch["type"] != "null")
                .unwrap(),
        ] {
            assert!(member["allOf"][0]["$ref"].is_string(), "{member}");
            assert!(
                has(
                    &member["allOf"][1],
                    &json!({"minLength": 1, "maxLength": 9})
                ),
                "{member}"
            );
        }
    }
}

#[test]
fn a_limit_is_only_tightened_and_another_shape_is_left_alone() {
    fn halved<'de, D: serde::Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        serde::Deserialize::deserialize(input).map(|number: u8| number / 2)
    }
    #[derive(Builder, JsonSchema)]
    #[builder(deserialize, schema, on(u8, invariant = range(1..=9), invariant = one_of([1, 3])))]
    #[schemars(transform = refine::<Self>)]
    struct Odd {
        #[schemars(range(min = 3, max = 20), extend("enum" = [3, 4]))]
        tighter: u8,
        #[schemars(with = "String")]
        #[builder(default = 1)]
        text: u8,
        #[schemars(with = "Value")]
        anything: u8,
        #[serde(deserialize_with = "halved")]
        halved: u8,
        #[schemars(pattern("b"))]
        #[invariant(pattern!("[a-c]+"))]
        two_patterns: String,
    }
    let mut schema = schema_for!(Odd).to_value();
    refine::<Odd>(&mut schema);
    assert_eq!(schema, schema_for!(Odd).to_value());
    let expected = json!({"tighter": {"minimum": 3, "maximum": 9, "enum": [3]}, "anything": true, "halved": {"minimum": 0}});
    assert!(has(&schema["properties"], &expected), "{schema}");
    assert_eq!(schema["properties"]["text"], json!({"type": "string"}));
    let is_valid = |text| jsonschema::is_valid(&schema["properties"]["two_patterns"], &json!(text));
    assert_eq!(["abc", "ac", "abd"].map(is_valid), [true, false, false]);

    for mut other in [
        json!(true),
        json!([1]),
        json!({"properties": 1}),
        json!({"properties": {"tighter": []}, "allOf": 1}),
    ] {
        let before = other["properties"].clone();
        refine::<Odd>(&mut other);
        assert_eq!(other["properties"], before);
    }
}

#[test]
fn only_a_pattern_that_javascript_reads_is_written() {
    macro_rules! written {
        ($($pattern:literal)*) => {[$({
            #[derive(Builder)]
            #[builder(skip, deserialize, schema)]
            struct Text(#[invariant(pattern!($pattern))] String);

            let mut schema = json!({"type": "string"});
            refine::<Text>(&mut schema);
            schema["pattern"].is_string()
        }),*]};
    }
    assert_eq!(
        written!(r"(?:a|b){1,2}?\." r"[^\]\-a-]\b" r"\p{Lu}\x41\u{41}"),
        [true; 3]
    );
    assert_eq!(
        written!("(?i)a" "(?P<a>b)" "[[:alpha:]]" "[a&&b]" "[]a]" r"\pL" r"\p{Greek}" r"a\z" r"\-" r"\x{41}" "a**" "a}"),
        [false; 12],
    );
}

/// The refined schemas and `deserialize` accept the first input, and refuse the others.
macro_rules! judged {
    ($($test:ident [$($attribute:tt)*] $($input:tt),*;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Builder, JsonSchema, ToSchema)]
            #[builder(skip, deserialize, schema)]
            #[serde(rename_all = "lowercase", $($attribute)*)]
            enum Shape {
                Dot,
                Line {
                    #[invariant(range(1..))]
                    length: u8,
                    #[builder(default = 1)]
                    width: u8,
                },
                Ring {
                    #[invariant(range(..9))]
                    radius: u8,
                },
            }
            judge::<Shape>(&schemas::<Shape>(), &[$(json!($input)),*]);
        }
    )*};
}

#[track_caller]
fn judge<T: serde::de::DeserializeOwned>(schemas: &[Value], inputs: &[Value]) {
    for (index, input) in inputs.iter().enumerate() {
        assert_eq!(T::deserialize(input).is_ok(), index == 0, "{input}");
        schemas.iter().for_each(|schema| {
            assert_eq!(
                jsonschema::is_valid(schema, input),
                index == 0,
                "{input} by {schema}"
            )
        });
    }
}

judged! {
    external [] {"line": {"length": 9}}, {"line": {"length": 0}}, {"ring": {"radius": 9}};
    internal [tag = "is"] {"is": "line", "length": 9}, {"is": "line", "length": 0}, {"is": "ring", "radius": 9};
    untagged [untagged] {"length": 9}, {"length": 0}, {"radius": 9};
}

#[test]
fn tuples_newtypes_and_generics() {
    #[derive(Builder, JsonSchema, ToSchema)]
    #[builder(skip, deserialize, schema)]
    struct Code(#[invariant(chars(2..=2))] String);

    #[derive(Builder, JsonSchema)]
    #[builder(skip, deserialize, schema)]
    #[schemars(transform = refine::<Self>)]
    struct Page<T>(
        #[invariant(len(1..))] Vec<T>,
        #[builder(default = 1, invariant = range(1..))] u8,
    );

    #[derive(Builder, JsonSchema, ToSchema)]
    #[builder(skip, deserialize, schema)]
    #[serde(tag = "is", content = "of")]
    enum Amount {
        Count(#[invariant(range(1..))] u8),
        Size {
            #[invariant(range(..9))]
            size: u8,
        },
    }
    judge::<Code>(&schemas::<Code>(), &[json!("de"), json!("deu")]);
    judge::<Page<bool>>(
        &[schema_for!(Page<bool>).to_value()],
        &[json!([[true]]), json!([[]]), json!([[true], 0])],
    );
    let amounts = [
        json!({"is": "Count", "of": 9}),
        json!({"is": "Count", "of": 0}),
        json!({"is": "Size", "of": {"size": 9}}),
    ];
    judge::<Amount>(&schemas::<Amount>(), &amounts);
}

#[test]
#[should_panic = "does not convert to JSON and back: key must be a string"]
fn a_schema_that_is_not_json_panics_with_the_cause() {
    #[derive(Builder)]
    #[builder(deserialize, schema)]
    struct Empty {}

    refine::<Empty>(&mut BTreeMap::from([((1, 2), 3)]));
}
