use surebuild::Builder;

#[derive(Builder)]
#[builder(exactly_one(token, pasword), at_most_one(token), at_least_one(token, token, port), exactly_one)]
struct Login {
    #[builder(requires(token))]
    token: Option<u8>,
    password: Option<u8>,
    port: u8,
}

fn main() {}
