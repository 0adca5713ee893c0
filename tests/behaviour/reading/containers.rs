//! A `nested` child in each of std's containers.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use serde::Deserialize;
use surebuild::check::range;
use surebuild::{BuildError, Builder, Validate, Violation};

use crate::support::{json, located, violations};

#[derive(
    Builder, Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize,
)]
#[builder(validate, deserialize, draft(from, derive(Clone, Deserialize)))]
struct Cell {
    #[invariant(range(1..), message = "is flat")]
    volts: u8,
}

#[derive(Builder, Clone, Debug, PartialEq)]
#[builder(
    validate,
    deserialize,
    draft(from, derive(Clone, Deserialize)),
    on(_, nested)
)]
struct Pack {
    rc: Rc<Cell>,
    arc: Option<Arc<[Cell]>>,
    array: [Arc<Cell>; 2],
    boxed: Box<[Cell]>,
    #[builder(each = one)]
    sorted: BTreeSet<Cell>,
    hashed: HashSet<Cell>,
}

fn pack(volts: u8) -> String {
    let cell = format!(r#"{{"volts": {volts}}}"#);
    let good = r#"{"volts": 9}"#;
    format!(
        r#"{{"rc": {cell}, "arc": [{cell}], "array": [{good}, {cell}], "boxed": [{cell}], "sorted": [{good}, {cell}], "hashed": [{good}, {good}, {cell}]}}"#
    )
}

#[test]
fn an_index_counts_in_the_input() {
    let paths = [
        "rc",
        "arc[0]",
        "array[1]",
        "boxed[0]",
        "sorted[1]",
        "hashed[2]",
    ];
    let expected = paths.map(|path| format!("{path}.volts: is flat"));
    assert_eq!(
        violations(json::<surebuild::Checked<Pack>>(&pack(0)).0),
        expected
    );
    assert_eq!(violations(json::<PackDraft>(&pack(0)).finish()), expected);
}

#[test]
fn a_value_goes_through_a_draft_and_is_validated() {
    let mut pack: Pack = json(&pack(1));
    let mut draft = PackDraft::from(pack.clone());
    assert_eq!(draft.build().unwrap(), pack);

    draft.rc_mut().volts(2);
    let cell = || CellDraft::from(Cell { volts: 3 });
    draft
        .array([Box::new(cell()), Box::new(cell())])
        .boxed(vec![cell()])
        .hashed(Vec::new())
        .one(cell());
    let changed = draft.finish().unwrap();
    assert_eq!(
        [
            changed.rc.volts,
            changed.array[0].volts,
            changed.boxed[0].volts,
            pack.rc.volts
        ],
        [2, 3, 3, 1]
    );
    assert!(changed.sorted.iter().map(|cell| cell.volts).eq([1, 3, 9]));

    pack.sorted.insert(Cell::default());
    pack.rc = Rc::default();
    assert_eq!(
        violations(pack.validate()),
        ["rc.volts: is flat", "sorted[0].volts: is flat"]
    );
}

#[test]
fn an_array_is_a_tuple_whose_default_is_checked() {
    #[derive(Builder, Debug, PartialEq, serde::Serialize)]
    #[builder(deserialize, draft)]
    struct Pair {
        #[builder(nested, default)]
        cells: [Cell; 2],
    }
    assert_eq!(located::<Pair>("{}").len(), 2);
    assert_eq!(violations(Pair::draft().finish()).len(), 2);
    let cell = r#"{"volts": 1}"#;
    let read = |cells: &[&str]| {
        serde_json::from_str::<Pair>(&format!(r#"{{"cells": [{}]}}"#, cells.join(",")))
    };
    assert!(
        read(&[cell])
            .unwrap_err()
            .to_string()
            .starts_with("invalid length 1, expected an array of length 2")
    );
    assert!(read(&[cell; 3]).is_err());
    let pair = read(&[cell; 2]).unwrap();
    assert_eq!(
        postcard::from_bytes::<Pair>(&postcard::to_allocvec(&pair).unwrap()).unwrap(),
        pair
    );
}

#[test]
fn a_generic_child_needs_no_clone_in_a_pointer() {
    #[derive(Builder, Debug)]
    #[builder(validate, deserialize, draft(derive(Deserialize)))]
    struct Lone {
        #[invariant(range(1..))]
        size: u8,
    }
    #[derive(Builder, Debug)]
    #[builder(validate, deserialize, draft(derive(Deserialize)), on(_, nested))]
    struct Holder<T, const N: usize> {
        shared: Arc<T>,
        all: Box<[[T; N]]>,
    }
    let text = r#"{"shared": {"size": 1}, "all": [[{}]]}"#;
    assert_eq!(
        violations(json::<HolderDraft<Lone, 1>>(text).finish()),
        ["all[0][0].size: is required"]
    );
    assert_eq!(located::<Holder<Lone, 1>>(text).len(), 1);
}

#[test]
fn validate_goes_through_references_unless_they_have_an_impl() {
    #[derive(Builder)]
    #[builder(validate)]
    struct Own {}

    impl Validate for &Own {
        type Error = BuildError;

        fn validate(&self) -> Result<(), BuildError> {
            BuildError::check("Own", [Violation::new("own", "is a reference")])
        }
    }
    #[derive(Builder)]
    #[builder(validate, on(_, nested))]
    struct View<'a, T: Validate> {
        one: Option<&'a T>,
        slice: &'a [T],
        changing: &'a mut Cell,
        cow: Cow<'a, [Cell]>,
        own: &'a [&'a Own],
    }
    let flat = [Cell::default()];
    let view = View {
        one: flat.first(),
        slice: &flat,
        changing: &mut Cell::default(),
        cow: flat[..].into(),
        own: &[&Own {}],
    };
    assert_eq!(
        violations(view.validate()),
        [
            "one.volts: is flat",
            "slice[0].volts: is flat",
            "changing.volts: is flat",
            "cow[0].volts: is flat",
            "own[0]: is a reference"
        ],
    );
}

#[test]
fn a_member_opts_out_of_nesting() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(validate, deserialize, draft, on(_, nested))]
    struct Torch {
        cell: Cell,
        #[builder(nested = false)]
        spare: Cell,
        #[builder(nested = false, parse)]
        size: u8,
    }
    assert_eq!(
        violations(
            Torch {
                cell: Cell::default(),
                spare: Cell::default(),
                size: 1
            }
            .validate()
        ),
        ["cell.volts: is flat"]
    );
}
