//! Random damage to input.

use fastrand::Rng;
use serde_json::{Value, json};

/// Removes, repeats or changes a few bytes, or cuts the end off.
pub(crate) fn bytes(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    let start = random.usize(..=bytes.len());
    let end = (start + random.usize(1..12)).min(bytes.len());
    match (random.u8(..6), bytes.get_mut(start)) {
        (0, _) => bytes.truncate(start),
        (1, _) => drop(bytes.drain(start..end)),
        (2, _) => drop(bytes.splice(start..start, original[start..end].to_vec())),
        (3, Some(byte)) => *byte = byte.wrapping_add(1),
        (4, Some(byte)) => *byte = byte.wrapping_sub(1),
        (_, Some(byte)) => *byte = random.u8(..),
        (_, None) => bytes.push(0),
    }
    bytes
}

/// Changes one place of the tree, so that the input is still well-formed.
pub(crate) fn tree(original: &Value, random: &mut Rng) -> Value {
    let mut tree = original.clone();
    change(&mut tree, random);
    tree
}

fn change(value: &mut Value, random: &mut Rng) {
    let other = random
        .choice([
            json!(null),
            json!(7),
            json!(-1),
            json!("x"),
            json!([]),
            json!({}),
            json!([1]),
            json!(true),
        ])
        .unwrap();
    let (choice, place) = (random.u8(..10), random.usize(..));
    match value {
        Value::Object(entries) if !entries.is_empty() && choice > 0 => {
            let key = entries.keys().nth(place % entries.len()).unwrap().clone();
            match choice {
                1..=3 => drop(entries.remove(&key)),
                4 => drop(entries.insert("unknown".into(), other)),
                5 => *value = entries.values().take(place % 5).cloned().collect(),
                _ => change(&mut entries[&key], random),
            }
        }
        Value::Array(items) if !items.is_empty() && choice > 0 => {
            let place = place % items.len();
            match choice {
                1 | 2 => drop(items.remove(place)),
                3 => items.push(other),
                _ => change(&mut items[place], random),
            }
        }
        _ => *value = other,
    }
}
