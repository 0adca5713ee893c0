//! Compiles many small programs as one, and tells what each of their calls gives.

use std::collections::BTreeMap;
use std::process::Command;

use crate::harness::peers::{Compiler, stdout};

/// What every program may use.
const PRELUDE: &str = r#"
    use std::{collections::BTreeMap, sync::LazyLock};
    use serde_json::Value;
    use surebuild::check::*;
    const HOST: &str = "host";
    static DIGITS: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new("[0-9]+").unwrap());
    fn garde_even(x: &u8) -> garde::Result { if x % 2 == 0 { Ok(()) } else { Err(garde::Error::new("odd")) } }
    fn validator_even(x: u8) -> Result<(), validator::ValidationError> {
        if x % 2 == 0 { Ok(()) } else { Err(validator::ValidationError::new("odd")) }
    }
"#;

pub(crate) struct Program {
    pub(crate) items: String,
    /// Expressions of any `Debug` type, each on one line.
    pub(crate) calls: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outcome {
    /// Without an `Ok` around it.
    Value(String),
    /// An `Err`, or a compile error, with its text.
    Refused(String),
    Private,
}

/// Each program's items in a module of their own, and the lines at which those start.
pub(crate) fn modules<'a>(items: impl IntoIterator<Item = &'a str>) -> (String, Vec<usize>) {
    let mut source = PRELUDE.to_owned();
    let mut starts = Vec::new();
    let mut line = PRELUDE.lines().count() + 1;
    for (number, items) in items.into_iter().enumerate() {
        let module = format!("mod m{number} {{ use super::*; {items}\n}}\n");
        starts.push(line);
        line += module.lines().count();
        source += &module;
    }
    (source, starts)
}

pub(crate) fn outcomes(
    compiler: &Compiler,
    name: &str,
    programs: &[&Program],
) -> Vec<Vec<Outcome>> {
    let (modules, _) = modules(programs.iter().map(|program| &*program.items));
    let calls = programs
        .iter()
        .enumerate()
        .flat_map(|(number, program)| program.calls.iter().map(move |call| (number, call)));
    let calls = Vec::from_iter(calls);
    let first_line = modules.lines().count() + 1;
    let mut known = BTreeMap::new();
    // One error can hide another, so the calls that fail are left out until the rest compiles.
    let executable = loop {
        let mut source = modules.clone();
        let mut main = String::new();
        for (index, (number, call)) in calls.iter().enumerate() {
            if !known.contains_key(&index) {
                source +=
                    &format!("fn c{index}() {{ use m{number}::*; show({index}, &{{ {call} }}) }}");
                main += &format!("c{index}();");
            }
            source += "\n";
        }
        source += &format!(
            "fn main() {{ {main} }} fn show(i: usize, it: &dyn std::fmt::Debug) {{ println!(\"{{i}} {{it:?}}\") }}"
        );
        let errors = match compiler.build(name, &source) {
            Ok(executable) => break executable,
            Err(errors) => errors,
        };
        for error in errors {
            let index = error
                .line
                .checked_sub(first_line)
                .filter(|index| *index < calls.len());
            let index =
                index.unwrap_or_else(|| panic!("an item does not compile:\n{}", error.rendered));
            let is_private = error.message.ends_with("is private");
            known.entry(index).or_insert(if is_private {
                Outcome::Private
            } else {
                Outcome::Refused(error.message)
            });
        }
    };
    for line in stdout(&mut Command::new(executable)).lines() {
        let (index, text) = line.split_once(' ').expect("a number and a value");
        let value = text
            .strip_prefix("Ok(")
            .and_then(|text| text.strip_suffix(')'))
            .unwrap_or(text)
            .to_owned();
        let outcome = if text.starts_with("Err(") {
            Outcome::Refused(value)
        } else {
            Outcome::Value(value)
        };
        known.insert(index.parse().expect("a number"), outcome);
    }
    assert_eq!(known.len(), calls.len());
    let mut outcomes = known.into_values();
    programs
        .iter()
        .map(|program| outcomes.by_ref().take(program.calls.len()).collect())
        .collect()
}
