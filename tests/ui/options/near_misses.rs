use surebuild::Builder;

#[derive(Builder)]
#[builder(validat, builder_type(name = Maker, viz = "pub"), derive(Clon), frobnicate)]
struct User {
    #[builder(defualt = 3)]
    age: u8,
    #[builder(nmae = login, intoo)]
    name: String,
    #[builder(invariant(check = |id| *id > 0, mesage = "zero"), getter(borrow))]
    id: u8,
}

impl<S: maker::State> Maker<S> {
    fn root(self) -> Maker<maker::SetLogin<S>>
    where
        S::Login: maker::IsUnset,
    {
        self.login("root")
    }
}

fn main() {
    // None of this adds an error.
    let user: User = User::builder().root().id(1).clone().build().unwrap();
    let _ = surebuild::Validate::validate(&user);
}
