use surebuild::Builder;

#[derive(Builder)]
#[builder(pattern = "owned", build_fn(validate = "Self::check", error = "Error"), setter(into, prefix = "with"))]
struct DeriveBuilder {
    #[builder(default = "HOST.to_owned()")]
    host: String,
    #[builder(setter(strip_option))]
    proxy: Option<String>,
    #[builder(try_setter, setter(name = "on"), default)]
    port: u16,
    #[builder(setter(each(name = "tag", into)), default = "vec![1]")]
    tags: Vec<u8>,
    #[builder(default)]
    extra: Option<u8>,
    plain: u8,
}

#[derive(Builder)]
#[builder(field_defaults(default, setter(strip_option)), build_method(into))]
struct TypedBuilder {
    #[builder(setter(transform = |a: u8, b: u8| a + b), default_code = "1")]
    sum: u8,
    #[builder(default = Some(*sum + 1))]
    next: Option<u8>,
    #[builder(setter(!strip_option, into), invariant = |_| true)]
    whole: Option<u8>,
    plain: Option<u8>,
}

#[derive(Builder)]
struct Either<'a> {
    #[builder(default, setter(into))]
    value: Option<u8>,
    #[builder(default, setter(strip_option))]
    optional: Option<u8>,
    #[builder(setter(into), default = "HOST")]
    text: &'a str,
    #[builder(setter(into), default = "it's (")]
    no_code: String,
    #[builder(setter(into, nothing_known))]
    other: u8,
    #[builder(strip_option)]
    guessed: Option<u8>,
}

#[derive(Builder)]
#[builder(setter(into))]
enum Enum {
    #[builder(skip)]
    Skipped {
        #[builder(setter(skip))]
        id: u8,
    },
}

fn main() {
    DeriveBuilder::builder().with_host("a").try_on(1_u32).unwrap().tag(1).build().unwrap();
}
