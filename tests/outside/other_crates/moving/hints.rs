//! Follows the advice of surebuild's errors, as a user would.

use super::builders::Struct;
use super::run::modules;
use crate::harness::peers::Compiler;

pub(crate) struct Followed {
    pub(crate) ours: Struct,
    /// Whether an error said that something differs, beyond when a missing member is found.
    pub(crate) warns: bool,
}

/// `None` for a struct that has none of another crate's spellings.
pub(crate) fn follow(compiler: &Compiler, structs: &[Struct]) -> Vec<Option<Followed>> {
    let items = Vec::from_iter(
        structs
            .iter()
            .map(|theirs| theirs.items("surebuild::Builder")),
    );
    let (source, starts) = modules(items.iter().map(String::as_str));
    let errors = compiler
        .build("hints", &(source + "fn main() {}"))
        .expect_err("the spellings are refused");
    let follow = |(theirs, &start): (&Struct, &usize)| {
        let mut followed = None;
        let is_here = |line: usize| line == start || line == start + 1;
        for error in errors
            .iter()
            .filter(|error| is_here(error.line) && error.message.contains("another crate's"))
        {
            let Followed { ours, warns } = followed.get_or_insert(Followed {
                ours: theirs.clone(),
                warns: false,
            });
            for line in error.message.lines().map(str::trim) {
                if let Some(difference) = line.strip_prefix("this differs: ") {
                    *warns |= !difference.starts_with("a missing member");
                } else if error.line == start && !line.starts_with("on `x`") {
                    ours.item = advised(line);
                } else {
                    ours.member = advised(line);
                }
            }
        }
        followed
    };
    structs.iter().zip(&starts).map(follow).collect()
}

fn advised(line: &str) -> String {
    if line.ends_with("write nothing") {
        return String::new();
    }
    let options = line
        .split_once("write `#[builder(")
        .and_then(|(_, rest)| rest.strip_suffix(")]`"));
    options
        .unwrap_or_else(|| panic!("no attribute in: {line}"))
        .to_owned()
}
