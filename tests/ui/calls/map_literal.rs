use std::collections::BTreeMap;

use surebuild::collections::map;

fn main() {
    let _: BTreeMap<u8, u8> = map! { 1 => 2 };
    let _: BTreeMap<u8, u8> = map! { 1: 2, 3 };
}
