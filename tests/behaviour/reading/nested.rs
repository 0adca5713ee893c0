//! `nested` and `Checked`.

use std::collections::{BTreeMap, HashMap, VecDeque};

use surebuild::check::{len, not_empty, range};
use surebuild::{Builder, Checked, Validate};

use crate::support::{Own, json, located, violations};

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    validate,
    deserialize,
    draft(derive(Clone, Debug, PartialEq, serde::Deserialize), from)
)]
#[invariant(|my| my.threads != 13, message = "is unlucky")]
struct Worker {
    #[builder(into, invariant = not_empty())]
    name: String,
    #[builder(default = 1, invariant = range(1..))]
    threads: u8,
}

fn worker(threads: u8) -> Worker {
    Worker {
        name: "a".into(),
        threads,
    }
}

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    validate,
    deserialize,
    draft(derive(Clone, Debug, serde::Deserialize), from)
)]
#[serde(rename_all = "camelCase")]
struct Pool {
    #[builder(nested)]
    main_worker: Worker,
    #[builder(nested)]
    spare: Option<Box<Worker>>,
    #[builder(nested, each = worker, invariant = len(..=1))]
    workers: Vec<Worker>,
    #[builder(nested, default)]
    shifts: HashMap<String, VecDeque<Option<Worker>>>,
    #[builder(default, invariant = range(..9))]
    level: u8,
}

#[test]
fn one_error_has_the_whole_tree_in_the_order_declared() {
    let input = r#"{
        "level": 9, "shifts": {"b": [null, {}], "a/": [{"name": "a", "threads": 13}]},
        "workers": [{"name": "a"}, {"name": "", "threads": 0}], "spare": {"threads": 2}
    }"#;
    assert_eq!(
        located::<Pool>(input),
        [
            "/mainWorker mainWorker: is required",
            "/spare/name spare.name: is required",
            "/workers/1/name workers[1].name: must not be empty",
            "/workers/1/threads workers[1].threads: must be at least 1",
            r#"/shifts/a~1/0 shifts["a/"][0]: is unlucky"#,
            r#"/shifts/b/1/name shifts["b"][1].name: is required"#,
            "/level level: must be less than 9",
        ],
    );
    let text = serde_json::from_str::<Pool>(input).unwrap_err().to_string();
    assert!(
        text.starts_with("invalid Pool: mainWorker: is required; spare.name: is required; "),
        "{text}"
    );
    assert!(serde_json::from_str::<Checked<Pool>>(r#"{"spare": {"name": 1}}"#).is_err());
}

#[test]
fn the_builder_takes_finished_children_and_validate_looks_again() {
    let pool = Pool::builder()
        .main_worker(worker(0))
        .worker(worker(13))
        .build()
        .unwrap();
    assert_eq!(
        violations(pool.validate()),
        [
            "main_worker.threads: must be at least 1",
            "workers[0]: is unlucky"
        ]
    );
    let pool = Pool {
        main_worker: worker(1),
        workers: vec![worker(1); 2],
        ..pool
    };
    assert_eq!(
        violations(pool.validate()),
        ["workers: must have at most 1 item"]
    );
}

#[test]
fn a_container_is_titled_after_its_child_and_a_member_reports_a_hundred() {
    let Checked(all) = json::<Checked<BTreeMap<u8, Vec<Worker>>>>(r#"{"10": [{}], "9": [{}]}"#);
    assert_eq!(
        all.unwrap_err().to_string(),
        r#"invalid Worker: ["9"][0].name: is required; ["10"][0].name: is required"#
    );

    let many = format!("[{}{{}}]", r#"{"threads": 0},"#.repeat(500));
    let all = located::<Pool>(&format!(
        r#"{{"workers": {many}, "shifts": {{"a": {many}, "b": {many}}}}}"#
    ));
    assert_eq!(
        (all.len(), &*all[100], &*all[200]),
        (
            201,
            "/workers/49/threads workers[49].threads: must be at least 1",
            r#"/shifts/a/49/threads shifts["a"][49].threads: must be at least 1"#
        )
    );
}

#[test]
fn a_draft_holds_drafts() {
    let mut draft = Pool::draft();
    assert_eq!(violations(draft.build()), ["main_worker.name: is required"]);
    draft.main_worker_mut().name("a").threads(2);
    draft.spare_mut().threads(0);
    draft.worker(worker(3).into()).workers_mut()[0].threads(4);
    assert_eq!(
        violations(draft.build()),
        [
            "spare.name: is required",
            "spare.threads: must be at least 1"
        ]
    );
    let pool = draft
        .spare(worker(5))
        .maybe_spare(None::<Worker>)
        .build()
        .unwrap();
    assert_eq!(
        (&pool.main_worker, pool.spare.as_deref(), &*pool.workers),
        (&worker(2), Some(&worker(5)), &[worker(4)][..])
    );
    assert_eq!(PoolDraft::from(pool.clone()).finish(), Ok(pool));
}

#[test]
fn generic_and_recursive_children() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(
        validate,
        deserialize,
        draft(derive(Clone, Debug, PartialEq, Eq, serde::Deserialize))
    )]
    struct Page<T, Key: Ord + std::fmt::Display> {
        #[builder(nested)]
        items: BTreeMap<Key, T>,
        #[builder(nested)]
        next: Option<Box<Self>>,
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(
        validate,
        deserialize,
        draft(derive(Clone, serde::Deserialize)),
        on(_, nested)
    )]
    struct Reply<T> {
        page: Page<T, u8>,
    }
    let input = r#"{"page": {"items": {}, "next": {"items": {"7": {"name": "a", "threads": 0}}}}}"#;
    let expected = r#"page.next.items["7"].threads: must be at least 1"#;
    assert_eq!(
        located::<Reply<Worker>>(input),
        [format!("/page/next/items/7/threads {expected}")]
    );
    assert_eq!(
        violations(json::<ReplyDraft<Worker>>(input).clone().build()),
        [expected]
    );
    assert_eq!(
        violations(Reply::<Worker>::draft().finish()),
        ["page.items: is required"]
    );
    let next = Some(Box::new(Page {
        items: [(7, worker(0))].into(),
        next: None,
    }));
    assert_eq!(
        violations(
            Reply {
                page: Page {
                    items: [].into(),
                    next
                }
            }
            .validate()
        ),
        [expected]
    );
}

#[test]
fn deep_input_meets_the_formats_limit() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Chain {
        #[builder(nested)]
        _next: Box<Chain>,
    }
    let chain = |depth| r#"{"_next":"#.repeat(depth) + "{}" + &"}".repeat(depth);
    assert_eq!(
        located::<Chain>(&chain(120))[0].matches("/_next").count(),
        121
    );
    assert!(
        serde_json::from_str::<Chain>(&chain(100_000))
            .unwrap_err()
            .to_string()
            .starts_with("recursion limit")
    );
}

