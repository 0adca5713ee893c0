use surebuild::Builder;

#[derive(Builder)]
#[builder(into)]
struct User {
    #[builder(default)]
    a: Option<u8>,
    #[builder(required, const)]
    b: u8,
    #[builder(flag)]
    c: u8,
    #[builder(with = Some, setters(some_fn = set_d, doc(default(skip))))]
    d: u8,
    #[builder(with = |n| n)]
    e: u8,
    #[builder(with = u8::from)]
    f: u8,
    #[builder(with = |text: &str| -> Result<u8, ()> { Ok(1) })]
    g: u8,
    #[builder(parse = 3)]
    h: u8,
    #[builder(getter(deref))]
    i: u8,
    #[builder(getter(copy, clone), setters(name = x, some_fn = y, option_fn = z, doc {}, doc {}))]
    j: Option<u8>,
    #[builder(each(name = item, at_least_one))]
    k: Option<Vec<u8>>,
    #[builder(each = entry, default = vec![b])]
    l: Vec<u8>,
}

#[derive(Builder)]
#[builder(derive(Clone), derive(Clone, IntoFuture(Box)))]
struct Pair(u8, #[builder(into)] String);

#[derive(Builder)]
union Bits {
    int: u32,
}

fn main() {}
