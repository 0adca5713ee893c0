//! A field's own default value. Stable Rust does not accept one yet, so the expansions are
//! compared.

use crate::expand;

fn expansion(members: &str) -> String {
    [
        format!("struct A {{ {members} }}"),
        format!("enum A {{ B {{ {members} }} }}"),
    ]
    .map(|item| expand::derive(item.parse().unwrap()).to_string())
    .concat()
}

#[test]
fn it_acts_as_the_option_would() {
    for (with_value, with_option) in [
        ("tries: u8 = 3", "#[builder(default = 3)] tries: u8"),
        (
            "#[builder(default)] tries: u8 = Self::MAX",
            "#[builder(default = Self::MAX)] tries: u8",
        ),
        (
            "#[builder(skip)] tries: u8 = 3",
            "#[builder(skip = 3)] tries: u8",
        ),
        (
            "#[builder(field)] tries: u8 = 3",
            "#[builder(field = 3)] tries: u8",
        ),
        ("tries: Option<u8> = None", "tries: Option<u8>"),
        (
            "#[builder(flag)] force: bool = false",
            "#[builder(flag)] force: bool",
        ),
        (
            "#[builder(required)] n: Option<u8> = None",
            "#[builder(required, default = None)] n: Option<u8>",
        ),
    ] {
        assert_eq!(
            expansion(with_value),
            expansion(with_option),
            "{with_value}"
        );
        assert!(
            !expansion(with_value).contains("compile_error"),
            "{with_value}"
        );
    }
}

#[test]
fn it_is_never_ignored() {
    for (members, message) in [
        (
            "#[builder(default = 4)] tries: u8 = 3",
            "`default` gives another",
        ),
        (
            "#[builder(start_fn)] tries: u8 = 3",
            "a positional argument is always given",
        ),
        (
            "#[builder(flag)] force: bool = true",
            "a flag is false until it is set",
        ),
        (
            "tries: Option<u8> = Some(3)",
            "add `required` for another default",
        ),
    ] {
        assert!(expansion(members).contains(message), "{members}");
    }
}
