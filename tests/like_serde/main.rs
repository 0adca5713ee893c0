//! The same definitions under `derive(Deserialize)` and under `deserialize` accept, refuse and give
//! the same, for good and damaged input in seven formats. So does `read!`, and `FullyChecked` gives
//! no other value. `SEED` chooses the damage.

mod damage;
#[allow(dead_code, reason = "values are compared as they print")]
mod types;

use std::fmt::Debug;

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use surebuild::{DeserializeChecked, FullyChecked};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Json,
    Toml,
    Yaml,
    Ron,
    Csv,
    CsvWithHeaders,
    MessagePack,
    MessagePackWithNames,
    Postcard,
}

use Format::{
    Csv, CsvWithHeaders, Json, MessagePack, MessagePackWithNames, Postcard, Ron, Toml, Yaml,
};

impl Format {
    const ALL: [Self; 9] = [
        Json,
        Toml,
        Yaml,
        Ron,
        Csv,
        CsvWithHeaders,
        MessagePack,
        MessagePackWithNames,
        Postcard,
    ];

    /// `None` if the format cannot hold the value.
    fn write(self, value: &impl Serialize) -> Option<Vec<u8>> {
        match self {
            Json => serde_json::to_vec(value).ok(),
            Toml => toml::to_string(value).ok().map(String::into_bytes),
            Yaml => serde_norway::to_string(value).ok().map(String::into_bytes),
            Ron => {
                ron::ser::to_string_pretty(value, ron::ser::PrettyConfig::new().struct_names(true))
                    .ok()
                    .map(String::into_bytes)
            }
            Csv | CsvWithHeaders => {
                let mut writer = csv::WriterBuilder::new()
                    .has_headers(self == CsvWithHeaders)
                    .from_writer(Vec::new());
                writer
                    .serialize(value)
                    .ok()
                    .and_then(|()| writer.into_inner().ok())
            }
            MessagePack => rmp_serde::to_vec(value).ok(),
            MessagePackWithNames => rmp_serde::to_vec_named(value).ok(),
            Postcard => postcard::to_allocvec(value).ok(),
        }
    }
}

/// Bytes in one format, which a value may borrow from.
struct Input {
    format: Format,
    bytes: Vec<u8>,
    rows: Vec<csv::ByteRecord>,
}

impl Input {
    fn new(format: Format, bytes: Vec<u8>) -> Self {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(&bytes[..]);
        let rows = if matches!(format, Csv | CsvWithHeaders) {
            reader.byte_records().map_while(Result::ok).collect()
        } else {
            Vec::new()
        };
        Self {
            format,
            bytes,
            rows,
        }
    }

    /// `None` if it is refused.
    fn parse<'a, T: Deserialize<'a>>(&'a self) -> Option<T> {
        let bytes = &self.bytes[..];
        match self.format {
            Json => serde_json::from_slice(bytes).ok(),
            Toml => toml::from_slice(bytes).ok(),
            Yaml => serde_norway::from_slice(bytes).ok(),
            Ron => ron::de::from_bytes(bytes).ok(),
            Csv => self.rows.first()?.deserialize(None).ok(),
            CsvWithHeaders => self.rows.get(1)?.deserialize(self.rows.first()).ok(),
            MessagePack | MessagePackWithNames => rmp_serde::from_slice(bytes).ok(),
            Postcard => postcard::from_bytes(bytes).ok(),
        }
    }

    /// The value as it prints, or `None` if it is refused.
    fn read<'a, T: Deserialize<'a> + Debug>(&'a self) -> Option<String> {
        self.parse::<T>().map(|value| format!("{value:?}"))
    }

    /// What `read!` and `FullyChecked` give, in the same form.
    fn read_wrapped<'a, T: DeserializeChecked<'a> + Debug>(&'a self) -> [Option<String>; 2] {
        let by_macro: Option<T> = surebuild::read!(self.parse().ok_or(()))
            .ok()
            .and_then(Result::ok);
        let fully = self
            .parse::<FullyChecked<T>>()
            .and_then(|FullyChecked(outcome)| outcome.ok());
        [by_macro, fully].map(|value| value.map(|value| format!("{value:?}")))
    }

