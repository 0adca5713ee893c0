use surebuild::Builder;

struct Refused;

#[derive(Builder)]
#[builder(error = Refused)]
struct User {
    #[invariant(|age| *age > 0)]
    age: u8,
    #[invariant(|name| if name.is_empty() { Err("empty") } else { Ok(()) })]
    name: String,
}

#[derive(Builder)]
struct Group {
    #[invariant(|_| Err(Refused))]
    size: u8,
}

fn main() {}
