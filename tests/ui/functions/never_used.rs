#![deny(dead_code)]

#[surebuild::builder]
const fn forgotten<T: Copy>(value: T) -> T {
    value
}

// The original is used, and nobody asked for the builder to be.
#[surebuild::builder(start_fn = kept_builder)]
fn kept(size: u8) -> u8 {
    size
}

struct Client;

#[surebuild::builders]
impl Client {
    #[builder]
    fn new() -> Self {
        Self
    }

    #[builder]
    pub(crate) fn idle(&self, size: u8) -> u8 {
        size
    }
}

fn main() {
    let _ = (Client, kept(1));
}
