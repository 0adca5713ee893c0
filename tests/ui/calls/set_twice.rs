use surebuild::Builder;

#[derive(Builder)]
struct Window {
    width: u32,
    height: u32,
    title: Option<String>,
}

fn main() {
    let _ = Window::builder().width(1).height(2).width(3);
    let _ = Window::builder().maybe_title(None).title(String::new());
}
