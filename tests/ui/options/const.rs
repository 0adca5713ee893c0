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

#[derive(Builder)]
#[builder(const, invariant = |_| true)]
enum OnTheEnum {
    Only {},
}

#[derive(Builder)]
#[builder(const, invariant = |_| true)]
struct OnTheStruct;

// Each of these is told of one mistake, and not also of `returns = Option`.
#[derive(Builder)]
#[builder(const, invariant = |_| true, returns = Optoin)]
struct Misspelt;

#[derive(Builder)]
#[builder(const, invariant = |_| true, error = ())]
struct WithError;

#[derive(Builder)]
#[builder(const, invariant = |_| true, errors = ())]
struct WithErrors;

fn main() {}