#[test]
fn a_child_without_a_key_adds_no_segment() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Port(#[builder(name = number, invariant = range(1..))] u16);

    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Pair(
        #[builder(name = port, nested)] Port,
        #[builder(name = level, invariant = range(1..))] u8,
    );

    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Service {
        #[builder(nested)]
        pair: Pair,
        #[serde(flatten)]
        #[builder(nested)]
        worker: Worker,
        #[serde(flatten)]
        #[invariant(range(1..), each_value)]
        more: BTreeMap<String, u8>,
    }
    assert_eq!(
        located::<Service>(r#"{"pair": [0, 0], "x": 0}"#),
        [
            "/pair/0 pair[0]: must be at least 1",
            "/pair/1 pair[1]: must be at least 1",
            "/name name: is required",
            r#"/x ["x"]: must be at least 1"#
        ],
    );
    assert_eq!(located::<Port>("0"), [" number: must be at least 1"]);
}

#[test]
fn a_flattened_option_is_none_only_if_it_was_given_nothing() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Disk { path: String },
    }
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize, draft(derive(serde::Deserialize)), on(_, nested))]
    struct Service {
        #[serde(flatten)]
        store: Option<Store>,
        #[serde(flatten)]
        worker: Option<Worker>,
    }
    for (input, expected) in [
        (
            r#"{"other": 1}"#,
            Ok(Service {
                store: None,
                worker: None,
            }),
        ),
        (
            r#"{"name": "a"}"#,
            Ok(Service {
                store: None,
                worker: Some(worker(1)),
            }),
        ),
        (
            r#"{"name": "a", "threads": 0}"#,
            Err("threads: must be at least 1"),
        ),
        (r#"{"threads": 2}"#, Err("name: is required")),
        (r#"{"kind": "Disk"}"#, Err("path: is required")),
    ] {
        let (read, drafted) = (
            json::<Checked<Service>>(input).0,
            json::<ServiceDraft>(input).finish(),
        );
        match expected {
            Ok(service) => assert_eq!(
                (read.as_ref(), drafted.as_ref()),
                (Ok(&service), Ok(&service))
            ),
            Err(text) => assert!(
                violations(read) == [text] && violations(drafted)[0].ends_with(text),
                "{input}"
            ),
        }
    }
    let refusal = |input| {
        serde_json::from_str::<Checked<Service>>(input)
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(r#"{"name": 1}"#).starts_with("invalid type: integer `1`, expected a string"));
    assert!(refusal(r#"{"path": "a"}"#).starts_with("missing field `kind`"));
}

#[test]
fn with_rules_defaults_reading_checks_and_an_error_of_ones_own() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(validate, deserialize, draft(derive(serde::Deserialize)), errors = Own, at_most_one(left, right))]
    struct Team {
        #[builder(nested)]
        left: Option<Worker>,
        #[builder(nested)]
        right: Option<Worker>,
        #[builder(default)]
        #[invariant(|size, left| *size > 0 || left.is_some(), message = "is zero")]
        size: u8,
    }
    let violated = |text: &str| vec![Own::Violated(text.into())];
    let input = r#"{"left": {"name": ""}, "right": null}"#;
    assert_eq!(
        json::<TeamDraft>(input).finish(),
        Err(violated("left.name: must not be empty"))
    );
    assert_eq!(
        serde_json::from_str::<Team>(input).unwrap_err().to_string(),
        r#"invalid Team: Violated("left.name: must not be empty") at line 1 column 37"#
    );
    assert_eq!(
        Team {
            left: Some(worker(13)),
            right: None,
            size: 0
        }
        .validate(),
        Err(violated("left: is unlucky"))
    );
    assert_eq!(
        json::<TeamDraft>("{}").finish(),
        Err(violated("size: is zero"))
    );
}

#[test]
fn a_less_visible_draft_still_compiles() {
    mod inner {
        #[derive(surebuild::Builder)]
        #[builder(draft(vis = ""))]
        pub(super) struct Id {
            pub(super) number: u8,
        }

        pub(super) fn one() -> Id {
            Id::draft().number(1).build().unwrap()
        }
    }
    assert_eq!(inner::one().number, 1);
}
