use surebuild::Builder;

#[derive(Builder)]
#[builder(into_builder, exactly_one(a, b))]
struct Either {
    a: Option<u8>,
    b: Option<u8>,
}

fn main() {
    let _ = Either::builder().a(1).build().into_builder().b(2);
}
