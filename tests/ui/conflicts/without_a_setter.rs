use surebuild::Builder;

#[derive(Builder)]
struct Item {
    #[builder(skip, required)]
    m0: u8,
    #[builder(skip, overwritable)]
    m1: u8,
    #[builder(skip, with = |a: u8| a)]
    m2: u8,
    #[builder(skip, parse)]
    m3: u8,
    #[builder(skip, try_into)]
    m4: u8,
    #[builder(skip, each = item5)]
    m5: u8,
    #[builder(skip, flag)]
    m6: u8,
    #[builder(skip, setters(vis = ""))]
    m7: u8,
    #[builder(field, required)]
    m8: u8,
    #[builder(field, overwritable)]
    m9: u8,
    #[builder(field, with = |a: u8| a)]
    m10: u8,
    #[builder(field, parse)]
    m11: u8,
    #[builder(field, try_into)]
    m12: u8,
    #[builder(field, each = item13)]
    m13: u8,
    #[builder(field, flag)]
    m14: u8,
    #[builder(field, setters(vis = ""))]
    m15: u8,
    #[builder(start_fn, required)]
    m16: u8,
    #[builder(start_fn, overwritable)]
    m17: u8,
    #[builder(start_fn, with = |a: u8| a)]
    m18: u8,
    #[builder(start_fn, parse)]
    m19: u8,
    #[builder(start_fn, try_into)]
    m20: u8,
    #[builder(start_fn, each = item21)]
    m21: u8,
    #[builder(start_fn, flag)]
    m22: u8,
    #[builder(start_fn, setters(vis = ""))]
    m23: u8,
    #[builder(finish_fn, required)]
    m24: u8,
    #[builder(finish_fn, overwritable)]
    m25: u8,
    #[builder(finish_fn, with = |a: u8| a)]
    m26: u8,
    #[builder(finish_fn, parse)]
    m27: u8,
    #[builder(finish_fn, try_into)]
    m28: u8,
    #[builder(finish_fn, each = item29)]
    m29: u8,
    #[builder(finish_fn, flag)]
    m30: u8,
    #[builder(finish_fn, setters(vis = ""))]
    m31: u8,
}

fn main() {}
