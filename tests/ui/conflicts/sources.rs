use surebuild::Builder;

#[derive(Builder)]
struct Item {
    #[builder(skip, field)]
    m0: u8,
    #[builder(skip, start_fn)]
    m1: u8,
    #[builder(skip, finish_fn)]
    m2: u8,
    #[builder(skip, getter)]
    m3: u8,
    #[builder(field, start_fn)]
    m4: u8,
    #[builder(field, finish_fn)]
    m5: u8,
    #[builder(start_fn, finish_fn)]
    m6: u8,
    #[builder(finish_fn, getter)]
    m7: u8,
    #[builder(skip, default)]
    m8: u8,
    #[builder(field, default)]
    m9: u8,
    #[builder(start_fn, default)]
    m10: u8,
    #[builder(finish_fn, default)]
    m11: u8,
    #[builder(skip, into)]
    m12: u8,
    #[builder(field, into)]
    m13: u8,
}

fn main() {}
