//! Checks of each item, key or value.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use surebuild::check::{chars, len, range};
use surebuild::path::Segment;
use surebuild::{Builder, Check};

use crate::support::{Own, on_every_item, violations};

fn is_lowercase(text: &str) -> Result<(), &'static str> {
    if text.chars().any(char::is_uppercase) {
        Err("has a capital")
    } else {
        Ok(())
    }
}

on_every_item!(every_form_of_check_runs_on_each_item, [] {
    #[builder(each = tag, into)]
    #[invariant(chars(1..=3), each)]
    #[invariant(is_lowercase, each)]
    tags: Vec<String>,
    #[invariant(|n| *n > 0, each, message = "is zero")] sizes: Option<Rc<[u8]>>,
    #[builder(default, invariant(each, check = |n| { if *n == 1 { return Ok(()); } range(5..).check(n) }))] more: &'static [u8],
} |start| {
    assert_eq!(start().tag("a").more(&[1, 5]).done(), Ok((vec!["a".into()], None, &[1, 5][..])));
    assert_eq!(
        violations(start().tags(["", "A", "long"]).sizes([1, 0].into()).more(&[2]).done()),
        [
            "tags[0]: must have from 1 to 3 characters",
            "tags[1]: has a capital", "tags[2]: must have from 1 to 3 characters",
            "sizes[1]: is zero",
            "more[0]: must be at least 5",
        ],
    );
    assert_eq!(violations(start().tags(["a", "B"]).done()), ["tags[1]: has a capital"]);
});

on_every_item!(keys_and_values, [on(BTreeMap<_, _>, invariant(is_lowercase, each_key))] {
    #[invariant(range(1..), each_value)] limits: BTreeMap<String, u8>,
    #[builder(default)] #[invariant(|id| *id > 0, each_key, message = "is zero")] ids: Rc<HashMap<u8, u8>>,
} |start| {
    let limits = |key: &str, value| BTreeMap::from([(key.to_owned(), value), ("ok".to_owned(), 1)]);
    assert_eq!(start().limits(limits("eu", 1)).done().unwrap().0.len(), 2);
    assert_eq!(
        violations(start().limits(limits("EU", 1)).ids(Rc::new([(0, 1)].into())).done()),
        [r#"limits["EU"]: has a capital"#, r#"ids["0"]: is zero"#],
    );
    let error = start().limits(limits("a/~\"]\n", 0)).done().unwrap_err();
    let path = error.violations().next().unwrap().path();
    assert_eq!((&*path.to_string(), &*path.pointer().to_string()), (r#"limits["a/~\"]\n"]"#, "/limits/a~1~0\"]\n"));
    assert_eq!(Vec::from_iter(path.segments()), [Segment::Member("limits"), Segment::Key("a/~\"]\n")]);
});

on_every_item!(with_every_error, [errors = Own] {
    #[invariant(range(1..), each)] a: [u8; 2],
    #[invariant(is_lowercase, each)] b: [&'static str; 1],
} |start| {
    let violated = |index| Own::Violated(format!("a[{index}]: must be at least 1"));
    assert_eq!(start().a([0, 0]).b(["B"]).done(), Err(vec![violated(0), violated(1), Own::Text("has a capital")]));
});

on_every_item!(with_the_first_error, [error = Own] { #[invariant(|n| *n > 0, each, message = "zero")] a: [u8; 3] } |start| {
    assert_eq!(start().a([1, 0, 0]).done(), Err(Own::Violated("a[1]: zero".into())));
});

on_every_item!(with_an_option, [returns = Option] { #[invariant(range(1..), each)] a: [u8; 2] } |start| {
    assert_eq!([0, 1].map(|last| start().a([1, last]).done()), [None, Some(([1, 1],))]);
});

#[test]
fn a_member_stops_after_a_hundred_violations() {
    thread_local!(static CHECKED: Cell<u32> = const { Cell::new(0) });

    #[derive(Builder)]
    struct Batch {
        #[invariant(|n| { CHECKED.set(CHECKED.get() + 1); *n > 0 }, each, message = "zero")]
        _items: Vec<u8>,
        #[invariant(len(1..))]
        _rest: Vec<u8>,
    }
    let all = violations(
        Batch::builder()
            .items(vec![0; 1_000_000])
            .rest(vec![])
            .build(),
    );
    assert_eq!((all.len(), CHECKED.get()), (101, 100));
    assert_eq!(
        all[99..],
        ["items[99]: zero", "rest: must have at least 1 item"]
    );
}

on_every_item!(checks_in_a_row_go_item_by_item, [] {
    most: u8,
    #[invariant(range(1..), each)]
    #[invariant(|n, most| n.is_none_or(|n| n <= *most), each, message = "is too high")]
    #[invariant(|n| if *n == Some(3) { Err("is three") } else { Ok(()) }, each)]
    #[invariant(|all| all.len() < 2, message = "are too many")]
    list: Vec<Option<u8>>,
    #[invariant(range(1..), each_key)]
    #[invariant(range(1..), each_value)]
    map: Option<BTreeMap<u8, u8>>,
} |start| {
    let list = vec![Some(3), Some(9), None, Some(0), Some(3)];
    assert_eq!(violations(start().most(5).list(list).map([(0, 0), (1, 0)].into()).done()), [
        "list[0]: is three",
        "list[1]: is too high",
        "list[3]: must be at least 1",
        "list[4]: is three",
        "map[\"0\"]: must be at least 1",
        "map[\"1\"]: must be at least 1",
    ]);
    assert_eq!(violations(start().most(5).list(vec![None; 2]).done()), ["list: are too many"]);
    assert_eq!(violations(start().most(5).list([Some(0), Some(9)].repeat(99)).done()).len(), 100);
});

on_every_item!(item_by_item_with_errors_of_ones_own, [errors = Own] {
    #[invariant(|n| if *n == 1 { Err("one") } else { Ok(()) }, each)]
    #[invariant(range(1..), each)]
    list: [u8; 2],
} |start| {
    assert_eq!(start().list([0, 1]).done().unwrap_err(), [Own::Violated("list[0]: must be at least 1".into()), Own::Text("one")]);
});

on_every_item!(item_by_item_with_an_option, [returns = Option] {
    #[invariant(range(1..), each)] #[invariant(range(..9), each)] list: [u8; 1],
} |start| {
    assert_eq!([0, 1, 9].map(|n| start().list([n]).done()), [None, Some(([1],)), None]);
});
