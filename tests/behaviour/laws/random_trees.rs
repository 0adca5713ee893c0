//! What holds for random trees.

use std::collections::{BTreeMap, HashMap};

use fastrand::Rng;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use surebuild::check::range;
use surebuild::{Builder, Checked, Validate};

/// The one value that a check refuses.
const WRONG: u8 = 0;

#[derive(Builder, Serialize, Clone, Debug, PartialEq)]
#[builder(
    validate,
    deserialize,
    draft(derive(Clone, Debug, PartialEq, Deserialize), from)
)]
struct Node {
    #[invariant(range(1..))]
    id: u8,
    #[invariant(range(1..))]
    level: Option<u8>,
    #[builder(default, invariant(range(1..), each))]
    sizes: Vec<u8>,
    #[builder(nested)]
    next: Option<Box<Node>>,
    #[builder(nested, default)]
    list: Vec<Node>,
    #[builder(nested, default)]
    sorted: BTreeMap<String, Node>,
    #[builder(nested, default)]
    hashed: HashMap<String, Node>,
    #[builder(nested)]
    leaf: Option<Leaf>,
}

#[derive(Builder, Serialize, Clone, Debug, PartialEq)]
#[builder(validate, deserialize)]
#[serde(tag = "kind")]
enum Leaf {
    Plain,
    Weighed {
        #[invariant(range(1..))]
        weight: u8,
    },
}

fn node(random: &mut Rng, depth: u8) -> Node {
    let number = |random: &mut Rng| random.u8(..16);
    let children = |random: &mut Rng| {
        Vec::from_iter((0..random.u8(..=depth)).map(|_| node(random, depth - 1)))
    };
    let keyed = |random: &mut Rng| {
        let keys = ["a", "b/c", "~", "\"", ""]
            .into_iter()
            .skip(random.usize(..3))
            .map(String::from);
        keys.zip(children(random))
    };
    Node {
        id: number(random),
        level: random.bool().then(|| number(random)),
        sizes: (0..random.u8(..2)).map(|_| number(random)).collect(),
        next: children(random).pop().map(Box::new),
        list: children(random),
        sorted: keyed(random).collect(),
        hashed: keyed(random).collect(),
        leaf: [
            None,
            Some(Leaf::Plain),
            Some(Leaf::Weighed {
                weight: number(random),
            }),
        ][random.usize(..3)]
        .clone(),
    }
}

/// The JSON of a tree, with one key in `one_in` left out.
fn partial(random: &mut Rng, one_in: u8) -> Value {
    fn thin(value: &mut Value, random: &mut Rng, one_in: u8) {
        match value {
            Value::Object(entries) => {
                entries.retain(|key, _| key == "kind" || random.u8(..one_in) > 0);
                entries
                    .values_mut()
                    .for_each(|value| thin(value, random, one_in));
            }
            Value::Array(items) => items.iter_mut().for_each(|item| thin(item, random, one_in)),
            _ => {}
        }
    }
    let mut value = json!(node(random, 2));
    thin(&mut value, random, one_in);
    value
}

fn checked(input: &Value) -> Result<Node, surebuild::BuildError> {
    Checked::deserialize(input).unwrap().0
}

fn draft(input: &Value) -> NodeDraft {
    NodeDraft::deserialize(input).unwrap()
}

#[test]
fn the_three_ways_in_report_the_same() {
    let (mut random, mut accepted, mut capped) = (Rng::with_seed(1), 0, 0);
    for round in 0..400 {
        let node = node(
            &mut random,
            if round % 40 == 0 {
                5
            } else {
                1 + round as u8 % 2
            },
        );
        let (expected, input) = (node.validate().map(|()| node.clone()), json!(node));
        assert_eq!(checked(&input), expected, "{input}");
        assert_eq!(draft(&input).finish(), expected, "{input}");
        accepted += usize::from(expected.is_ok());
        capped += usize::from(expected.is_err_and(|error| error.violations().len() > 100));

        let input = partial(&mut random, 8);
        assert_eq!(draft(&input).finish(), checked(&input), "{input}");
    }
    assert!(
        (40..360).contains(&accepted) && capped > 0,
        "{accepted} and {capped}: the trees are too alike"
    );
}

#[test]
fn every_pointer_leads_to_the_offending_value_or_to_where_it_is_missing() {
    let (mut random, mut counts) = (Rng::with_seed(2), [0; 2]);
    for _ in 0..300 {
        let input = partial(&mut random, 8);
        for violation in checked(&input)
            .err()
            .iter()
            .flat_map(|error| error.violations())
        {
            let pointer = violation.path().pointer().to_string();
            let is_missing = violation.code() == "required";
            assert_eq!(
                input.pointer(&pointer),
                (!is_missing).then_some(&json!(WRONG)),
                "{pointer} in {input}"
            );
            assert!(
                input.pointer(pointer.rsplit_once('/').unwrap().0).is_some(),
                "{pointer} in {input}"
            );
            counts[usize::from(is_missing)] += 1;
        }
    }
    assert!(counts.iter().all(|count| *count > 100), "{counts:?}");
}

#[test]
fn merging_is_associative_and_an_empty_layer_changes_nothing() {
    let merged = |mut lower: NodeDraft, upper: NodeDraft| {
        lower.merge(upper);
        lower
    };
    let (mut random, empty) = (Rng::with_seed(3), || draft(&json!({})));
    for _ in 0..300 {
        let [a, b, c] = [(); 3].map(|()| draft(&partial(&mut random, 3)));
        let left = merged(merged(a.clone(), b.clone()), c.clone());
        assert_eq!(left, merged(a.clone(), merged(b, c)));
        assert_eq!(
            [merged(a.clone(), empty()), merged(empty(), a.clone())].map(|same| same.finish()),
            [a.build(), a.finish()]
        );
    }
}

#[test]
fn another_crate_gives_a_wrong_type_its_path() {
    #[derive(Builder, Debug, PartialEq)]
    #[builder(deserialize)]
    struct Line {
        count: u32,
    }
    let read = |text| {
        serde_path_to_error::deserialize::<_, Checked<Vec<Line>>>(
            &mut serde_json::Deserializer::from_str(text),
        )
    };

    let Checked(missing) = read("[{}]").unwrap();
    assert_eq!(
        missing.unwrap_err().to_string(),
        "invalid Line: [0].count: is required"
    );
    assert_eq!(
        read(r#"[{"count": "two"}]"#)
            .unwrap_err()
            .path()
            .to_string(),
        "[0].count"
    );
}
