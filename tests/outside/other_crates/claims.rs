//! Checks each cell of the README's comparison by compiling and running a program against that
//! crate.
//!
//! A "no" for a whole feature means that the nearest spelling does not work.

use std::process::Command;

use crate::harness::COMPILER;
use crate::harness::peers::{Compiler, ROOT, stdout};

/// Each builder crate's derive, and what follows the setters to give the value.
const CRATES: [(&str, &str); 5] = [
    ("surebuild::Builder", "build()"),
    ("bon::Builder", "build()"),
    ("typed_builder::TypedBuilder", "build()"),
    ("derive_builder::Builder", "build().unwrap()"),
    ("quick_builder::QuickBuilder", "build()"),
];

/// In a program `DERIVE`, `START` and `BUILD` stand for the crate's spelling for a struct `S`, and
/// `=>` starts `main`.
struct Row {
    title: &'static str,
    /// Whether the cell says "yes" for a program that does not compile, rather than for one that
    /// runs.
    wants_refusal: bool,
    /// In the order of [`CRATES`]. The last one also serves the crates after it.
    programs: &'static [&'static str],
    /// For a row on which garde has a say.
    garde: Option<&'static str>,
    /// A program that does not compile must get one of these errors, and not fail for a slip of
    /// ours.
    errors: &'static [&'static str],
}

const fn runs(
    title: &'static str,
    errors: &'static [&'static str],
    programs: &'static [&'static str],
) -> Row {
    Row {
        title,
        wants_refusal: false,
        programs,
        garde: None,
        errors,
    }
}

const fn refuses(
    title: &'static str,
    errors: &'static [&'static str],
    programs: &'static [&'static str],
) -> Row {
    Row {
        wants_refusal: true,
        ..runs(title, errors, programs)
    }
}

impl Row {
    const fn and_garde(self, program: &'static str) -> Self {
        Self {
            garde: Some(program),
            ..self
        }
    }
}

/// Every crate must run this, or a refusal below would prove nothing.
const CONTROL: &str = "DERIVE struct S { a: u8, b: u8 } => assert_eq!(START.a(1).b(2).BUILD.b, 2)";

const NO_OPTIONS: &str = "cannot find attribute `builder`";

