//! Checks of a member that read the members above it.

use surebuild::check::range;
use surebuild::{Builder, Check};

use crate::support::{on_every_item, violations};

on_every_item!(it_runs_if_those_passed_whatever_else_failed, [] {
    #[invariant(range(1..))] other: u8,
    #[invariant(range(1..))] first: u8,
    #[invariant(|last, first| range(*first..).check(last))]
    #[invariant(range(..100))]
    last: u8,
    #[invariant(|after, &last| *after > last, message = "is too early")] after: Option<u8>,
} |start| {
    assert_eq!(start().other(1).first(2).last(2).done(), Ok((1, 2, 2, None)));
    let wrong = |first, last| violations(start().other(0).first(first).last(last).after(3).done())[1..].join("; ");
    assert_eq!(wrong(5, 4), "last: must be at least 5");
    assert_eq!(wrong(3, 4), "after: is too early");
    // `last` has not passed, but its other check still runs.
    assert_eq!(wrong(0, 4), "first: must be at least 1");
    assert_eq!(wrong(0, 100), "first: must be at least 1; last: must be less than 100");
});

on_every_item!(it_gets_declared_types_and_never_a_failed_value, [] {
    #[builder(parse, name = most)] limit: Option<u8>,
    #[builder(parse, default = 1)] step: u8,
    #[invariant(|n, limit, step: &u8| limit.is_some_and(|limit| n * step <= limit), each, message = "is over")]
    items: [u8; 2],
} |start| {
    assert_eq!(start().most("4").items([1, 4]).done(), Ok((Some(4), 1, [1, 4])));
    assert_eq!(violations(start().most("4").step("2").items([1, 4]).done()), ["items[1]: is over"]);
    assert_eq!(violations(start().items([0, 0]).done()), ["items[0]: is over", "items[1]: is over"]);
    assert_eq!(violations(start().most("").items([9, 9]).done()), ["most: cannot parse integer from empty string"]);
    assert_eq!(violations(start().step("").items([9, 9]).done()), ["step: cannot parse integer from empty string"]);
});

#[test]
fn a_missing_member_is_not_read() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft)]
    struct Pick {
        #[builder(each(name = option, at_least_one))]
        options: Vec<u8>,
        floor: u8,
        #[invariant(|choice, options, floor| *choice == options[0].max(*floor), message = "is another")]
        choice: u8,
    }
    assert_eq!(
        violations(Pick::draft().floor(0).choice(1).build()),
        ["options: is required"]
    );
    assert_eq!(
        violations(Pick::draft().option(2).choice(1).build()),
        ["floor: is required"]
    );
    assert_eq!(
        violations(Pick::draft().option(2).floor(0).choice(1).build()),
        ["choice: is another"]
    );
}

#[test]
fn in_a_const_builder() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(const, returns = Option)]
    struct Span {
        #[invariant(|start| *start > 0)]
        start: u8,
        #[builder(default = start, normalize = |end| end | 1)]
        #[invariant(|end, start| *end >= *start, code = "order")]
        end: u8,
    }
    const SPANS: [Option<Span>; 2] = [
        Span::builder().start(4).build(),
        Span::builder().start(4).end(2).build(),
    ];
    assert_eq!(SPANS, [Some(Span { start: 4, end: 5 }), None]);
}

#[allow(non_upper_case_globals)]
mod a_constant_may_have_a_members_name {
    use super::*;

    const limit: u8 = 3;
    static names: [&str; 1] = ["a"];

    #[derive(Builder, Debug)]
    struct Both {
        limit: u8,
        names: u8,
        #[invariant(|n| *n <= limit && names.len() == 1)]
        #[invariant(range(limit..))]
        count: u8,
    }

    #[test]
    fn on_a_struct() {
        let build = |count| {
            Both::builder()
                .limit(9)
                .names(0)
                .count(count)
                .build()
                .ok()
                .map(|my| my.limit + my.names + my.count)
        };
        assert_eq!([2, 3, 4].map(build), [None, Some(12), None]);
    }
}
