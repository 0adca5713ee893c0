//! `vis` is honoured.

mod shapes {
    #[derive(surebuild::Builder)]
    #[builder(start_fn(name = hidden, vis = ""))]
    pub struct Circle {
        pub radius: u8,
    }

    #[derive(surebuild::Builder)]
    #[builder(finish_fn(vis = ""), state_mod(vis = ""))]
    pub struct Square {
        #[builder(setters(vis = ""))]
        pub side: Option<u8>,
    }
}

fn main() {
    let _ = shapes::Circle::hidden();
    let _ = shapes::Square::builder().side(1);
    let _: shapes::square_builder::Empty;
    shapes::Square::builder().build();
}
