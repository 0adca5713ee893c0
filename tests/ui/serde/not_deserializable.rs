use surebuild::Builder;

struct Handle;

#[derive(Builder)]
#[builder(deserialize)]
struct Config {
    handle: Handle,
}

fn main() {}
