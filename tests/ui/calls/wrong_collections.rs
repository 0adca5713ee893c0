use std::collections::BTreeMap;

use surebuild::Builder;
use surebuild::check::{chars, len, one_of, range, unique};

#[derive(Builder)]
struct Lists {
    #[invariant(range(1..=8), each_value)]
    list: Vec<u8>,
    #[invariant(chars(1..), each)]
    text: String,
    #[invariant(range(1..), each_value)]
    pairs: BTreeMap<(u8, u8), u8>,
    #[invariant(len(3))]
    exact: Vec<u8>,
    #[invariant(unique())]
    floats: Vec<f32>,
    #[invariant(one_of([1, 2]))]
    choice: String,
}

struct Handle;

#[derive(Builder)]
#[builder(draft)]
struct Connection {
    handle: Handle,
}

fn main() {
    let _ = Connection::draft().handle(Handle).build();
}
