use surebuild::Builder;

#[derive(Builder)]
#[builder(generics(setters = "with_{}"))]
struct Plain<T> {
    value: T,
}

#[derive(Builder)]
#[builder(into_builder, generics(setters = "with_{}"))]
struct Edited<T> {
    value: T,
}

fn main() {
    let _ = Plain::builder().value(1_u8).with_t::<char>();
    let _ = Edited { value: 1_u8 }.into_builder().with_t::<char>();
}
