use surebuild::{Builder, builder, builders};

#[derive(Builder)]
enum Source {
    #[builder(exactly_one(path, url))]
    File { path: Option<u8>, url: Option<u8> },
}

#[builder(at_least_one(a, b))]
fn pick(a: Option<u8>, b: Option<u8>) -> Option<u8> {
    a.or(b)
}

#[builders]
impl Source {
    #[builder]
    fn open(&self, #[builder(requires(b))] a: Option<u8>, b: Option<u8>) -> Option<u8> {
        a.and(b)
    }
}

fn main() {
    Source::file_builder().build().open().a(1).call();
    pick().call();
}
