//! A pointer leads to the offending value, and serde's error has the right line.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::sync::Arc;

use surebuild::check::range;
use surebuild::{Builder, Validate};

use crate::support::{json, located, violations};

#[test]
fn each_on_a_set_reports_once_where_an_index_would_mislead() {
    type Seats = HashSet<u8>;

    #[derive(Builder, Debug)]
    #[builder(validate, deserialize, draft)]
    struct Hall {
        #[invariant(range(..10), each)]
        rows: BTreeSet<u8>,
        #[invariant(|seat| *seat < 10, each, message = "is too high")]
        #[invariant(range(1..), each)]
        seats: Option<Seats>,
        #[invariant(range(..10), each)]
        queue: Option<VecDeque<u8>>,
        #[serde(skip)]
        #[invariant(range(..10), each)]
        shared: Option<Arc<BTreeSet<u8>>>,
    }
    assert_eq!(
        located::<Hall>(r#"{"rows": [30, 1, 20], "seats": [11, 0, 12], "queue": [1, 10]}"#),
        [
            "/rows rows: must be less than 10",
            "/seats seats: is too high",
            "/seats seats: must be at least 1",
            "/queue/1 queue[1]: must be less than 10"
        ],
    );
    let mut draft = Hall::draft();
    draft.rows([1].into()).shared(Arc::new([1, 20].into()));
    assert_eq!(violations(draft.finish()), ["shared: must be less than 10"]);

    let mut hall: Hall = json(r#"{"rows": [1]}"#);
    hall.rows.insert(20);
    assert_eq!(
        violations(hall.validate()),
        ["rows[1]: must be less than 10"]
    );
}

#[test]
fn an_error_has_the_place_that_serde_gives_a_missing_field() {
    #[derive(Builder, Debug)]
    #[builder(deserialize)]
    struct Ours {
        _low: u8,
        _high: u8,
    }
    #[derive(serde::Deserialize, Debug)]
    struct Serdes {
        _low: u8,
        _high: u8,
    }
    fn places<T: serde::de::DeserializeOwned + std::fmt::Debug>() -> impl std::fmt::Debug {
        let yaml = "- {_low: 1, _high: 2}\n- {_low: 1, _high: 2}\n- {_low: 1}\n";
        let json = "[{\"_low\": 1, \"_high\": 2},\n{\"_low\": 1},\n{}]";
        let toml = "[a]\n_low = 1\n_high = 2\n[b]\n_low = 1\n";
        let in_json = serde_json::from_str::<Vec<T>>(json).unwrap_err();
        (
            serde_norway::from_str::<Vec<T>>(yaml)
                .unwrap_err()
                .location()
                .unwrap()
                .line(),
            (in_json.line(), in_json.column()),
            toml::from_str::<std::collections::BTreeMap<String, T>>(toml)
                .unwrap_err()
                .span()
                .unwrap(),
        )
    }
    assert_eq!(
        format!("{:?}", places::<Ours>()),
        format!("{:?}", places::<Serdes>())
    );
}

#[test]
fn validate_can_report_under_the_paths_of_the_input() {
    #[derive(Builder, Debug, serde::Serialize)]
    #[builder(validate(serde_names))]
    #[serde(rename_all = "camelCase")]
    struct Shelf {
        #[invariant(range(1..), each)]
        box_sizes: BTreeSet<u8>,
        #[builder(nested)]
        first_load: Load,
        #[serde(flatten)]
        #[builder(nested)]
        own_names: Plain,
    }
    #[derive(Builder, Debug, serde::Serialize)]
    #[builder(validate(serde_names), deserialize)]
    #[serde(tag = "kind", content = "of", rename_all_fields = "UPPERCASE")]
    enum Load {
        Heavy {
            #[invariant(range(1..))]
            kilos: u8,
        },
    }
    #[derive(Builder, Debug, serde::Serialize)]
    #[builder(validate)]
    struct Plain {
        #[serde(rename = "other")]
        #[invariant(range(1..))]
        own: u8,
    }
    let shelf = Shelf {
        box_sizes: [0].into(),
        first_load: Load::Heavy { kilos: 0 },
        own_names: Plain { own: 0 },
    };
    let paths = ["boxSizes", "firstLoad.of.KILOS", "own"];
    assert_eq!(
        violations(shelf.validate()),
        paths.map(|path| format!("{path}: must be at least 1"))
    );
    assert_eq!(
        violations(Load::heavy_builder().kilos(0).build()),
        ["kilos: must be at least 1"]
    );
}
