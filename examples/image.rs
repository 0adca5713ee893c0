//! A borrowed, generic image view whose members and whole are checked when it is built.

use surebuild::{BuildError, Builder};

#[derive(Builder, Debug)]
#[invariant(|my| my.width * my.height == my.pixels.len(), message = "the size must match the pixels")]
struct ImageView<'a, Pixel> {
    #[invariant(|width| *width > 0, message = "must be positive")]
    width: usize,
    #[invariant(is_even)]
    height: usize,
    pixels: &'a [Pixel],
    #[builder(into, invariant = is_short)]
    label: Option<String>,
}

fn is_even(n: &usize) -> bool {
    n.is_multiple_of(2)
}

fn is_short(label: &str) -> Result<(), String> {
    if label.len() <= 8 {
        Ok(())
    } else {
        Err(format!("is {} bytes too long", label.len() - 8))
    }
}

fn main() -> Result<(), BuildError> {
    let pixels = [0_u8, 51, 102, 153, 204, 255];

    let view = ImageView::builder()
        .pixels(&pixels)
        .height(2)
        .width(3)
        .label("ramp")
        .build()?;
    println!("accepted: {view:?}");

    match ImageView::builder()
        .width(0)
        .height(3)
        .pixels(&pixels)
        .label("a grey ramp")
        .build()
    {
        Ok(view) => println!("accepted: {:?}", view.label),
        Err(error) => println!("rejected: {error}"),
    }
    Ok(())
}
