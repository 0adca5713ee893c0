#![deny(deprecated)]

use surebuild::Builder;
use surebuild::check::not_empty;
use surebuild::normalize::trim;

#[derive(Builder)]
#[builder(validate)]
enum OnlyValidated {
    Text(#[builder(normalize = trim)] String),
}

#[derive(Builder)]
#[builder(on(Option<String>, invariant = not_empty()))]
struct MatchedInside {
    text: Option<String>,
}

#[derive(Builder)]
#[builder(draft, on(_, nested))]
struct Empty {}

#[derive(Builder)]
#[builder(draft(only))]
struct TakesDrafts {
    #[builder(nested, with = || Empty {})]
    first: Empty,
    #[builder(nested, try_into)]
    second: Empty,
}

#[derive(Builder)]
#[builder(on(Empty, nested))]
struct NoWayIn {
    child: Empty,
}

#[derive(Builder)]
#[builder(on(String, into), on(u8, into))]
enum NoBuilder {
    Text(String),
    Number { value: u8 },
}

// None of these is reported.

#[derive(Builder)]
#[builder(on(Option<String>, required, invariant = Option::is_some), on(Option<u8>, into), on(char, into))]
struct Reached {
    text: Option<String>,
}

#[derive(Builder)]
#[builder(on(Empty, nested))]
#[allow(deprecated)]
struct Allowed {
    child: Empty,
}

fn main() {}
