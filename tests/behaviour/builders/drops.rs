//! Every value is dropped exactly once, however a build ends.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use surebuild::Builder;

type Log = RefCell<Vec<u8>>;

struct Tracked<'a>(u8, &'a Log);

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

const REJECTED: u8 = 100;
const PANICS: u8 = 101;

fn judge(value: &Tracked<'_>) -> bool {
    assert_ne!(value.0, PANICS);
    value.0 != REJECTED
}

#[derive(Builder)]
#[builder(invariant = |my| judge(&my.late) && judge(&my.made))]
struct Holder<'a> {
    #[builder(overwritable, invariant = judge)]
    early: Tracked<'a>,
    #[builder(default = Tracked(9, early.1))]
    made: Tracked<'a>,
    optional: Option<Tracked<'a>>,
    late: Tracked<'a>,
}

fn dropped(run: impl FnOnce(&Log)) -> (Vec<u8>, bool) {
    let log = Log::default();
    let panicked = catch_unwind(AssertUnwindSafe(|| run(&log))).is_err();
    let mut ids = log.take();
    ids.sort_unstable();
    (ids, panicked)
}

fn build(early: u8, late: u8, log: &Log) -> Option<Holder<'_>> {
    Holder::builder()
        .early(Tracked(early, log))
        .optional(Tracked(2, log))
        .late(Tracked(late, log))
        .build()
        .ok()
}

#[test]
fn a_built_value_owns_its_members() {
    let run = |log: &Log| {
        let holder = build(1, 3, log).unwrap();
        assert_eq!(
            (
                holder.early.0,
                holder.optional.is_some(),
                log.borrow().len()
            ),
            (1, true, 0)
        );
    };
    assert_eq!(dropped(run), (vec![1, 2, 3, 9], false));
}

#[test]
fn an_abandoned_builder_and_an_overwritten_value_are_dropped() {
    assert_eq!(
        dropped(|log| drop(
            Holder::builder()
                .early(Tracked(1, log))
                .early(Tracked(2, log))
        )),
        (vec![1, 2], false)
    );
}

#[test]
fn a_rejected_value_is_dropped() {
    assert_eq!(
        dropped(|log| assert!(build(REJECTED, 3, log).is_none())),
        (vec![2, 3, REJECTED], false)
    );
    assert_eq!(
        dropped(|log| assert!(build(1, REJECTED, log).is_none())),
        (vec![1, 2, 9, REJECTED], false)
    );
}

#[test]
fn a_check_that_panics_drops_everything() {
    assert_eq!(
        dropped(|log| drop(build(PANICS, 3, log))),
        (vec![2, 3, PANICS], true)
    );
    assert_eq!(
        dropped(|log| drop(build(1, PANICS, log))),
        (vec![1, 2, 9, PANICS], true)
    );
}
