use surebuild::check::range;
use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(validate)]
struct Stay {
    first: u32,
    #[invariant(|last| first <= *last)]
    last: u32,
    #[invariant(range(first..))]
    leave: u32,
    names: Vec<String>,
    #[invariant(|guests| names.len() == *guests)]
    guests: usize,
}

#[builder]
fn nights(first: u32, #[invariant(|last| *last >= *first)] last: u32) -> u32 {
    last - first
}

fn main() {}
