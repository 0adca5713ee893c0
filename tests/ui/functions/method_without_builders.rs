use surebuild::builder;

struct User;

impl User {
    #[builder]
    fn new(#[builder(default)] _id: u8) -> Self {
        User
    }

    #[builder]
    pub fn greet(&self, name: &str) -> String {
        name.into()
    }
}

impl Default for User {
    #[builder]
    fn default() -> Self {
        User
    }
}

fn main() {
    User::builder().build().greet().name("a").call();
}
