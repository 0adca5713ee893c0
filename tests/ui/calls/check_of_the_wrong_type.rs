use surebuild::Builder;

fn length(text: &str) -> usize {
    text.len()
}

#[derive(Builder)]
struct User {
    #[invariant(|age| *age + 1)]
    age: u8,
    #[invariant(length)]
    name: String,
    #[invariant(|id| id.parse::<u8>())]
    id: String,
    #[invariant(|level| { assert!(*level > 0); })]
    level: u8,
}

fn main() {}
