use surebuild::Builder;

#[derive(Builder)]
#[builder(builder_type = Maker, validate)]
enum Shape {
    Circle { radius: u8 },
    #[builder(default)]
    Square { side: u8 },
    #[builder(skip, derive(Clone))]
    Line { #[builder(into)] length: u8 },
    #[invariant(|| true)]
    Point,
}

#[derive(Builder)]
#[builder(on(_, into))]
enum Plain {
    Unit,
}

fn main() {}
