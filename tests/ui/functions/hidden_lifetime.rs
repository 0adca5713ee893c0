use std::borrow::Cow;

use surebuild::builder;

#[builder]
fn length(text: Cow<str>) -> usize {
    text.len()
}

fn main() {
    length().text("a".into()).call();
}