    /// `expected` is what the type itself gives. They may differ only as the manual lists.
    fn check_fully(&self, fully: Option<&str>, expected: Option<&str>) {
        let text = self.bytes.escape_ascii().to_string();
        let has_failed_option = fully.is_some_and(|value| value.contains("row: None"));
        let is_empty_list_or_negative = |byte: &u8| matches!(byte, 0x90 | 0xd0..=0xd3 | 0xe0..);
        let is_listed = match (self.format, fully, expected) {
            (Ron | Csv | CsvWithHeaders | Postcard, ..) => true,
            // YAML asks the type what a scalar is, and has its own forms for structs and variants.
            (Yaml, None, _) | (Yaml, _, None) => true,
            (Toml, _, None) if text.starts_with("pair = [") => true,
            // toml itself refuses an unknown key in a struct variant.
            (Toml, _, None) if text.contains("Struct") => true,
            // toml passes over the items of a list that a struct variant has no use for.
            (Toml, None, _) if text.starts_with("Empty = [") || text.starts_with("Struct = [") => {
                true
            }
            (Json, None, _) => std::str::from_utf8(&self.bytes).is_err(),
            // An empty list for a unit, or a negative key.
            (MessagePack | MessagePackWithNames, _, None)
                if self.bytes.iter().any(is_empty_list_or_negative) =>
            {
                true
            }
            (_, Some(_), None) => has_failed_option,
            _ => false,
        };
        assert!(
            fully == expected || is_listed,
            "{:?}: {text}\n{fully:?}\n{expected:?}",
            self.format
        );
    }
}

/// Lets a tuple be read through a wrapper.
#[derive(surebuild::Builder)]
#[builder(skip, deserialize)]
#[serde(transparent)]
struct Wrapped<T>(T);

