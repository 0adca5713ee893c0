use surebuild::Builder;

#[derive(Builder)]
#[builder(returns = Vec, builder_type, on(String), start_fn, error = "Error", derive(), finish_fn(vis = "public"))]
#[builder(state_mod(doc = "States."), setters(attrs { inline }), derive(IntoFuture, Clone(T: Clone)))]
struct User {
    #[builder(name = "log in", into = 1, required(yes))]
    a: Option<String>,
    #[builder(default(3), each, getter(doc { #[inline] }))]
    b: u8,
    #[builder = "into"]
    #[invariant]
    c: u8,
    #[builder(invariant(message = "no check"), invariant(check = |_| true, message = 3))]
    d: u8,
    #[builder(into default, "skip", name =)]
    e: u8,
    #[builder(default = 1 +, into, into)]
    f: u8,
}

fn main() {}
