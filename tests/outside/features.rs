//! The tests of `FullyChecked` pass with features that change how it reads, and that the workspace
//! does not have.

use crate::{Crate, ROOT, dependency, scratch};

/// Without `std` a code or a param has to be on a list. This fails for a standard one that is not.
const EVERY_CHECK: &str = r##"
    use surebuild::check::*;

    #[derive(surebuild::Builder, Debug)]
    #[builder(deserialize, exactly_one(a, b), at_least_one(a, b), at_most_one(c, d))]
    #[allow(dead_code)]
    struct Every {
        #[invariant(range(1..=2))] closed: u8,
        #[invariant(range(..0))] open: u8,
        #[invariant(greater_than(0))] greater: u8,
        #[invariant(finite())] float: f32,
        #[invariant(not_empty())] empty: String,
        #[invariant(len(1..))] list: Vec<u8>,
        #[invariant(chars(1..))] letters: String,
        #[invariant(bytes(1..))] size: String,
        #[invariant(unique())] twice: Vec<u8>,
        #[invariant(email())] mail: String,
        #[invariant(not_blank())] blank: String,
        #[invariant(one_of([1]))] choice: u8,
        #[invariant(|_| false)] own: u8,
        missing: u8,
        a: Option<u8>,
        b: Option<u8>,
        #[builder(requires(a))] c: Option<u8>,
        d: Option<u8>,
    }

    #[derive(surebuild::Builder, Debug)]
    #[builder(skip, deserialize)]
    #[serde(transparent)]
    struct Holder(#[allow(dead_code)] Every);

    #[test]
    fn every_standard_code_and_param_passes_through_an_error() {
        let text = "{closed: 0, open: 0, greater: 0, float: .inf, empty: '', list: [], letters: '', size: '', \
                    twice: [1, 1], mail: '', blank: '', choice: 0, own: 0, c: 1, d: 1}";
        let direct = serde_norway::from_str::<surebuild::Checked<Every>>(text).unwrap().0.unwrap_err();
        let passed = serde_norway::from_str::<surebuild::FullyChecked<Holder>>(text).unwrap().0.unwrap_err();
        assert_eq!(serde_json::json!(passed), serde_json::json!(direct));
        assert_eq!(direct.violations().len(), 18);
    }
"##;

fn reader_tests_pass(name: &str, own_features: &[&str], json_features: &[&str]) {
    let manifest = format!(
        "edition = '2024'\n[workspace]\n[features]\ndefault = ['serde']\nserde = []\n[profile.dev]\ndebug = false\n\
         [dependencies]\n{}\nserde_json = {{ version = '1', features = {json_features:?} }}\n\
         serde = {{ version = '1', features = ['derive'] }}\nserde_norway = '0.9'\nserde_urlencoded = '0.7'\n\
         serde_path_to_error = '0.1'\nallocation-counter = '0.8'",
        dependency("surebuild", own_features),
    );
    let modules = [
        "enums",
        "limits",
        "linear",
        "located",
        "members",
        "same_value",
    ];
    let helpers =
        std::fs::read_to_string(format!("{ROOT}/tests/behaviour/fully_checked/mod.rs")).unwrap();
    let mut source = format!(
        "#![cfg(test)]\n#![allow(unused)]\n#[path = '{ROOT}/tests/behaviour/support.rs'] mod support;\n"
    );
    for module in modules {
        source += &format!(
            "#[path = '{ROOT}/tests/behaviour/fully_checked/{module}.rs'] mod {module};\n"
        );
    }
    let has_std = own_features.contains(&"std");
    source =
        source.replace('\'', "\"") + &helpers[helpers.find("use serde").unwrap()..] + EVERY_CHECK;
    let skipped: &[&str] = if has_std {
        &[]
    } else {
        &["--", "--skip", "wrong_input_grows_in_step"]
    };
    let output = Crate::new(&scratch(), name, &manifest, ("lib.rs", &source))
        .passes(&[&["test", "--lib"], skipped].concat());
    assert!(
        output.contains("test result: ok") && !output.contains(" 0 passed"),
        "{output}"
    );
}

#[test]
fn with_arbitrary_precision() {
    reader_tests_pass("precise", &["std", "serde"], &["arbitrary_precision"]);
}

/// Violations then pass through each level as text, with their whole paths, so wrong input costs
/// more as it gets deeper.
#[test]
fn with_alloc_and_without_std() {
    reader_tests_pass("heap_only", &["alloc", "serde"], &[]);
}

/// A check that is added to the facade has to be added to [`EVERY_CHECK`] too, unless it needs
/// `std`.
#[test]
fn every_standard_check_is_tried_without_std() {
    let mut names = Vec::new();
    for file in std::fs::read_dir(format!("{ROOT}/src/check")).unwrap() {
        let source = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for line in source.lines() {
            let signature = line
                .strip_prefix("pub const fn ")
                .or_else(|| line.strip_prefix("pub fn "));
            names.extend(
                signature
                    .and_then(|signature| signature.split(['(', '<']).next())
                    .map(str::to_owned),
            );
        }
    }
    assert!(names.len() >= 10, "{names:?}");
    names.retain(|name| !["pattern_of", "matches", "url", "http_url"].contains(&name.as_str()));
    names.retain(|name| !EVERY_CHECK.contains(&format!("#[invariant({name}(")));
    assert_eq!(names, [""; 0]);
}
