use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(generics(setters = "with_{}"))]
struct Constant<T, const N: usize> {
    items: [T; N],
}

#[derive(Builder)]
#[builder(generics(setters = "with_{}"))]
struct Linked<A, B: From<A>> {
    a: A,
    b: B,
}

#[derive(Builder)]
#[builder(generics(setters = "with_{}"))]
struct NeverUnset<T> {
    #[builder(start_fn)]
    first: T,
    #[builder(field)]
    kept: Vec<T>,
    #[builder(each = item)]
    items: Vec<T>,
    #[builder(overwritable)]
    last: Option<T>,
    with_t: u8,
}

#[derive(Builder)]
#[builder(generics(setters = "with_{}"))]
struct Plain<'a> {
    text: &'a str,
}

#[derive(Builder)]
#[builder(generics(setters = "with"))]
struct NoPlace<T> {
    value: T,
}

#[derive(Builder)]
#[builder(generics(setters(vis = "")))]
struct NoName<T> {
    value: T,
}

#[builder(generics(setters = "with_{}"))]
fn anonymous<T>(_value: impl Into<T>) {}

fn main() {}
