#[derive(Builder)]
struct Window {
    #[invariant(|width| *width > 0, message = "must be positive")]
    width: u32,
    title: Option<String>,
    #[builder(default = width * 2)]
    height: u32,
}
