//! Layers give the same however they are grouped.

use std::collections::BTreeMap;

use surebuild::Builder;

use crate::support::json;

#[derive(Builder, Debug, PartialEq)]
#[builder(draft(derive(serde::Deserialize)))]
struct Peer {
    secret: Option<u8>,
    port: Option<u8>,
}

#[derive(Builder, Debug, PartialEq)]
#[builder(draft(derive(serde::Deserialize)))]
struct Mesh {
    #[builder(nested)]
    peers: BTreeMap<String, Option<Peer>>,
    #[builder(nested)]
    boxed: BTreeMap<String, Box<Option<Box<Peer>>>>,
    #[builder(nested)]
    optional: Option<Peer>,
    #[builder(nested, required)]
    required: Option<Peer>,
}

#[test]
fn with_a_null_at_any_place() {
    let values = ["null", "{}", r#"{"secret": 1}"#, r#"{"port": 2}"#];
    let layer = |index: usize| -> MeshDraft {
        let text = r#"{"peers": {"a": V}, "boxed": {"a": V}, "optional": V, "required": V}"#;
        json(&text.replace('V', values[index % 4]))
    };
    let merged = |mut lower: MeshDraft, upper: MeshDraft| {
        lower.merge(upper);
        lower
    };
    for choice in 0..256 {
        let layers = || [choice, choice / 4, choice / 16, choice / 64].map(layer);
        let in_turn = layers()
            .into_iter()
            .reduce(merged)
            .unwrap()
            .finish()
            .unwrap();
        assert_eq!(in_turn.peers["a"], in_turn.optional);

        let [a, b, c, d] = layers();
        assert_eq!(
            merged(a, merged(b, merged(c, d))).finish().unwrap(),
            in_turn
        );
        let [a, b, c, d] = layers();
        assert_eq!(
            merged(merged(a, b), merged(c, d)).finish().unwrap(),
            in_turn
        );
        let [a, b, c, d] = layers();
        assert_eq!(
            merged(merged(a, merged(b, c)), d).finish().unwrap(),
            in_turn
        );
    }
}
