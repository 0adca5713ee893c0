use surebuild::{Builder, builder};

#[derive(Builder)]
struct OnlyABuilder {
    #[builder(nested)]
    child: Child,
}

#[builder]
fn function(#[builder(nested)] child: Child) -> Child {
    child
}

#[derive(Builder)]
#[builder(validate, draft)]
struct Parent {
    #[builder(nested, parse)]
    parsed: Child,
}

#[derive(Builder)]
#[builder(draft)]
struct Clash {
    #[builder(nested)]
    child: Child,
    child_mut: u8,
}

#[derive(Builder)]
enum Choice {
    Newtype(#[builder(nested)] Child),
    #[builder(validate)]
    Named { id: u8 },
}

struct Child;

fn main() {}
