use surebuild::{Builder, builder};

#[derive(Builder)]
#[builder(start_fn(doc = "Starts one."))]
struct Port {
    #[invariant(|n| *n > 0, "must be positive")]
    number: u16,
}

#[builder(start_fn(doc = "Starts one."))]
fn open(#[builder(invariant(str::is_ascii, "must be ASCII",))] path: &str) -> &str {
    path
}

fn main() {
    let _ = (Port::builder().number(1).build(), open().path("a").call());
}
