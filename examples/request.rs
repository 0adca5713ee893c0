//! An HTTP-style request: a positional URL, headers appended in a loop, a flag, and a method of our
//! own.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use request_builder::{IsUnset, SetBody, SetMethod, State};
use surebuild::{BuildError, Builder};

#[derive(Builder)]
#[builder(on(String, into))]
struct Request {
    #[builder(start_fn, invariant(check = |url| url.starts_with("https://"), message = "must use HTTPS"))]
    url: String,
    #[builder(default = "GET")]
    method: String,
    #[builder(each = header, into)]
    headers: BTreeMap<String, String>,
    body: Option<String>,
    /// How long to wait, in seconds.
    #[builder(default = Duration::from_secs(30), with = |seconds: u64| Duration::from_secs(seconds))]
    timeout: Duration,
    #[builder(flag)]
    follow_redirects: bool,
}

impl<S: State> RequestBuilder<S> {
    /// Works at any point of the chain, as long as neither the method nor the body is set.
    fn post_json(self, json: &str) -> RequestBuilder<SetBody<SetMethod<S>>>
    where
        S::Method: IsUnset,
        S::Body: IsUnset,
    {
        self.header("content-type", "application/json")
            .method("POST")
            .body(json)
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} {} (timeout {:?}, redirects {})",
            self.method, self.url, self.timeout, self.follow_redirects
        )?;
        for (name, value) in &self.headers {
            writeln!(f, "{name}: {value}")?;
        }
        write!(f, "\n{}", self.body.as_deref().unwrap_or_default())
    }
}

fn main() -> Result<(), BuildError> {
    let mut builder = Request::builder("https://example.com/orders").timeout(5);
    for (name, value) in [("accept", "application/json"), ("user-agent", "surebuild")] {
        builder = builder.header(name, value);
    }
    println!(
        "{}",
        builder
            .post_json(r#"{"item": 7}"#)
            .follow_redirects()
            .build()?
    );
    Ok(())
}
