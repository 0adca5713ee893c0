use surebuild::Builder;

#[derive(Builder)]
struct User {
    #[builder(getter)]
    name: String,
}

fn main() {
    User::builder().get_name().len();
}
