use std::collections::HashMap;

use surebuild::check::{len, range};
use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(invariant(|_| true, each), on(_, normalize = "trim"))]
struct Order {
    #[invariant(|first, last| first <= last)]
    #[invariant(|value, first| true, code = 7)]
    first: u8,
    #[invariant(|value, last, frist| true)]
    #[invariant(|| true)]
    #[builder(normalize = |a, b| a)]
    last: u8,
    #[invariant(range(1..), each)]
    #[invariant(range(1..), each_key, each_value)]
    limits: HashMap<u8, u8>,
}

#[builder(const, returns = Option)]
const fn sum(#[invariant(len(1..))] a: &[u8], #[invariant(|n| *n > 0, each)] b: &[u8]) -> usize {
    a.len() + b.len()
}

#[derive(Builder)]
#[builder(draft)]
struct Circle {
    low: u8,
    #[builder(field = high * 2)]
    double: u8,
    #[builder(start_fn, invariant = |high, low| low <= high)]
    high: u8,
}

#[derive(Builder)]
struct MessageInside {
    #[invariant(range(1.., message = "is zero"))]
    count: u8,
    #[invariant(range(1.., each))]
    counts: Vec<u8>,
}

fn main() {
    let _ = (len::<_, ()>(..), range(..));
}
