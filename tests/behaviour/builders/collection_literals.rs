//! The literals of `surebuild::collections`.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use surebuild::collections::{arr, map, set, vec};

#[test]
fn each_may_be_empty_or_end_in_a_comma() {
    let empty: (Vec<u8>, [u8; 0], HashSet<u8>, HashMap<u8, u8>) = (vec![], arr![], set![], map! {});
    assert_eq!(empty, Default::default());
    let one: (Vec<u16>, [u16; 1], VecDeque<u16>) = (vec![1_u8], arr![1_u8,], set![1_u8,]);
    let pair: Vec<(u16, u16)> = map! { 1_u8: 2_u8, };
    assert_eq!(
        (one, pair),
        (([1].into(), [1], [1].into()), [(1, 2)].into())
    );
}

#[test]
fn a_key_is_any_expression() {
    macro_rules! doubled {
        ($key:expr) => {
            map! { $key * 2: "fragment" }
        };
    }
    struct Point {
        x: u8,
    }
    let (low, point) = (0_u8, Point { x: 3 });
    let all: BTreeMap<u32, String> = map! {
        low: "name",
        u8::MAX: "path",
        if low == 0 { 1_u8 } else { 9 }: "if",
        Point { x: 2 }.x: "literal",
        point.x: 'f',
        4_i64 as u16: "cast",
        "5".parse::<u8>().unwrap(): ::std::string::String::from("call"),
    };
    assert!(all.keys().eq(&[0, 1, 2, 3, 4, 5, 255]) && all[&2] == "literal");
    let doubled: BTreeMap<u32, String> = doubled!(1_u8 + 2);
    assert!(doubled.keys().eq(&[6]));
}

#[test]
fn entries_are_evaluated_once_and_in_order() {
    let mut count = 0_u8;
    let mut next = || {
        count += 1;
        count
    };
    let pairs: Vec<(u8, u8)> = map! { next(): next(), next(): next() };
    assert_eq!(pairs, [(1, 2), (3, 4)]);
}

#[test]
fn a_long_literal_stays_within_the_recursion_limit() {
    macro_rules! grown {
        ([] $($entries:tt)*) => { map! { $($entries)* } };
        ([$step:tt $($steps:tt)*] $($entries:tt)*) => { grown!([$($steps)*] $($entries)* $($entries)*) };
    }
    let pairs: Vec<(u8, u8)> = grown!([_ _ _ _ _ _ _ _] 1_u8: 2_u8,);
    assert_eq!(pairs.len(), 256);
}
