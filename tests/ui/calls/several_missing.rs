use surebuild::Builder;

#[derive(Builder)]
struct Window {
    width: u32,
    height: u32,
    title: Option<String>,
}

// The same names in another builder must not change the messages.
#[derive(Builder)]
struct Door {
    width: u32,
    r#type: u32,
    #[builder(each(name = hinge, at_least_one))]
    hinges: Vec<u32>,
}

fn main() {
    Window::builder().build();
    Door::builder().width(1).hinges([1]).build();
}
