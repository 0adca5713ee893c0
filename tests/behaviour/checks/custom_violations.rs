//! Violations with a path of their own, lists of them, and `BuildError::check`.

use surebuild::path::Segment;
use surebuild::{BuildError, Builder, Validate, Violation};

use crate::support::{Own, on_every_item, violations};

fn wrong() -> Violation {
    Violation::new("wrong", "is wrong")
}

/// A violation at the index of each zero.
fn no_zeros(all: &[u8]) -> Result<(), Vec<Violation>> {
    let found = Vec::from_iter(
        (0..all.len())
            .filter(|index| all[*index] == 0)
            .map(|index| wrong().under(index)),
    );
    if found.is_empty() { Ok(()) } else { Err(found) }
}

/// One from another build's error.
fn foreign() -> Violation {
    BuildError::check("Other", [wrong().under("other")])
        .unwrap_err()
        .violations()
        .next()
        .unwrap()
        .clone()
}

on_every_item!(a_path_goes_below_the_member, [] {
    #[invariant(|_| Err(wrong().under(1).under("inner")))] plain: u8,
    #[invariant(|_| Err(wrong().under(Segment::Key("a/b"))), each, message = "is odd", code = "odd")] items: [u8; 1],
    #[invariant(|_| Err(foreign()))] alone: u8,
    #[invariant(|_| Err(foreign().under("moved")))] moved: u8,
} |start| {
    let error = start().plain(0).items([0]).alone(0).moved(0).done().unwrap_err();
    let found = Vec::from_iter(error.violations().map(|found| format!("{} {} {}", found.path().pointer(), found.code(), found.message())));
    assert_eq!(found, [
        "/plain/inner/1 wrong is wrong",
        "/items/0/a~1b odd is odd",
        "/alone invariant other: is wrong",
        "/moved/moved/other wrong is wrong",
    ]);
});

on_every_item!(each_of_a_list_is_reported, [] {
    #[invariant(no_zeros)] numbers: Vec<u8>,
    #[invariant(|_| Err(vec![foreign(), wrong()]))] taken: u8,
    #[invariant(|_| Err(Vec::<Violation>::new()), message = "is silent")] empty: u8,
} |start| {
    assert_eq!(
        violations(start().numbers(vec![0, 1, 0]).taken(0).empty(0).done()),
        ["numbers[0]: is wrong", "numbers[2]: is wrong", "taken.other: is wrong", "taken: is wrong", "empty: is silent"],
    );
});

on_every_item!(a_member_reports_a_hundred, [] {
    #[invariant(no_zeros)] flat: Vec<u8>,
    #[invariant(no_zeros, each)] rows: Vec<Vec<u8>>,
} |start| {
    let found = violations(start().flat(vec![0; 500]).rows(vec![vec![0; 60]; 60]).done());
    assert_eq!((found.len(), &*found[199]), (200, "rows[1][39]: is wrong"));
    assert_eq!(allocation_counter::measure(|| drop(start().flat(Vec::new()).rows(Vec::new()).done().unwrap())).count_total, 0);
});

on_every_item!(with_an_option, [returns = Option] { #[invariant(no_zeros)] numbers: Vec<u8> } |start| {
    assert_eq!([0, 1].map(|number| start().numbers(vec![number]).done()), [None, Some((vec![1],))]);
});

impl From<Vec<Violation>> for Own {
    fn from(all: Vec<Violation>) -> Self {
        Self::Violated(format!("{} at once", all.len()))
    }
}

on_every_item!(with_an_error_of_ones_own, [errors = Own] {
    #[invariant(no_zeros)] numbers: Vec<u8>,
    #[invariant(|_| Err(wrong().under("inner")))] one: u8,
} |start| {
    let expected = ["2 at once", "one.inner: is wrong"].map(|text| Own::Violated(text.into()));
    assert_eq!(start().numbers(vec![0, 0]).one(0).done().unwrap_err(), expected);
});

#[test]
fn a_check_on_the_whole_marks_a_field_of_a_child() {
    #[derive(Builder, Debug)]
    #[builder(validate)]
    #[invariant(|my| if my.from < my.to { Ok(()) } else { Err(wrong().under("to")) })]
    struct Stay {
        from: u8,
        to: u8,
    }
    #[derive(Builder, Debug)]
    #[builder(validate)]
    struct Trip {
        #[builder(nested)]
        stays: Vec<Stay>,
    }
    let error = Stay::builder().from(2).to(1).build().unwrap_err();
    assert_eq!(error.violations().next().unwrap().member(), Some("to"));
    assert_eq!(
        violations(
            Trip {
                stays: vec![Stay { from: 2, to: 1 }]
            }
            .validate()
        ),
        ["stays[0].to: is wrong"]
    );
}

#[test]
fn a_second_stage_answers_in_the_same_form() {
    #[derive(Builder, Debug)]
    #[invariant(|_| Err(wrong().under("name")))]
    struct User {}

    assert_eq!(BuildError::check("User", []), Ok(()));
    assert_eq!(
        BuildError::check("User", [wrong().under("name")]).unwrap_err(),
        User::builder().build().unwrap_err()
    );
    assert_eq!(
        wrong()
            .under(Segment::Key(&"k".repeat(999)))
            .path()
            .pointer()
            .to_string()
            .len(),
        260
    );
}
