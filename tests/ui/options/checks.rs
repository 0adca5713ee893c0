use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(invariant = |min, max| min <= max)]
struct Range {
    #[invariant(min > 0)]
    min: u8,
    #[builder(invariant = "is_even", invariant = async |_| true)]
    max: u8,
}

#[builder(invariant = is_ordered, invariant = |minimum, (a, b), high| true, invariant = |min, min| true)]
fn clamp(min: u8, #[builder(name = high)] max: u8) -> u8 {
    min.min(max)
}

fn main() {}
