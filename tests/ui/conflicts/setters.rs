use surebuild::Builder;

#[derive(Builder)]
struct Item {
    #[builder(with = |a: u8| a, parse)]
    m0: u8,
    #[builder(with = |a: u8| a, each = item1)]
    m1: u8,
    #[builder(with = |a: u8| a, flag)]
    m2: u8,
    #[builder(with = |a: u8| a, into)]
    m3: u8,
    #[builder(with = |a: u8| a, try_into)]
    m4: u8,
    #[builder(parse, each = item5)]
    m5: u8,
    #[builder(parse, flag)]
    m6: u8,
    #[builder(parse, into)]
    m7: u8,
    #[builder(parse, try_into)]
    m8: u8,
    #[builder(parse, getter)]
    m9: u8,
    #[builder(parse, required)]
    m10: u8,
    #[builder(each = item11, flag)]
    m11: u8,
    #[builder(each = item12, try_into)]
    m12: u8,
    #[builder(each = item13, overwritable)]
    m13: u8,
    #[builder(each = item14, required)]
    m14: u8,
    #[builder(flag, into)]
    m15: u8,
    #[builder(flag, try_into)]
    m16: u8,
    #[builder(flag, default)]
    m17: u8,
    #[builder(flag, required)]
    m18: u8,
    #[builder(each(name = item19, at_least_one), default)]
    m19: u8,
}

fn main() {}
