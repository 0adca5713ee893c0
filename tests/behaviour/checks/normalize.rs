//! `normalize`.

use surebuild::check::{not_empty, range};
use surebuild::normalize::{lowercase, trim};
use surebuild::{Builder, Validate};

use crate::support::{on_every_item, violations};

on_every_item!(it_runs_in_order_before_checks_and_later_members, [on(String, into, normalize = trim)] {
    #[builder(normalize = |name| name + "!", normalize = lowercase)] name: String,
    #[invariant(not_empty())] note: Option<String>,
    #[builder(default = format!(" {name} "))] copy: String,
    #[builder(skip = " skipped ".to_owned())] skipped: String,
} |start| {
    assert_eq!(start().name(" Ada ").done(), Ok(("ada!".into(), None, "ada!".into(), "skipped".into())));
    assert_eq!(violations(start().name("a").note(" ").done()), ["note: must not be empty"]);
});

on_every_item!(it_gets_what_a_check_gets, [] {
    #[builder(parse, normalize = |n| n.min(9), invariant = range(1..))] parsed: u8,
    #[builder(each = item, normalize = |mut all| { all.sort_unstable(); all.dedup(); all })] items: Vec<u8>,
    #[builder(required, default = Some(0), normalize = |whole| whole.filter(|n| *n > 0))] whole: Option<u8>,
    #[builder(finish_fn, normalize = |n: u8| -> u8 { if n == 0 { return 1; } n })] last: u8,
} |start| {
    assert_eq!(start().parsed("200").items([2, 1, 2]).done(0), Ok((9, vec![1, 2], None, 1)));
    assert_eq!(violations(start().parsed("x").done(0)), ["parsed: invalid digit found in string"]);
});

on_every_item!(a_field_sees_the_normalized_value, [] {
    #[builder(start_fn, normalize = |n| n + 1)] id: u8,
    #[builder(field = id * 10)] tenfold: u8,
} |start| {
    assert_eq!(start(1).done(), (2, 20));
});

#[test]
fn every_way_in_normalizes_but_validate() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(validate, into_builder, draft(from))]
    #[cfg_attr(feature = "serde", builder(deserialize))]
    struct User {
        #[builder(into, normalize = trim, invariant = not_empty())]
        name: String,
    }
    let (blank, refused) = (|| User { name: " ".into() }, ["name: must not be empty"]);
    assert_eq!(blank().validate(), Ok(()));
    assert_eq!(violations(blank().into_builder().build()), refused);
    assert_eq!(violations(UserDraft::from(blank()).finish()), refused);
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::from_str::<User>(r#"{"name": " a "}"#)
            .unwrap()
            .name,
        "a"
    );
}

#[test]
fn the_standard_ones_agree_with_std_and_keep_their_allocation() {
    for text in [
        "",
        " ",
        "\u{2003}a\u{a0}b\r\n",
        "ΟΔΟΣ İ",
        "ǅ",
        "grün UND blau",
    ] {
        assert_eq!(
            (&*trim(text.into()), lowercase(text.into())),
            (text.trim(), text.to_lowercase())
        );
    }
    let text = String::from(" Grün ");
    assert_eq!(
        allocation_counter::measure(|| assert_eq!(lowercase(trim(text)), "grün")).count_total,
        0
    );
}

#[test]
fn a_start_member_that_a_field_saw_is_normalized_after_a_change() {
    #[derive(surebuild::Builder)]
    struct Title {
        #[builder(start_fn, into, normalize = trim)]
        text: String,
        #[builder(field = text.len())]
        first_length: usize,
    }
    let mut builder = Title::builder(" a ");
    builder.text += "b ";
    let title = builder.build();
    assert_eq!((&*title.text, title.first_length), ("ab", 1));

    #[derive(surebuild::Builder)]
    #[builder(derive(Clone, Debug))]
    struct Level {
        #[builder(start_fn, normalize = |level| level.min(9))]
        level: u8,
        #[builder(field = level)]
        first: u8,
    }
    let mut builder = Level::builder(3).clone();
    builder.level += 20;
    assert_eq!(
        format!("{builder:?}"),
        "LevelBuilder { level: 23, first: 3 }"
    );
    let Level { level, first } = builder.build();
    assert_eq!((level, first), (9, 3));
}

#[test]
fn a_collection_that_needs_an_item_is_counted_after_normalize() {
    fn without_zeros(mut all: Vec<u8>) -> Vec<u8> {
        all.retain(|number| *number != 0);
        all
    }
    #[derive(surebuild::Builder)]
    #[builder(returns = Result)]
    struct Sizes(
        #[builder(name = sizes, each(name = size, at_least_one), normalize = without_zeros)]
        Vec<u8>,
    );
    assert_eq!(
        violations(Sizes::builder().size(0).build()),
        ["sizes: is required"]
    );
    assert_eq!(Sizes::builder().size(0).size(1).build().unwrap().0, [1]);

    // This error cannot say that a member is missing.
    #[derive(surebuild::Builder)]
    #[builder(error = std::fmt::Error)]
    struct Mute(
        #[builder(name = sizes, each(name = size, at_least_one), normalize = without_zeros)]
        Vec<u8>,
    );
    assert!(Mute::builder().size(0).build().unwrap().0.is_empty());
}
