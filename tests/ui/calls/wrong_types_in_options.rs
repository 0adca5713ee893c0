use surebuild::Builder;

struct Token;

#[derive(Builder)]
struct User {
    #[builder(default)]
    token: Token,
    #[builder(default = "guest")]
    name: String,
    #[invariant(|age| age > 0)]
    age: u8,
    #[builder(default = later)]
    early: u8,
    later: u8,
}

fn main() {}
