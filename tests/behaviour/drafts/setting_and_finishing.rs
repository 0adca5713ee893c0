//! Drafts: builders for values that arrive at run time.

use std::num::ParseIntError;

use surebuild::Builder;

use crate::support::{Own, violations};

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    draft(derive(Clone, Debug, Default, PartialEq), from),
    exactly_one(path, port)
)]
#[invariant(|my| my.name != "root", message = "reserved")]
struct Server {
    #[builder(into, invariant(check = |name| !name.is_empty(), message = "empty"))]
    name: String,
    #[builder(default = name.len())]
    workers: usize,
    path: Option<&'static str>,
    #[builder(parse)]
    port: Option<u16>,
    #[builder(each = tag, default = vec![0])]
    tags: Vec<u8>,
    #[builder(flag)]
    verbose: bool,
    #[builder(skip = path.map_or_else(|| usize::from(port.unwrap()), str::len))]
    weight: usize,
}

fn server() -> Server {
    Server {
        name: "ab".into(),
        workers: 2,
        path: None,
        port: Some(8),
        tags: vec![0],
        verbose: false,
        weight: 8,
    }
}

#[test]
fn the_last_value_wins_and_none_changes_nothing() {
    let mut draft: ServerDraft = Server::draft();
    draft
        .name("x")
        .name("ab")
        .port("x")
        .maybe_port(Some("8"))
        .maybe_port(None)
        .maybe_name(None::<String>);
    assert_eq!(draft.build(), Ok(server()));
    draft
        .tag(1)
        .tags([2])
        .tag(3)
        .maybe_tags(None::<[u8; 0]>)
        .verbose()
        .maybe_verbose(None);
    assert_eq!(
        draft.build(),
        Ok(Server {
            tags: vec![2, 3],
            verbose: true,
            ..server()
        })
    );
    draft.maybe_tags(Some([])).maybe_verbose(false);
    assert_eq!(
        draft.finish(),
        Ok(Server {
            tags: vec![],
            ..server()
        })
    );
}

#[test]
fn everything_wrong_is_reported_together() {
    assert_eq!(
        violations(ServerDraft::default().finish()),
        [
            "name: is required",
            "exactly one of `path` and `port` must be set"
        ]
    );
    assert_eq!(
        violations(Server::draft().name("").path("p").port("x").build()),
        [
            "name: empty",
            "port: invalid digit found in string",
            "exactly one of `path` and `port` must be set"
        ],
    );
    assert_eq!(
        violations(Server::draft().name("root").path("p").build()),
        ["reserved"]
    );
}

#[test]
fn an_expression_never_sees_a_broken_rule() {
    assert_eq!(
        violations(Server::draft().name("a").build()),
        ["exactly one of `path` and `port` must be set"]
    );
}

#[test]
fn merge_takes_what_the_other_has_set() {
    let (mut lower, mut upper) = (Server::draft(), Server::draft());
    lower.name("ab").workers(1).port("8").tag(1).verbose();
    upper.workers(9).tag(2);
    assert_eq!(
        lower.merge(upper).build(),
        Ok(Server {
            workers: 9,
            tags: vec![0, 2],
            verbose: true,
            ..server()
        })
    );
    assert_eq!(lower.clone().merge(Server::draft()), &lower);
}

#[test]
fn a_draft_can_start_from_a_value() {
    assert_eq!(
        ServerDraft::from(server()).port("9").build(),
        Ok(Server {
            port: Some(9),
            weight: 9,
            ..server()
        })
    );
}

#[test]
fn positional_and_field_members_get_setters() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft(name = Sketch, vis = "pub(crate)", doc { /** A sketch. */ }), setters(prefix = set_))]
    struct Job {
        #[builder(field = id + 1)]
        next: u8,
        #[builder(skip = next * 2)]
        double: u8,
        #[builder(start_fn)]
        id: u8,
        #[builder(finish_fn, into)]
        owner: String,
        #[builder(each(name = step, at_least_one))]
        steps: Vec<u8>,
    }
    let mut sketch: Sketch = Job::draft();
    assert_eq!(
        violations(sketch.set_steps([]).build()),
        [
            "id: is required",
            "owner: is required",
            "steps: is required"
        ]
    );
    assert_eq!(
        sketch.set_id(1).set_owner("a").step(5).build(),
        Ok(Job::builder(1).step(5).build("a"))
    );
    assert_eq!(sketch.set_next(4).build().map(|job| job.double), Ok(8));
}

