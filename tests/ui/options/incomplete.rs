use surebuild::{Builder, builder};

#[derive(Builder)]
struct Getter(#[builder(start_fn, getter)] u8, #[builder(start_fn)] u8, #[builder(skip)] u8);

#[derive(Builder)]
#[builder(draft)]
struct Drafted(#[builder(start_fn)] u8, #[builder(skip)] u8);

#[builder]
fn pattern(#[builder(start_fn)] (_a, _b): (u8, u8), #[builder(skip)] _: u8) {}

#[derive(Builder)]
struct Converters {
    #[builder(with = Some)]
    not_required: Option<Option<u8>>,
    #[builder(with = Some, reqd)]
    misspelt: Option<u8>,
    #[builder(with = Vec::from_iter)]
    named_type: Vec<u8>,
    #[builder(with = <_>::from)]
    other_function: Vec<u8>,
}

fn main() {}
