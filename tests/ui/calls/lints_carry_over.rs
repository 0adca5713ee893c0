#![deny(deprecated, unused_must_use)]

use surebuild::{Builder, builder};

#[derive(Builder)]
struct User {
    #[deprecated = "use `name`"]
    nick: Option<u8>,
}

#[builder]
#[deprecated = "use `add`"]
fn plus(n: u8) -> u8 {
    n
}

#[builder]
#[must_use = "it is pure"]
fn add(n: u8) -> u8 {
    n
}

fn main() {
    User::builder().nick(1).build();
    plus().n(1).call();
    add().n(1).call();
    add().n(1);
}
