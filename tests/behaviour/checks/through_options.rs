//! A check that is a value reaches through each `Option` that is written in a type.

use std::collections::BTreeMap;

use surebuild::check::{chars, len, not_empty, one_of, range, unique};
use surebuild::{Check, Violation};

use crate::support::{Own, on_every_item, violations};

on_every_item!(in_a_member, [] {
    #[builder(required)] #[invariant(range(1..))] whole: Option<u8>,
    #[invariant(chars(1..))] #[invariant(one_of(["a"]))] patch: Option<Option<String>>,
    #[builder(required)] #[invariant(not_empty())] #[invariant(len(..3))] #[invariant(unique())] deep: Option<Option<Vec<u8>>>,
    #[builder(finish_fn)] #[invariant(not_empty())] last: Option<&'static str>,
} |start| {
    let passes = || drop(start().whole(None).patch(None).deep(Some(None)).done(Some("a")).unwrap());
    assert_eq!(allocation_counter::measure(passes).count_total, 0);
    assert_eq!(
        violations(start().whole(Some(0)).patch(Some("b".into())).deep(Some(Some(vec![1, 1]))).done(Some(""))),
        ["whole: must be at least 1", "patch: must be one of \"a\"", "deep: must not have duplicates", "last: must not be empty"],
    );
});

on_every_item!(in_items, [] {
    #[invariant(range(1..), each)] list: [Option<u8>; 2],
    #[builder(required)] #[invariant(not_empty(), each_value)] map: Option<BTreeMap<u8, Option<String>>>,
    #[invariant(len(1..), each)] rows: Option<Option<Vec<Vec<Option<u8>>>>>,
    #[builder(required)] #[invariant(|item| item.is_some(), each, message = "is none")] called: Option<Vec<Option<u8>>>,
} |start| {
    assert!(start().list([None; 2]).map(None).rows(Some(vec![vec![None]])).called(None).done().is_ok());
    let map = [(1, None), (2, Some(String::new()))].into();
    assert_eq!(
        violations(start().list([None, Some(0)]).map(Some(map)).rows(Some(vec![vec![]])).called(Some(vec![None])).done()),
        ["list[1]: must be at least 1", "map[\"2\"]: must not be empty", "rows[0]: must have at least 1 item", "called[0]: is none"],
    );
});

/// It can check anything, and says what it got.
struct Shows;

impl<T: std::fmt::Debug> Check<T> for Shows {
    fn check(&self, value: &T) -> Result<(), Violation> {
        Err(Violation::new("shown", format!("{value:?}")))
    }
}

on_every_item!(a_check_that_takes_an_option_gets_it, [] {
    #[builder(required)] #[invariant(&Shows)] any: Option<u8>,
    #[builder(required)] #[invariant(one_of([Some(1)]))] listed: Option<u8>,
    #[builder(required)] #[invariant(range(Some(1)..))] middle: Option<Option<u8>>,
    #[invariant(&Shows, each)] items: Vec<Option<u8>>,
} |start| {
    assert_eq!(
        violations(start().any(Some(1)).listed(None).middle(Some(None)).items(vec![None]).done()),
        ["any: Some(1)", "listed: must be one of Some(1)", "middle: must be at least Some(1)", "items[0]: None"],
    );
});

on_every_item!(with_an_option, [returns = Option] { #[invariant(range(1..))] a: Option<Option<u8>> } |start| {
    assert_eq!([None, Some(0)].map(|a| start().a(a).done()), [Some((Some(None),)), None]);
});

on_every_item!(with_an_error_of_ones_own, [error = Own] { #[invariant(range(1..))] a: Option<Option<u8>> } |start| {
    assert_eq!(start().a(Some(0)).done(), Err(Own::Violated("a: must be at least 1".into())));
});
