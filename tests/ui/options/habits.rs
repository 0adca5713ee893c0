use surebuild::Builder;

#[derive(Builder)]
#[builder(validate, serde_names)]
struct Form {
    #[invariant(1..=8)]
    bare: u8,
    #[invariant(range(min = 1, max = 8))]
    named: u8,
    #[invariant(email(), not_empty())]
    two: String,
    #[invariant(each, chars(1..))]
    turned_round: Vec<String>,
    #[builder(email, dive)]
    misplaced: String,
    #[builder(normalize = trim())]
    called: String,
    #[invariant(|n| *n > 0, message = format!("is {}", 0))]
    formatted: u8,
}

fn main() {}
