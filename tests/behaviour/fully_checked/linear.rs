//! Work grows with the size of the input, and not with its depth. It is counted in bytes and calls,
//! and never timed.

#![expect(dead_code, reason = "only the cost is looked at")]

use std::cell::Cell;
use std::collections::BTreeMap;

use serde::Deserialize;
use surebuild::check::range;
use surebuild::{Builder, DeserializeChecked, FullyChecked};

use crate::support::json;

macro_rules! readable {
    ($($item:item)*) => { $(#[derive(Builder)] #[builder(skip, deserialize)] $item)* };
}

readable! {
    #[serde(tag = "op")]
    enum Internal { Not { #[builder(nested)] of: Box<Internal> }, In { ids: Vec<u32> } }
    #[serde(tag = "op", content = "of")]
    enum Adjacent { Not(#[builder(nested)] Box<Adjacent>), In { ids: Vec<u32> } }
    #[serde(untagged)]
    enum Untagged { Not { #[builder(nested)] of: Box<Untagged> }, In { ids: Vec<u32> } }
    struct Post { id: Option<u64>, title: Option<String>, #[serde(flatten)] #[builder(nested)] body: Body }
    struct Body { author: Option<String>, text: Option<String>, ids: Option<Vec<u32>>, #[builder(nested)] of: Option<Box<Post>> }
    struct Unmarked { ids: Option<Vec<u32>>, of: Option<Box<Unmarked>> }
}

/// `depth` levels around a list of `size` items.
fn tree(depth: usize, size: usize, item: &str, innermost: &str) -> String {
    let innermost = innermost.replace("IDS", &format!(r#""ids":[{}]"#, vec![item; size].join(",")));
    format!(
        "{}{innermost}{}",
        r#"{"of":"#.repeat(depth),
        r#","op":"Not"}"#.repeat(depth)
    )
}

fn cost<T: for<'de> DeserializeChecked<'de>>(
    text: &str,
    is_valid: bool,
) -> allocation_counter::AllocationInfo {
    allocation_counter::measure(|| assert_eq!(json::<FullyChecked<T>>(text).0.is_ok(), is_valid))
}

/// Four times the depth or the size costs at most five times as much, and the peak is within twice
/// that of a `Value`.
fn grows_in_step<T: for<'de> DeserializeChecked<'de>>(innermost: &str, is_valid: bool) {
    let item = if is_valid { "1" } else { "null" };
    let taken = |depth, size| cost::<T>(&tree(depth, size, item, innermost), is_valid).bytes_total;
    assert!(
        taken(120, 100) <= 5 * taken(30, 100),
        "four times the depth"
    );
    assert!(
        taken(30, 40_000) <= 5 * taken(30, 10_000),
        "four times the size"
    );

    let text = tree(120, 50_000, item, innermost);
    let as_value = allocation_counter::measure(|| drop(json::<serde_json::Value>(&text))).bytes_max;
    assert!(
        cost::<T>(&text, is_valid).bytes_max <= 2 * as_value,
        "the peak"
    );
}

fn every_tree_grows_in_step(is_valid: bool) {
    grows_in_step::<Internal>(r#"{IDS,"op":"In"}"#, is_valid);
    grows_in_step::<Adjacent>(r#"{"of":{IDS},"op":"In"}"#, is_valid);
    grows_in_step::<Untagged>("{IDS}", is_valid);
    grows_in_step::<Post>("{IDS}", is_valid);
    grows_in_step::<Unmarked>("{IDS}", is_valid);
}

#[test]
fn valid_input_grows_in_step() {
    every_tree_grows_in_step(true);
}

#[test]
fn wrong_input_grows_in_step() {
    every_tree_grows_in_step(false);
}

#[test]
fn the_deepest_json_fits_a_threads_stack() {
    let read = || {
        assert!(
            json::<FullyChecked<Post>>(&tree(125, 1, "1", "{IDS}"))
                .0
                .is_ok()
        );
        assert!(
            json::<FullyChecked<Internal>>(&tree(125, 1, "null", r#"{IDS,"op":"In"}"#))
                .0
                .is_err()
        );
    };
    std::thread::Builder::new()
        .stack_size(3 << 19)
        .spawn(read)
        .unwrap()
        .join()
        .unwrap();
}

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// Takes any number, and counts how often it is read.
struct Counted;

impl<'de> Deserialize<'de> for Counted {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        u8::deserialize(input).map(|_| Self)
    }
}

#[test]
fn after_a_hundred_violations_the_rest_of_a_list_is_not_read() {
    readable! {
        struct Line { count: Counted }
        struct Order { #[builder(nested)] marked: Vec<Line>, unmarked: Vec<Line> }
    }
    let lines = vec![r#"{"count": ""}"#; 1000].join(",");
    let error = json::<FullyChecked<Order>>(&format!(
        r#"{{"marked": [{lines}], "unmarked": [{lines}]}}"#
    ))
    .0
    .err();
    assert_eq!(
        (error.unwrap().violations().len(), READS.take()),
        (200, 200)
    );
}

#[test]
fn an_untagged_variant_is_given_up_at_its_first_mistake() {
    macro_rules! terms {
        ($module:ident $(#[$derive:meta])*) => {
            mod $module {
                use super::*;

                readable! {
                    pub(super) struct Wrong { op: bool, of: Box<Term> }
                    pub(super) struct Head { absent: u8 }
                    pub(super) struct Lacking { #[builder(nested)] head: Head, of: Box<Term> }
                    pub(super) struct LackingItem { #[builder(nested)] heads: Vec<Head>, of: Box<Term> }
                    pub(super) struct Rest { of: Box<Term> }
                    pub(super) struct Open { absent: u8, #[serde(flatten)] rest: Rest }
                }

                $(#[$derive])*
                #[serde(untagged)]
                pub(super) enum Term { A(Wrong), B(Lacking), C(LackingItem), D(Open), E(Rest), End(Counted) }
            }
        };
    }
    terms!(ours #[derive(Builder)] #[builder(skip, deserialize)]);
    terms!(serdes #[derive(Deserialize)]);
    readable! { struct Both { ours: ours::Term, serdes: serdes::Term } }

    let term = format!(
        "{}1{}",
        r#"{"op": 1, "head": {}, "heads": [{}], "of":"#.repeat(12),
        "}".repeat(12)
    );
    assert!(
        json::<FullyChecked<Both>>(&format!(r#"{{"ours": {term}, "serdes": {term}}}"#))
            .0
            .is_ok()
    );
    assert_eq!(READS.take(), 2);
}

#[test]
fn a_small_request_gets_a_small_reply() {
    readable! {
        struct Folder {
            #[builder(nested, default)] folders: BTreeMap<String, Folder>,
            #[builder(default)] #[invariant(range(1..), each)] sizes: Vec<u32>,
        }
    }
    let open = format!(r#"{{"folders":{{"{}":"#, "\u{7f}".repeat(256));
    let text = format!(
        r#"{}{{"sizes":[{}0]}}{}"#,
        open.repeat(62),
        "0,".repeat(99),
        "}}".repeat(62)
    );
    let error = json::<FullyChecked<Folder>>(&text).0.err().unwrap();
    assert!(serde_json::to_string(&error).unwrap().len() < 500_000);
}
