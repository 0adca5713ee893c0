//! Checks each cell of the README's comparison by compiling and running a program against that crate.
//!
//! A "no" for a whole feature means that the nearest spelling does not work. It times nothing, and is a
//! benchmark only so that `cargo test` does not build the peers.

mod support;

use std::process::Command;

use support::Compiler;

/// Each crate's derive, and what follows the setters to give the value.
const CRATES: [(&str, &str); 5] = [
    ("surebuild::Builder", "build()"),
    ("bon::Builder", "build()"),
    ("typed_builder::TypedBuilder", "build()"),
    ("derive_builder::Builder", "build().unwrap()"),
    ("quick_builder::QuickBuilder", "build()"),
];

/// In a program `DERIVE`, `START` and `BUILD` stand for the crate's spelling for a struct `S`, and `=>` starts `main`.
struct Row {
    title: &'static str,
    /// Whether the cell says "yes" for a program that does not compile, rather than for one that runs.
    wants_refusal: bool,
    /// In the order of [`CRATES`]. The last one also serves the crates after it.
    programs: &'static [&'static str],
}

const fn runs(title: &'static str, programs: &'static [&'static str]) -> Row {
    Row { title, wants_refusal: false, programs }
}

const fn refuses(title: &'static str, programs: &'static [&'static str]) -> Row {
    Row { title, wants_refusal: true, programs }
}

/// Every crate must run this, or a refusal below would prove nothing.
const CONTROL: &str = "DERIVE struct S { a: u8, b: u8 } => assert_eq!(START.a(1).b(2).BUILD.b, 2)";

#[rustfmt::skip]
const ROWS: &[Row] = &[
    refuses("A missing member does not compile", &["DERIVE struct S { a: u8, b: u8 } => START.a(1).BUILD"]),
    refuses("Setting a member twice does not compile", &["DERIVE struct S { a: u8, b: u8 } => START.a(1).a(1).b(2).BUILD"]),
    runs("Setters in any order", &["DERIVE struct S { a: u8, b: u8 } => assert_eq!(START.b(2).a(1).BUILD.b, 2)"]),
    runs("Optional members", &["DERIVE struct S { a: u8, #[builder(default)] b: u8 } => assert_eq!(START.a(1).BUILD.b, 0)"]),
    runs("Invariants declared on the struct", &[
        "DERIVE #[invariant(|s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(invariant = |s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(invariant = |s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_err())",
        "DERIVE #[builder(build_fn(validate = \"check\"))] struct S { a: u8 }
         fn check(s: &SBuilder) -> Result<(), String> { if s.a > Some(0) { Ok(()) } else { Err(String::new()) } }
         => assert!(START.a(0).build().is_err() && START.a(1).build().is_ok())",
        "DERIVE #[invariant(|s| s.a > 0)] struct S { a: u8 } => assert!(START.a(0).build().is_none() && START.a(1).build().is_some())",
    ]),
    runs("One error names every violation", &[
        "DERIVE struct S { #[invariant(|n| *n > 0)] first: u8, #[invariant(|n| *n > 0)] second: u8 }
         => let text = format!(\"{:?}\", START.first(0).second(0).build().map(drop)); assert!(text.contains(\"first\") && text.contains(\"second\"))",
    ]),
    runs("Invariants hold in `Deserialize`", &[
        "DERIVE #[builder(deserialize)] struct S { #[invariant(|n| *n > 0)] a: u8 } => assert!(serde_json::from_str::<S>(r#\"{\"a\":0}\"#).is_err())",
    ]),
    runs("Rules such as `exactly_one`", &[
        "DERIVE #[builder(exactly_one(a, b))] struct S { a: Option<u8>, b: Option<u8> } => assert_eq!(START.a(1).BUILD.b, None)",
    ]),
    runs("Functions and methods", &[
        "#[surebuild::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[bon::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[typed_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[derive_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
        "#[quick_builder::builder] fn f(a: u8) -> u8 { a } => assert_eq!(f().a(1).call(), 1)",
    ]),
    runs("`derive` on an enum", &["DERIVE enum S { V { a: u8 } } => ()"]),
    runs("`const` builders", &["DERIVE #[builder(const)] struct S { a: u8 } => assert_eq!(const { START.a(1).BUILD.a }, 1)"]),
    runs("Setters through `&mut self`", &[
        "DERIVE #[builder(draft)] struct S { a: u8 } => let mut b = S::draft(); b.a(1); assert_eq!(b.build().unwrap().a, 1)",
        "DERIVE struct S { a: u8 } => let mut b = START; b.a(1); assert_eq!(b.BUILD.a, 1)",
    ]),
    runs("Setters through `&self`, which clone", &[
        "DERIVE #[builder(pattern = \"immutable\")] struct S { a: u8 } => let b = START; assert_eq!(b.a(1).BUILD.a + b.a(2).BUILD.a, 3)",
    ]),
    runs("Methods that change a member already set (`mutators`)", &[
        "DERIVE #[builder(mutators(#[mutator(requires = [a])] fn more(&mut self) { self.a += 1; }))] struct S { a: u8 }
         => assert_eq!(START.a(1).more().BUILD.a, 2)",
    ]),
    runs("`impl<S> Builder<SetA<S>>`", &[
        "DERIVE struct S { a: u8 } impl<T: s_builder::State> SBuilder<s_builder::SetA<T>> { fn one(&self) -> u8 { 1 } }
         => assert_eq!(START.a(1).one(), 1)",
    ]),
    runs("Collection literals such as `vec![\"a\"]` with `Into`", &[
        "=> let all: Vec<String> = CRATE::vec![\"a\"]; assert_eq!(all, [\"a\"])",
    ]),
];

/// Whether the program compiles, and whether it then runs to its end.
fn outcome(compiler: &Compiler, program: &str, (derive, build): (&str, &str)) -> (bool, bool) {
    let start = if derive.starts_with("derive_builder") { "SBuilder::default()" } else { "S::builder()" };
    let (krate, _) = derive.split_once("::").expect("a path");
    let program =
        program.replace("DERIVE", &format!("#[derive({derive})]")).replace("START", start).replace("BUILD", build);
    let (items, body) = program.rsplit_once("=>").expect("a body");
    let source = support::scratch("claims").join("claim.rs");
    std::fs::write(&source, format!("{items} fn main() {{ {}; }}", body.replace("CRATE", krate)))
        .expect("the source can be written");
    let succeeds = |command: &mut Command| command.output().expect("the program starts").status.success();
    let compiles = succeeds(&mut compiler.command(&source));
    (compiles, compiles && succeeds(&mut Command::new(support::scratch("out").join("claim"))))
}

fn main() {
    if support::arguments().is_none() {
        return;
    }
    let compiler = Compiler::new();
    support::stdout(&mut Command::new(support::build_peers().1.join("debug/written_for_bon")));
    for krate in CRATES {
        assert_eq!(outcome(&compiler, CONTROL, krate), (true, true), "{krate:?}");
    }

    let mut table = String::new();
    for Row { title, wants_refusal, programs } in ROWS {
        table += &format!("| {title} |");
        for (index, krate) in CRATES.into_iter().enumerate() {
            let (compiles, runs) = outcome(&compiler, programs[index.min(programs.len() - 1)], krate);
            table += if (*wants_refusal && !compiles) || (!wants_refusal && runs) { " yes |" } else { " no |" };
        }
        table += "\n";
    }
    print!("{table}");
    assert!(include_str!("../README.md").contains(&table), "the README's table differs from the one above");
}
