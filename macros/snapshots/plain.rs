// An item without options must stay this small: whatever is added here, every user compiles.
#[derive(Builder)]
pub struct Point {
    x: u32,
    label: Option<String>,
}
