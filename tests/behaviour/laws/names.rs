//! No check is left out, and no path changes, because of what a user's type or lifetime is called.

use std::collections::{BTreeSet, BinaryHeap, HashSet};

use serde::Deserialize;
use surebuild::check::range;
use surebuild::{Builder, Checked};

use crate::support::{json, violations};

macro_rules! wrappers {
    ($($name:ident($inner:ty);)*) => {$(
        #[derive(Deserialize, Debug)]
        pub(super) struct $name($inner);

        impl<'a> IntoIterator for &'a $name {
            type Item = &'a u8;
            type IntoIter = <&'a $inner as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    )*};
}

mod own {
    use super::*;

    wrappers! {
        Sorted(BTreeSet<u8>);
        Heap(BinaryHeap<u8>);
        Vec(HashSet<u8>);
        VertexIndexSet(std::vec::Vec<u8>);
    }
}

#[test]
fn a_wrapper_is_a_set_if_it_iterates_as_one() {
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    struct Host {
        #[invariant(range(..10), each)]
        a: own::Sorted,
        #[invariant(range(..10), each)]
        b: own::Heap,
        #[invariant(range(..10), each)]
        c: own::Vec,
        #[invariant(range(..10), each)]
        d: own::VertexIndexSet,
    }
    let Checked::<Host>(host) =
        json(r#"{"a": [99, 1], "b": [1, 99], "c": [99, 1], "d": [99, 1, 98]}"#);
    let paths = host
        .unwrap_err()
        .violations()
        .map(|found| found.path().to_string())
        .collect::<Vec<_>>();
    assert_eq!(paths, ["a", "b", "c", "d[0]", "d[2]"]);
}

#[test]
fn the_default_of_a_type_that_is_named_like_a_collection_is_checked() {
    #[derive(Builder, Debug, Default)]
    #[builder(deserialize)]
    struct Vec<T> {
        #[invariant(range(1..))]
        dimensions: u8,
        _unit: T,
    }

    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Force {
        #[builder(nested, default)]
        _own: Vec<f32>,
        #[builder(nested)]
        #[serde(default)]
        _serdes: Box<Vec<f32>>,
    }
    assert_eq!(
        violations(json::<Checked<Force>>("{}").0),
        [
            "_own.dimensions: must be at least 1",
            "_serdes.dimensions: must be at least 1"
        ]
    );
}

#[test]
fn a_lifetime_may_start_like_that_of_the_input() {
    #[derive(Builder, Debug)]
    #[builder(skip, deserialize)]
    #[serde(bound = "T: Deserialize<'de> + PartialEq<&'dest str>")]
    enum Move<'dest, T> {
        Rename {
            to: &'dest str,
            #[invariant(|from, to| *from != *to)]
            from: T,
        },
    }
    let read = serde_json::from_str::<Move<String>>;
    assert!(read(r#"{"Rename": {"to": "a", "from": "a"}}"#).is_err());
    assert!(read(r#"{"Rename": {"to": "a", "from": "b"}}"#).is_ok());
}
