use std::sync::LazyLock;

use surebuild::check::{http_url, matches, not_blank, url};

static DIGIT: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new("[0-9]").unwrap());

#[derive(surebuild::Builder)]
#[builder(deserialize, schema)]
struct NoTexts {
    #[invariant(not_blank())]
    count: u8,
    #[invariant(url())]
    links: Vec<String>,
    #[invariant(http_url())]
    port: Option<u16>,
    #[invariant(matches(&DIGIT), each)]
    rooms: Vec<u32>,
}

fn main() {}
