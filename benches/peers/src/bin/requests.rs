//! `requests CASE ROUNDS` extracts one valid request many times, with our `Json`, or with axum's
//! and then garde.

#![expect(dead_code, reason = "the values are checked, not read")]

mod cases;
mod orders;

use std::hint::black_box;
use std::task::{Context, Poll, Waker};

use axum::extract::{FromRequest, Request};
use garde::Validate;

use self::cases::Case;
use self::orders::{ours, theirs};

/// The body is in memory, so the extractor never has to wait.
fn extract<T: FromRequest<()>>(body: &'static str) -> Option<T> {
    let request = Request::builder().header("content-type", "application/json");
    let future = T::from_request(request.body(body.into()).ok()?, &());
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome.ok(),
        Poll::Pending => None,
    }
}

fn with_ours(body: &'static str) -> bool {
    black_box(extract::<surebuild_axum::Json<ours::Order>>(body)).is_some()
}

fn with_theirs(body: &'static str) -> bool {
    black_box(extract::<axum::Json<theirs::Order>>(body))
        .is_some_and(|order| order.validate().is_ok())
}

/// The name, and a function that says whether the request is valid.
type Extractor = (&'static str, fn(&'static str) -> bool);

const EXTRACTORS: [Extractor; 2] = [
    ("axum and garde", with_theirs),
    ("surebuild-axum", with_ours),
];

fn main() {
    let mut all = Vec::new();
    for count in [1, 10] {
        let input = move || {
            let lines = vec![r#"{"article":"tea","count":2,"cents":450,"gift":false}"#; count];
            format!(r#"{{"id":1,"lines":[{}]}}"#, lines.join(","))
        };
        for (extractor, read) in EXTRACTORS {
            all.push(Case {
                name: format!("{count} nested: {extractor}"),
                rounds: 1000,
                input: Box::new(input),
                read,
                is_valid: true,
            });
        }
    }
    cases::run(&all);
}
