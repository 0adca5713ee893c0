use surebuild::check::pattern;

#[derive(surebuild::Builder)]
struct Code {
    #[invariant(pattern!("[a-z"))]
    unclosed: String,
    #[invariant(pattern!("a)(b"))]
    inside_out: String,
    #[invariant(pattern!("a{1000}{1000}"))]
    huge: String,
    #[invariant(pattern!(LETTERS))]
    constant: String,
}

fn main() {}
