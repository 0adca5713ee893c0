use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(schema)]
struct WithoutDeserialize {
    size: u8,
}

#[derive(Builder)]
#[builder(deserialize)]
enum OnVariant {
    #[builder(schema)]
    First { size: u8 },
}

#[builder(schema)]
fn function() {}

#[derive(Builder)]
#[builder(deserialize, schema)]
struct WrongCheck {
    #[invariant(surebuild::check::chars(1..))]
    size: u8,
}

fn main() {}