#[rustfmt::skip]
const ROWS: &[Row] = &[
    refuses("A missing member does not compile", &[
        "required member `b` is not set", "Unset<b>` was not set", "Missing_required_field_b", "no method named `build`",
    ], &[
        "DERIVE struct S { a: u8, b: u8 } => START.a(1).BUILD",
    ]),
    refuses("Setting a member twice does not compile", &[
        "this member is already set", "Set<a>` was already set", "Repeated_field_a", "no method named `a`",
    ], &[
        "DERIVE struct S { a: u8, b: u8 } => START.a(1).a(1).b(2).BUILD",
    ]),
    runs("Setters in any order", &["no method named `b`"], &[
        "DERIVE struct S { a: u8, b: u8 } => assert_eq!(START.b(2).a(1).BUILD.b, 2)",
    ]),
    runs("Optional members", &[NO_OPTIONS], &[
        "DERIVE struct S { a: u8, #[builder(default)] b: u8 } => assert_eq!(START.a(1).BUILD.b, 0)",
    ]),
    runs("Invariants declared on the struct", &["Unknown field: `invariant`", "Unknown parameter \"invariant\""], &[
        "DERIVE #[invariant(|s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(invariant = |s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(invariant = |s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(build_fn(validate = \"check\"))] struct S { a: u8 }
         fn check(s: &SBuilder) -> Result<(), String> { if s.a > Some(0) { Ok(()) } else { Err(String::new()) } }
         => assert!(START.a(0).build().is_err() && START.a(1).build().is_ok())",
        "DERIVE #[invariant(|s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_none() && START.a(1).build().is_some())",
    ]).and_garde(
        "DERIVE struct S { #[garde(range(min = 1))] a: u8 } => assert!(garde::Validate::validate(&S { a: 0 }).is_err())",
    ),
    runs("One error names every violation", &["cannot find attribute `invariant`"], &[
        "DERIVE struct S { #[invariant(|n| *n > 0)] first: u8, #[invariant(|n| *n > 0)] second: u8 }
         => let text = format!(\"{:?}\", START.first(0).second(0).build().map(drop)); assert!(text.contains(\"first\") && text.contains(\"second\"))",
    ]).and_garde(
        "DERIVE struct S { #[garde(range(min = 1))] first: u8, #[garde(range(min = 1))] second: u8 }
         => assert_eq!(garde::Validate::validate(&S { first: 0, second: 0 }).unwrap_err().iter().count(), 2)",
    ),
    runs("Standard checks, such as a range", &[
        "Unknown field: `range`", "Unknown parameter \"range\"", NO_OPTIONS,
    ], &[
        "DERIVE struct S { #[invariant(surebuild::check::range(1..))] a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE struct S { #[builder(range(min = 1))] a: u8 } => assert!(START.a(0).build().is_err())",
    ]).and_garde(
        "DERIVE struct S { #[garde(range(min = 1))] a: u8 } => assert!(garde::Validate::validate(&S { a: 0 }).is_err())",
    ),
    runs("Paths into nested values", &["Unknown field: `validate`", "Unknown parameter \"validate\"", NO_OPTIONS], &[
        "DERIVE #[builder(validate)] struct S { #[builder(nested)] all: Vec<T> }
         DERIVE #[builder(validate)] struct T { #[invariant(|n| *n > 0)] a: u8 }
         => assert!(surebuild::Validate::validate(&S { all: vec![T { a: 0 }] }).unwrap_err().to_string().contains(\"all[0].a\"))",
    ]).and_garde(
        "DERIVE struct S { #[garde(dive)] all: Vec<T> } DERIVE struct T { #[garde(range(min = 1))] a: u8 }
         => assert!(garde::Validate::validate(&S { all: vec![T { a: 0 }] }).unwrap_err().to_string().contains(\"all[0].a\"))",
    ),
    runs("Invariants hold in `Deserialize`", &[
        "Unknown field: `deserialize`", "Unknown parameter \"deserialize\"", NO_OPTIONS,
    ], &[
        "DERIVE #[builder(deserialize)] struct S { #[invariant(|n| *n > 0)] a: u8 } => assert!(serde_json::from_str::<S>(r#\"{\"a\":0}\"#).is_err())",
    ]).and_garde(
        "DERIVE #[derive(serde::Deserialize)] struct S { #[garde(range(min = 1))] a: u8 }
         => assert!(serde_json::from_str::<S>(r#\"{\"a\":0}\"#).is_err())",
    ),
    runs("Rules such as `exactly_one`", &[
        "Unknown field: `exactly_one`", "Unknown parameter \"exactly_one\"", NO_OPTIONS,
    ], &[
        "DERIVE #[builder(exactly_one(a, b))] struct S { a: Option<u8>, b: Option<u8> } => assert_eq!(START.a(1).BUILD.b, None)",
    ]),
    runs("Functions and methods", &["cannot find `builder` in"], &[
        "#[surebuild::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[bon::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[typed_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[derive_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[quick_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
    ]),
    runs("`derive` on an enum", &[
        "only `struct` items", "not supported for enums", "Unsupported shape `enum`", "only be derived on structs",
    ], &[
        "DERIVE enum S { V { a: u8 } } => ()",
    ]),
    runs("`const` builders", &["found keyword `const`", NO_OPTIONS], &[
        "DERIVE #[builder(const)] struct S { a: u8 } => assert_eq!(const { START.a(1).BUILD.a }, 1)",
    ]),
    runs("Setters through `&mut self`", &[
        "Unset<a>` was not set", "Missing_required_field_a", "no method named `build`",
    ], &[
        "DERIVE #[builder(draft)] struct S { a: u8 } => let mut b = S::draft(); b.a(1); assert_eq!(b.build().unwrap().a, 1)",
        "DERIVE struct S { a: u8 } => let mut b = START; b.a(1); assert_eq!(b.BUILD.a, 1)",
    ]),
    runs("Collection literals such as `vec![\"a\"]` with `Into`", &["cannot find `vec` in"], &[
        "=> let all: Vec<String> = surebuild::collections::vec![\"a\"]; assert_eq!(all, [\"a\"])",
        "=> let all: Vec<String> = bon::vec![\"a\"]; assert_eq!(all, [\"a\"])",
        "=> let all: Vec<String> = typed_builder::vec![\"a\"]",
        "=> let all: Vec<String> = derive_builder::vec![\"a\"]",
        "=> let all: Vec<String> = quick_builder::vec![\"a\"]",
    ]),
    runs("Setters through `&self`, which clone", &[
        "Unknown field: `pattern`", "Unknown parameter \"pattern\"", "`pattern` is another crate's", NO_OPTIONS,
    ], &[
        "DERIVE #[builder(pattern = \"immutable\")] struct S { a: u8 } => let b = START; assert_eq!(b.a(1).BUILD.a + b.a(2).BUILD.a, 3)",
    ]),
    runs("Methods that change a member already set (`mutators`)", &[
        "Unknown field: `mutators`", "`mutators` is another crate's", NO_OPTIONS,
    ], &[
        "DERIVE #[builder(mutators(#[mutator(requires = [a])] fn more(&mut self) { self.a += 1; }))] struct S { a: u8 }
         => assert_eq!(START.a(1).more().BUILD.a, 2)",
    ]),
    runs("`impl<S> Builder<SetA<S>>`", &["`T` is not constrained", "cannot find module or crate `s_builder`"], &[
        "DERIVE struct S { a: u8 } impl<T: s_builder::State> SBuilder<s_builder::SetA<T>> { fn one(&self) -> u8 { 1 } }
         => assert_eq!(START.a(1).one(), 1)",
    ]),
    runs("A context for the checks", &[
        "Unknown field: `context`", "Unknown parameter \"context\"", NO_OPTIONS,
    ], &[
        "DERIVE #[builder(context(u8 as least))] struct S { a: u8 } => ()",
    ]).and_garde(
        "DERIVE #[garde(context(u8 as least))] struct S { #[garde(range(min = *least))] a: u8 }
         => assert!(garde::Validate::validate_with(&S { a: 1 }, &2).is_err())",
    ),
];

enum Outcome {
    Runs,
    /// An assertion of the program does not hold.
    Panics,
    /// With the errors as rustc prints them.
    Refused(String),
}

fn outcome(compiler: &Compiler, program: &str, (derive, build): (&str, &str)) -> Outcome {
    let start = if derive.starts_with("derive_builder") {
        "SBuilder::default()"
    } else {
        "S::builder()"
    };
    let program = program
        .replace("DERIVE", &format!("#[derive({derive})]"))
        .replace("START", start)
        .replace("BUILD", build);
    let (items, body) = program.rsplit_once("=>").expect("a body");
    match compiler.build("claim", &format!("{items} fn main() {{ {body}; }}")) {
        Ok(program)
            if Command::new(&program)
                .output()
                .expect("the program starts")
                .status
                .success() =>
        {
            Outcome::Runs
        }
        Ok(_) => Outcome::Panics,
        Err(errors) => Outcome::Refused(errors.into_iter().map(|error| error.rendered).collect()),
    }
}

fn cell(compiler: &Compiler, row: &Row, program: &str, krate: (&str, &str)) -> &'static str {
    let outcome = outcome(compiler, program, krate);
    if let Outcome::Refused(errors) = &outcome {
        assert!(
            row.errors.iter().any(|error| errors.contains(error)),
            "{}, {krate:?}:\n{errors}",
            row.title
        );
    }
    match (outcome, row.wants_refusal) {
        (Outcome::Runs, false) | (Outcome::Refused(_), true) => "yes",
        _ => "no",
    }
}

#[test]
#[ignore = "builds the other crates"]
fn the_program_written_for_bon_passes_with_bon() {
    let file = format!("{ROOT}/tests/outside/other_crates/written_for_bon.rs");
    let program =
        format!("use bon::{{Builder, bon, builder}}; include!({file:?}); fn main() {{ check(); }}");
    let built = COMPILER
        .build("written_for_bon", &program)
        .unwrap_or_else(|errors| panic!("{}", errors[0].rendered));
    stdout(&mut Command::new(built));
}

#[test]
#[ignore = "builds the other crates"]
fn each_cell_of_the_comparison_is_true() {
    for krate in CRATES {
        assert!(
            matches!(outcome(&COMPILER, CONTROL, krate), Outcome::Runs),
            "{krate:?}"
        );
    }

    let mut table = String::new();
    for row @ Row {
        title,
        programs,
        garde,
        ..
    } in ROWS
    {
        let builders = CRATES.into_iter().enumerate();
        let builders = builders.map(|(index, krate)| {
            cell(
                &COMPILER,
                row,
                programs[index.min(programs.len() - 1)],
                krate,
            )
        });
        let garde = garde.map_or("", |program| {
            cell(&COMPILER, row, program, ("garde::Validate", ""))
        });
        table += &format!(
            "| {title} | {} | {garde} |\n",
            Vec::from_iter(builders).join(" | ")
        )
        .replace("  ", " ");
    }

    assert!(
        include_str!("../../../docs/migrating.md").contains(&table),
        "the manual's table differs from this one:\n{table}"
    );
    let in_readme = Vec::from_iter(
        include_str!("../../../README.md")
            .lines()
            .filter(|line| line.contains("| yes |")),
    );
    assert!(
        in_readme.len() > 3
            && in_readme
                .iter()
                .all(|row| table.lines().any(|own| own == *row)),
        "{in_readme:#?}"
    );
}