#[test]
fn members_need_not_be_clone_and_parameters_need_not_be_default() {
    #[derive(Debug, PartialEq)]
    struct Unique;

    #[derive(Builder, Debug, PartialEq)]
    #[builder(draft, error = Own)]
    struct Holder<'a, T, U = u8> {
        concrete: Unique,
        generic: T,
        #[builder(with = |text: &str| -> Result<_, ParseIntError> { text.parse() })]
        number: u8,
        #[builder(skip)]
        skipped: Option<&'a U>,
    }
    assert_eq!(
        Holder::<Unique>::draft().finish(),
        Err(Own::Violated("concrete: is required".into()))
    );
    let mut draft = HolderDraft::<Unique>::default();
    assert!(draft.number("x").is_err());
    draft
        .concrete(Unique)
        .generic(Unique)
        .number("1")
        .unwrap()
        .maybe_number(None)
        .unwrap();
    assert_eq!(
        draft.finish(),
        Ok(Holder {
            concrete: Unique,
            generic: Unique,
            number: 1,
            skipped: None
        })
    );
}

#[test]
fn every_rule_is_tested_at_run_time_for_every_combination() {
    #[derive(Builder, Debug)]
    #[builder(draft = Choices, at_least_one(a, b), at_most_one(b, c), exactly_one(a, c))]
    struct Choice {
        #[builder(requires(b))]
        a: Option<()>,
        b: Option<()>,
        c: Option<()>,
    }
    for bits in 0..8 {
        let [a, b, c] = [1, 2, 4].map(|bit| bits & bit != 0);
        let expected = [
            (a || b, "at least one of `a` and `b` must be set"),
            (!(b && c), "at most one of `b` and `c` may be set"),
            (a != c, "exactly one of `a` and `c` must be set"),
            (!a || b, "`a` requires `b` to be set"),
        ];
        let expected: Vec<&str> = expected
            .iter()
            .filter(|(holds, _)| !holds)
            .map(|(_, text)| *text)
            .collect();
        match Choices::default()
            .maybe_a(a.then_some(()))
            .maybe_b(b.then_some(()))
            .maybe_c(c.then_some(()))
            .build()
        {
            Ok(choice) => assert_eq!(
                (choice.a, choice.b, choice.c, expected.len()),
                (Some(()), Some(()), None, 0)
            ),
            refused => assert_eq!(violations(refused), expected),
        }
    }
}

#[test]
fn the_error_of_a_setter_borrows_from_its_input() {
    #[derive(Builder)]
    #[builder(draft)]
    struct Word {
        #[builder(with = |text: &str| -> Result<_, &str> { if text.contains(' ') { Err(text) } else { Ok(text.len()) } })]
        length: usize,
        #[builder(with = |all: &[u8], at: usize| -> Result<_, &'_ [u8]> { all.get(at).copied().ok_or(all) })]
        letter: Option<u8>,
    }
    let refused = (
        Word::draft().length("a b").err(),
        Word::draft().maybe_letter(Some((b"a", 1))).err(),
    );
    assert_eq!(refused, (Some("a b"), Some(&b"a"[..])));
    let word = Word::draft()
        .length("ab")
        .unwrap()
        .letter(b"a", 0)
        .unwrap()
        .build()
        .unwrap();
    assert_eq!((word.length, word.letter), (2, Some(b'a')));
}

#[test]
fn a_field_does_not_see_a_rejected_value() {
    #[derive(Builder, Debug)]
    #[builder(draft)]
    #[cfg_attr(feature = "serde", builder(deserialize))]
    struct Split {
        #[invariant(|total| *total > 0, message = "is zero")]
        total: u32,
        #[builder(field = 100 / ways)]
        #[invariant(|share| *share > 0, message = "is nothing")]
        share: u32,
        #[builder(field = 100 / share)]
        back: u32,
        #[builder(start_fn)]
        #[invariant(|ways| *ways > 0, message = "is zero")]
        ways: u32,
    }
    assert_eq!(
        violations(Split::draft().total(0).ways(0).build()),
        ["total: is zero", "ways: is zero"]
    );
    assert_eq!(
        violations(Split::draft().build()),
        ["total: is required", "ways: is required"]
    );
    assert_eq!(
        violations(Split::draft().total(0).ways(200).build()),
        ["total: is zero", "share: is nothing"]
    );
    let split = Split::draft().total(1).ways(4).build().unwrap();
    assert_eq!(
        (split.total, split.share, split.back, split.ways),
        (1, 25, 4, 4)
    );
    #[cfg(feature = "serde")]
    assert_eq!(
        serde_json::from_str::<Split>(r#"{"total": 1, "ways": 0}"#)
            .unwrap_err()
            .to_string(),
        "invalid Split: ways: is zero at line 1 column 23",
    );
}
