use surebuild::{builder, builders};

#[builder(draft, start_fn = area)]
fn area((width, height): (u8, u8), #[builder(defualt)] scale: u8) -> u8 {
    // The body is still checked.
    let area: bool = width * height * scale;
    0
}

struct User;

#[builders]
impl User {
    #[builder(start_fn)]
    fn greet(#[builder(into)] &self, call: u8) -> u8 {
        call
    }
}

#[surebuild::builder(derive(Into))]
fn same<T>(value: &T) -> &T {
    value
}

fn main() {
    area().call();
    User.greet().call();
}
