use surebuild::Builder;

#[derive(Builder)]
struct Window {
    width: u32,
    height: u32,
    title: Option<String>,
}

impl<S: window_builder::State> WindowBuilder<S> {
    fn narrow(self) -> WindowBuilder<window_builder::SetWidth<S>> {
        self.width(1)
    }
}

fn main() {}
