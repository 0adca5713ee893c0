use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(skip)]
struct NoWayIn {
    size: u8,
}

#[derive(Builder)]
#[builder(skip, validate, into_builder, draft, derive(Clone), finish_fn = done, returns = Result, on(_, into))]
struct ForBuilders {
    #[builder(getter, each = item)]
    items: Vec<u8>,
    #[builder(parse)]
    size: u8,
}

#[derive(Builder)]
#[builder(skip, validate, setters(prefix = with_))]
enum Variants {
    #[builder(start_fn = first, error = String)]
    First {
        #[builder(flag)]
        is_on: bool,
    },
}

#[builder(skip)]
fn function() {}

fn main() {}
