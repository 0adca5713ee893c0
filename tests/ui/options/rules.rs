use surebuild::Builder;

#[derive(Builder)]
#[builder(exactly_one(token, pasword), at_most_one(token), at_least_one(token, token, port), exactly_one)]
struct Login {
    #[builder(requires(token))]
    token: Option<u8>,
    password: Option<u8>,
    port: u8,
}

#[derive(Builder)]
#[builder(at_most_one(a, nothing_like_it))]
struct Few {
    a: Option<u8>,
    b: Option<u8>,
}

#[derive(Builder)]
#[builder(at_most_one(x, y))]
struct Empty;

fn main() {}
