// The fixed part of the generated program. Each line of its input names a type, a way in, and what
// to give that.

#![allow(unused)]

use std::collections::*;
use std::rc::Rc;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use surebuild::check::*;
use surebuild::normalize::trim;
use surebuild::*;

fn main() {
    for line in std::io::stdin().lines() {
        let (id, way, input): (u64, String, Value) = serde_json::from_str(&line.unwrap()).unwrap();
        println!("{}", answer(id, &way, &input));
    }
}

fn shown(outcome: Result<Result<impl Serialize, BuildError>, serde_json::Error>) -> Value {
    match outcome {
        Ok(Ok(value)) => json!({ "value": value }),
        Ok(Err(error)) => json!({ "violations": error }),
        Err(error) => json!({ "error": error.to_string(), "column": error.column() }),
    }
}

thread_local!(static IS_REFINED: std::cell::Cell<bool> = false.into());

fn refine<T: schema::Described>(schema: &mut schemars::Schema) {
    if IS_REFINED.get() {
        schema::refine::<T>(schema);
    }
}

fn read<T: DeserializeOwned>(input: &Value) -> Result<T, serde_json::Error> {
    serde_json::from_str(&input.to_string())
}

fn of_any<T: schemars::JsonSchema + schema::Component + Serialize + DeserializeOwned + PartialEq>(way: &str, input: &Value) -> Value
where
    Checked<T>: DeserializeOwned,
    FullyChecked<T>: DeserializeOwned,
{
    match way {
        "checked" => shown(read::<Checked<T>>(input).map(|checked| checked.0)),
        "fully" => shown(read::<FullyChecked<T>>(input).map(|checked| checked.0)),
        "deserialize" => shown(read::<T>(input).map(Ok)),
        "schema" => {
            IS_REFINED.set(*input == true);
            json!(schemars::schema_for!(T))
        }
        "document" => {
            IS_REFINED.set(false);
            let mut settings = schemars::generate::SchemaSettings::draft2020_12();
            settings.definitions_path = "/components/schemas".into();
            let mut generator = settings.into_generator();
            let mut document = json!(generator.subschema_for::<T>());
            document["components"]["schemas"] = generator.take_definitions(true).into();
            schema::refine_component::<T>(&mut document, &T::schema_name()).unwrap();
            document
        }
        "stored" => {
            let value: T = read(input).unwrap();
            let is_back = |bytes: Vec<u8>| rmp_serde::from_slice::<T>(&bytes).ok().map(|back| back == value);
            json!({
                "json": read::<T>(&json!(value)).ok().map(|back| back == value),
                "named": is_back(rmp_serde::to_vec_named(&value).unwrap()),
                "positional": is_back(rmp_serde::to_vec(&value).unwrap()),
            })
        }
        _ => unreachable!(),
    }
}

macro_rules! of_struct {
    ($ty:ty, $draft:ty, $way:ident, $input:ident, $literals:expr) => {{
        let literals: &[fn() -> $ty] = &$literals;
        let layered = |mut draft: $draft, layers: &Value| {
            for layer in layers.as_array().unwrap() {
                draft.merge(read(layer)?);
            }
            Ok(draft.finish())
        };
        match $way {
            "layers" => shown(layered(<$ty>::draft(), $input)),
            "layers from the top" => {
                let drafts: Result<Vec<$draft>, _> = $input.as_array().unwrap().iter().map(read).collect();
                let over = |upper, mut lower: $draft| {
                    lower.merge(upper);
                    lower
                };
                shown(drafts.map(|drafts| drafts.into_iter().rev().reduce(over).unwrap().finish()))
            }
            "round trip" => shown(read::<$ty>($input).map(|value| <$draft>::from(value).finish())),
            "literal" => {
                let literal = literals[$input.as_u64().unwrap() as usize];
                json!({
                    "input": literal(),
                    "validate": shown(Ok(literal().validate().map(|()| literal()))),
                    "into_builder": shown(Ok(literal().into_builder().build())),
                    "draft": shown(layered(literal().into(), &json!([]))),
                    "empty layer": shown(layered(literal().into(), &json!([{}]))),
                })
            }
            _ => of_any::<$ty>($way, $input),
        }
    }};
}
