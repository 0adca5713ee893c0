//! Applies each hint to the source, as a user would, and runs what that gives.

use std::process::Command;

use crate::harness::COMPILER;
use crate::harness::peers::stdout;

/// Each attribute has a line of its own.
const PROGRAMS: &[&str] = &[
    r#"struct S {
        #[builder(default = "4 + 4")]
        #[builder(setter(skip))]
        depth: u8,
    }
    fn main() { assert_eq!(S::builder().build().depth, 8) }"#,
    r#"#[builder(setter(into))]
    #[builder(derive(Debug))]
    #[builder(name = "Maker")]
    struct S {
        #[builder(setter(strip_option))]
        #[builder(default)]
        name: Option<String>,
    }
    fn main() { let maker: Maker = S::builder(); assert!(maker.name("a").build().name.is_some()) }"#,
    r#"#[builder(derive(PartialEq), build_fn(private))]
    struct S { weight: u8 }
    fn main() { assert!(*S::builder().weight(1) != S::builder() && S::builder().build().is_err()) }"#,
    r#"#[derive(Default)]
    #[builder(default, pattern = "owned", setter(into, strip_option))]
    struct S { heat: u16, label: Option<String> }
    fn main() {
        let mut oven: SBuilder = SBuilder::default().heat(50_u8);
        oven = oven.label("a");
        assert_eq!(oven.build().unwrap().heat, 50)
    }"#,
    r#"#[builder(pattern = "owned")]
    struct S {
        #[builder(default)]
        heat: u16,
    }
    fn main() { let oven: SBuilder = SBuilder::default().heat(1).heat(2); assert_eq!(oven.build().unwrap().heat, 2) }"#,
    r#"struct S {
        #[builder(setter(fn transform(wide: u32, high: u32) -> u32 { wide * high }))]
        size: u32,
    }
    fn main() { assert_eq!(S::builder().size(2, 3).build().size, 6) }"#,
];

fn followed(program: &str) -> String {
    let errors = COMPILER
        .build("hinted", program)
        .expect_err("it is refused");
    let mut lines = Vec::from_iter(program.lines().map(|line| line.trim().to_owned()));
    for error in errors {
        let Some((head, advice)) = error.message.split_once(" write ") else {
            continue;
        };
        if !head.contains("another crate's") {
            continue;
        }
        let line = error.line - 1;
        if head.contains("remove each") {
            let is_attribute = |line: &&String| line.starts_with("#[builder(");
            let first = line - lines[..line].iter().rev().take_while(is_attribute).count();
            let end = line + lines[line..].iter().take_while(is_attribute).count();
            lines[first..end].fill(String::new());
        }
        lines[line] = match advice.strip_prefix('`') {
            Some(attribute) => attribute[..=attribute.find("]`").expect("its end")].to_owned(),
            None => String::new(),
        };
    }
    lines.join("\n")
}

#[test]
#[ignore = "builds the other crates"]
fn a_hint_leads_to_a_program_that_works() {
    for program in PROGRAMS {
        let program = followed(&format!("#[derive(surebuild::Builder)]\n{program}"));
        match COMPILER.build("hinted", &program) {
            Ok(built) => drop(stdout(&mut Command::new(built))),
            Err(errors) => panic!("{program}\n{}", errors[0].rendered),
        }
    }
}

#[test]
#[ignore = "builds the other crates"]
fn a_context_is_sent_to_a_second_stage() {
    let program = "#[derive(surebuild::Builder)] struct S { #[invariant(|a, db: &Db| true)] a: u8 } fn main() {}";
    let errors = COMPILER
        .build("context", program)
        .expect_err("it is refused");
    assert!(
        errors[0].message.contains("BuildError::check"),
        "{}",
        errors[0].rendered
    );
}
