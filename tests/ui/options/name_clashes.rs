use surebuild::Builder;

#[derive(Builder)]
struct Job {
    build: u8,
    size: u8,
    _size: u8,
    limit: Option<u8>,
    maybe_limit: u8,
    #[builder(each = steps)]
    steps: Vec<u8>,
}

#[derive(Builder)]
#[builder(draft, start_fn = draft)]
struct Plan {}

#[derive(Builder)]
#[builder(draft)]
struct Race {
    finish: u8,
}

fn main() {
    Job::builder().size(1).build(2).build();
}
