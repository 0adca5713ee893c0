//! A struct with one checked member `x`, for garde, validator or surebuild, and the values that are
//! tried on it.

use super::run::Program;
use super::tables::Row;

#[rustfmt::skip]
const VALUES: &[(&str, &[&str])] = &[
    ("u8", &["0", "1", "2", "8", "9"]),
    ("Option<u8>", &["None", "Some(0)", "Some(1)"]),
    ("Option<Option<u8>>", &["None", "Some(None)", "Some(Some(0))", "Some(Some(1))"]),
    ("Vec<Option<u8>>", &["vec![None]", "vec![None, Some(0)]", "vec![Some(1)]"]),
    ("Arc<Child>", &["Child { n: 1 }.into()", "Child { n: 0 }.into()"]),
    ("[Child; 1]", &["[Child { n: 1 }]", "[Child { n: 0 }]"]),
    ("f64", &["0.5", "1.0", "8.0", "8.5", "f64::INFINITY", "f64::NAN"]),
    ("Vec<u8>", &["vec![]", "vec![0]", "vec![1, 2]", "vec![1, 0]", "vec![1, 2, 3]"]),
    ("Vec<Child>", &["vec![]", "vec![Child { n: 1 }]", "vec![Child { n: 1 }, Child { n: 0 }]"]),
    ("String", &[
        r#""""#, r#""a""#, r#""ab""#, r#""abc""#, r#""éé""#, r#""12""#, r#""x1""#, r#""a@b""#, r#""a@b.example""#,
        r#"" ""#, r#""http://x.example""#, r#""ftp://x.example""#, r#""http://x.example/x y""#,
        r#""a@""#, r#""a b@c""#, r#""a@[127.0.0.1]""#, r#""a@bücher.example""#,
        r#"format!("{}@b.example", "a".repeat(65))"#, r#"format!("a@{}example", "b.".repeat(123))"#,
        r#"format!("a@{}example", "b.".repeat(130))"#,
    ]),
];

/// The labels of the calls, and the other crate's program and ours.
pub(crate) fn programs(row: &Row) -> (Vec<String>, Program, Program) {
    let theirs = row.code(0)[0];
    let ty = row.code(1)[0];
    let ours = row.options(2).expect("a counterpart");
    let (_, values) = VALUES
        .iter()
        .find(|(known, _)| *known == ty)
        .unwrap_or_else(|| panic!("no values of {ty}"));
    let program = |name: &str, derive: &str, [earlier, x, n]: [&str; 3]| {
        let items = format!(
            "pub use {name}::Validate as _; use std::sync::Arc;
            {derive} pub struct S {{ {earlier} pub earlier: u8, {x} pub x: {ty} }}
            {derive} pub struct Child {{ {n} pub n: u8 }}"
        );
        let convert = if ty == "String" { ".into()" } else { "" };
        let calls = values
            .iter()
            .map(|value| format!("S {{ earlier: 2, x: {value}{convert} }}.validate().is_ok()"));
        Program {
            items,
            calls: calls.collect(),
        }
    };
    let (attribute, earlier) = if row.peer == "garde" {
        ("garde", "#[garde(skip)]")
    } else {
        ("validate", "")
    };
    let [x, n] = [theirs, "range(min = 1)"].map(|options| format!("#[{attribute}({options})]"));
    let derive = if row.peer == "garde" {
        "#[derive(garde::Validate)]"
    } else {
        "#[derive(validator::Validate, serde::Serialize)]"
    };
    let own = if ours.is_empty() || ours.starts_with('#') {
        ours.to_owned()
    } else {
        format!("#[invariant({ours})]")
    };
    (
        values.iter().map(|value| (*value).to_owned()).collect(),
        program(row.peer, derive, [earlier, &x, &n]),
        program(
            "surebuild",
            "#[derive(surebuild::Builder)] #[builder(validate)]",
            ["", &own, "#[invariant(range(1..))]"],
        ),
    )
}
