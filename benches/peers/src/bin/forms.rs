//! `forms CASE ROUNDS` reads a large form, through `CheckedForm` or as a list of pairs.

#![expect(dead_code, reason = "the values are checked, not read")]

mod cases;

use std::hint::black_box;

use surebuild::{Builder, CheckedForm};

use self::cases::Case;

#[derive(Builder)]
#[builder(skip, deserialize)]
struct Filter {
    #[builder(default)]
    id: Vec<u32>,
}

fn as_pairs(text: &str) -> bool {
    black_box(&serde_urlencoded::from_str::<Vec<(String, String)>>(text)).is_ok()
}

fn as_form(text: &str) -> bool {
    black_box(&serde_urlencoded::from_str::<CheckedForm<Filter>>(text))
        .as_ref()
        .is_ok_and(|checked| checked.0.is_ok())
}

fn input(megabytes: usize, are_keys_distinct: bool) -> String {
    let mut text = String::new();
    while text.len() < megabytes * 1_000_000 {
        if are_keys_distinct {
            text += &format!("k{}=1&", text.len());
        } else {
            text += "id=1&";
        }
    }
    text
}

/// The name, and a function that says whether the input is valid.
type Reader = (&'static str, fn(&str) -> bool);

const READERS: [Reader; 2] = [("pairs", as_pairs), ("CheckedForm", as_form)];

fn main() {
    let mut all = Vec::new();
    for (megabytes, are_keys_distinct) in [(2, true), (2, false), (20, true), (20, false)] {
        let keys = if are_keys_distinct {
            "distinct keys"
        } else {
            "one key"
        };
        for (reader, read) in READERS {
            all.push(Case {
                name: format!("{megabytes} MB, {keys}: {reader}"),
                rounds: 1,
                input: Box::new(move || input(megabytes, are_keys_distinct)),
                read,
                is_valid: true,
            });
        }
    }
    cases::run(&all);
}
