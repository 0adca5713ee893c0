use surebuild::Builder;

#[derive(Builder)]
#[builder(const, finish_fn(into = Box<Self>), error = ())]
struct Item {
    #[builder(into)]
    m0: u8,
    #[builder(try_into)]
    m1: u8,
    #[builder(parse)]
    m2: u8,
    #[builder(each = item3)]
    m3: u8,
    #[builder(with = <_>::from_iter)]
    m4: u8,
    #[builder(getter(clone))]
    m5: u8,
    #[builder(getter(deref(u8)))]
    m6: u8,
    #[builder(default)]
    m7: u8,
    #[builder(skip)]
    m8: u8,
    #[builder(field)]
    m9: u8,
}

#[derive(Builder)]
#[builder(const, default, errors = (), on(u8, into))]
struct Based {
    a: u8,
    b: u8,
}

fn main() {}
