use surebuild::Builder;

#[derive(Builder)]
#[builder(at_most_one(m0, m1, m2, m3, m4, m5, m6, m7, m8))]
struct Item {
    #[builder(skip)]
    m0: Option<u8>,
    #[builder(field)]
    m1: Option<u8>,
    #[builder(start_fn)]
    m2: Option<u8>,
    #[builder(finish_fn)]
    m3: Option<u8>,
    #[builder(default)]
    m4: Option<u8>,
    #[builder(required)]
    m5: Option<u8>,
    #[builder(flag)]
    m6: Option<u8>,
    #[builder(each = item7)]
    m7: Option<u8>,
    #[builder(overwritable)]
    m8: Option<u8>,
}

#[derive(Builder)]
#[builder(default, exactly_one(a, b))]
struct Based {
    a: Option<u8>,
    b: Option<u8>,
}

fn main() {}
