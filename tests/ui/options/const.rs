use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(const)]
struct Size {
    #[invariant(|width| { if *width == 0 { return false; } true })]
    width: u8,
    #[builder(default = Some(width.checked_sub(1)?), required)]
    height: Option<u8>,
}

#[builder(const)]
fn area(side: u8) -> u8 {
    side * side
}

fn main() {}
