use surebuild::Builder;
use surebuild::check::{chars, len, not_empty, range};
use surebuild::normalize::trim;

#[derive(Builder)]
struct Lengths {
    #[invariant(len(1..))]
    name: String,
    #[invariant(chars(1..))]
    tags: Vec<String>,
}

#[derive(Builder)]
struct InsideOptions {
    #[builder(required, invariant = not_empty())]
    count: Option<u8>,
    #[invariant(chars(1..), each)]
    sizes: Vec<Option<u8>>,
}

#[derive(Builder)]
struct WrongTypes {
    #[invariant(range(1..=8))]
    share: f32,
    #[invariant(range(1..), each)]
    count: u8,
    #[invariant(String::new())]
    text: String,
    #[builder(normalize = trim)]
    id: u8,
}

#[derive(Builder)]
#[builder(validate)]
struct NotCalled {
    #[invariant(not_empty)]
    text: String,
}

fn main() {}
