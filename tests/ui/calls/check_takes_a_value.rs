use surebuild::Builder;
use surebuild::check::{Range, email, range};

const LIMIT: Range<std::ops::RangeTo<u8>> = range(..9);

fn is_even(n: u8) -> bool {
    n % 2 == 0
}

#[derive(Builder)]
#[builder(validate, draft)]
struct ByPath {
    #[invariant(is_even)]
    by_value: u8,
    #[invariant(email)]
    not_called: String,
    #[invariant(LIMIT)]
    not_borrowed: u8,
}

#[derive(Builder)]
struct ByClosure {
    #[invariant(|n: u8| n > 0)]
    typed: u8,
}

#[derive(Builder)]
struct Compared {
    #[invariant(|n| n > 0)]
    untyped: u8,
}

fn main() {}
