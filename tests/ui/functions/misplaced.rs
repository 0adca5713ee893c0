use surebuild::{builder, builders};

#[builder]
struct Plain {
    #[builder(into)]
    name: String,
}

#[surebuild::builder(on(_, into))]
#[derive(surebuild::Builder)]
struct Swapped {
    name: String,
}

#[builder]
impl Plain {
    #[builder]
    fn greet(&self, _name: &str) {}
}

#[builders]
impl Clone for Plain {
    #[builder]
    fn clone(&self) -> Self {
        Self::builder().name("a").build()
    }
}

#[builders]
fn free() {}

#[builder]
const LIMIT: u8 = 1;

#[builders]
impl Swapped {
    fn forgotten(&self) {}
}

#[builders(on(_, into))]
impl Swapped {
    #[builder]
    const SIZE: u8 = 1;

    #[invariant(|n| *n > 0)]
    fn stray(#[builder(default)] _n: u8) {}
}

fn main() {
    Plain::builder().name("a").build().greet().name("b").call();
    Swapped::builder().name("a").build();
}