impl<T: Debug> Debug for Wrapped<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// Each sample as it is, as serde writes it in each format, and damaged.
fn inputs<'a, T: Deserialize<'a> + Serialize>(samples: &[&'a str]) -> Vec<Input> {
    let mut random = Rng::with_seed(
        std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number")),
    );
    let mut inputs = Vec::new();
    for sample in samples {
        let (value, tree): (T, Value) = (
            serde_json::from_str(sample).unwrap(),
            serde_json::from_str(sample).unwrap(),
        );
        inputs.push(Input::new(Json, sample.as_bytes().to_vec()));
        for format in Format::ALL {
            if let Some(bytes) = format.write(&value) {
                inputs.extend(
                    (0..150).map(|_| Input::new(format, damage::bytes(&bytes, &mut random))),
                );
                inputs.push(Input::new(format, bytes));
            }
            let trees = (0..100).filter_map(|_| format.write(&damage::tree(&tree, &mut random)));
            inputs.extend(trees.map(|bytes| Input::new(format, bytes)));
        }
    }
    inputs
}

macro_rules! wrapped {
    ($ty:ty) => { $ty };
    ($ty:ty, $wrapper:ident) => { $wrapper<$ty> };
}

macro_rules! agree {
    ($($test:ident: $ty:ty $(, in $wrapper:ident)? => [$($sample:literal),* $(,)?];)*) => {$(
        #[test]
        fn $test() {
            let (inputs, by_serde, by_us): (_, fn(&Input) -> _, fn(&Input) -> _) = (
                { use types::by_serde::*; inputs::<$ty>(&[$($sample),*]) },
                { use types::by_serde::*; |input| input.read::<$ty>() },
                { use types::by_us::*; |input| input.read::<$ty>() },
            );
            let wrapped: fn(&Input) -> _ = { use types::by_us::*; |input| input.read_wrapped::<wrapped!($ty $(, $wrapper)?)>() };
            let mut accepted = 0;
            for input in &inputs {
                let expected = by_serde(input);
                assert_eq!(by_us(input), expected, "{:?}: {}", input.format, input.bytes.escape_ascii());
                let [by_macro, fully] = wrapped(input);
                assert_eq!(by_macro, expected, "`read!` of {:?}: {}", input.format, input.bytes.escape_ascii());
                input.check_fully(fully.as_deref(), expected.as_deref());
                accepted += usize::from(expected.is_some());
            }
            assert!(accepted > 20 && inputs.len() - accepted > 20, "{accepted} of {} accepted: too alike", inputs.len());
        }
    )*};
}

agree! {
    plain: Plain => [r#"{"id": 1, "name": "a", "level": 2, "tags": [1, 2]}"#, r#"{"id": 1, "name": "", "tags": []}"#];
    row: Row => [r#"{"a": 1, "b": "x", "c": 2.5, "d": true}"#, r#"{"a": 1, "b": "", "d": false}"#];
    renamed: Renamed => [r#"{"maxSize": 1, "title": "a", "type": 2}"#, r#"{"maxSize": 1, "in": "a", "type": 2}"#];
    defaults: Defaults<u8> => [r#"{"first": 1}"#, r#"{"first": 1, "second": 2, "third": 3}"#, "[1, 2]"];
    default_of_the_whole: Whole => ["{}", r#"{"a": 5, "b": null}"#, "[5]"];
    gaps: Gaps => [r#"{"max": 9}"#, r#"{"min": 1, "max": 9}"#];
    missing_by_type: Reply<Option<u8>> => [r#"{"code": 1}"#, r#"{"code": 1, "data": 2, "timeout": 3, "next": 4, "wrapped": 5}"#];
    functions: Page<u8> => [r#"{"first": 1, "rest": null, "mask": "ff"}"#, r#"{"first": 1, "rest": [2], "mask": "0"}"#];
    bounds: Bounded<Version, Opaque> => [r#"{"id": 1, "ids": [2]}"#];
    borrowing: Borrowing<'_, '_> => [r#"{"plain": "a", "optional": "b", "cow": "c", "inner": {"text": "d\n"}}"#];
    tuples: (Pair, Port, Unit, Id<u8>), in Wrapped => ["[[1], 2, null, 3]", "[[1, 2], 3, null, 4]"];
    pair: Pair => ["[1, 2]"];
    flattened: Open => [
        r#"{"own": 1, "id": 1, "name": "a", "tags": [], "min": 1, "Unit": null, "more": 3}"#,
        r#"{"own": 1, "id": 1, "name": "a", "tags": [], "a": 1, "b": "", "d": true, "Newtype": 2}"#,
    ];
    flattened_and_closed: Closed => [r#"{"own": 1, "min": 2, "text": "a"}"#];
    nested: Tree => [r#"{"value": 1, "left": {"value": 2, "more": []}, "more": [{"value": 3, "more": []}], "named": {"a": {"min": 1}}}"#];
    external: External<u8> => [r#""Unit""#, r#"{"Newtype": 1}"#, r#"{"pair": [1, 2]}"#, r#"{"Struct": {"maxSize": 1}}"#, r#"{"Open": {"min": 1, "a": 2}}"#, r#"{"Hex": "f"}"#, r#"{"Empty": {}}"#];
    internal: Internal => [r#"{"kind": "unit"}"#, r#"{"kind": "point", "x": 1}"#, r#"{"kind": "gaps", "min": 1}"#, r#"{"kind": "new"}"#, r#"["point", 1, 2]"#];
    adjacent: Adjacent => [r#"{"t": "Unit"}"#, r#"{"c": 1, "t": "Maybe"}"#, r#"{"t": "Pair", "c": [1, 2]}"#, r#"{"t": "Point", "c": {"x": 1}}"#];
    untagged: Untagged => ["null", "1", "[1, 2]", r#"{"x": 1, "y": 2}"#, r#"{"x": 1}"#, r#"{"plain": {"id": 1, "name": "", "tags": []}}"#, r#"{"plain": {"id": 1}}"#];
    partly_untagged: (Mixed, MixedInternal), in Wrapped => [r#"[{"Point": {"x": 1}}, {"kind": "Point", "x": 1}]"#, r#"[{"Point": {}}, {"kind": "Point"}]"#, r#"["Unit", 1]"#];
    any_other: Level => [r#""low""#, r#""new""#];
}
