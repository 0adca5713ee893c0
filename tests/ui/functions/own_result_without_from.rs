use surebuild::builder;

#[builder]
fn half(#[invariant(|n| n % 2 == 0)] n: u8) -> Result<u8, Odd> {
    Ok(n / 2)
}

struct Odd;

fn main() {}
