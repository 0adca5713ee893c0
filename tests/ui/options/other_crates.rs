use surebuild::Builder;

#[derive(Builder)]
#[builder(pattern = "owned", build_fn(validate = "Self::check", error = "Error"), setter(into), field_defaults(default))]
struct Server {
    #[builder(setter(into, strip_option))]
    host: Option<String>,
    #[builder(try_setter, strip_option)]
    port: Option<u16>,
    #[builder(setter(transform = |a: u8, b: u8| a + b), default_code = "1")]
    sum: u8,
    #[builder(setter(nothing_known))]
    other: u8,
}

fn main() {
    Server::builder().host("a").try_port(1_u32).unwrap().sum(1, 2).build().unwrap();
}
