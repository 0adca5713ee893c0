use surebuild::Builder;

#[derive(Builder)]
struct Window {
    width: u32,
    height: u32,
    title: Option<String>,
}

fn main() {
    Window::builder().width(1).build();
}
