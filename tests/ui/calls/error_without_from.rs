use surebuild::Builder;

struct Refused;

#[derive(Builder)]
#[builder(error = Refused, validate, draft)]
struct User {
    #[invariant(|age| *age > 0)]
    age: u8,
    #[invariant(|name| if name.is_empty() { Err("empty") } else { Ok(()) })]
    name: String,
    #[invariant(surebuild::check::range(1..))]
    level: u8,
    #[invariant(|mail| mail.contains('@'))]
    mail: String,
}

#[derive(Builder)]
struct Group {
    #[invariant(|_| Err(Refused))]
    size: u8,
}

fn main() {}
