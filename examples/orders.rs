//! A web service that answers a wrong order with every mistake in it, as an RFC 9457 problem.
//!
//! ```text
//! cargo run --example orders --features serde
//! curl localhost:3000/orders --json '{"lines": [{"count": 0}], "payment": {"type": "invoice", "days": 99}}'
//! ```

use axum::extract::rejection::JsonRejection;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use axum::{Json, Router};
use serde::Serialize;
use serde_json::{Value, json};
use surebuild::check::{chars, email, len, range};
use surebuild::normalize::{lowercase, trim};
use surebuild::{Builder, Checked};
use tokio::net::TcpListener;

#[derive(Builder, Serialize)]
#[builder(deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Order {
    #[builder(normalize = trim, normalize = lowercase)]
    #[invariant(email())]
    customer_mail: String,
    #[builder(nested)]
    #[invariant(len(1..=50))]
    lines: Vec<Line>,
    #[builder(nested)]
    payment: Payment,
}

#[derive(Builder, Serialize)]
#[builder(deserialize)]
struct Line {
    #[invariant(chars(1..=20))]
    article: String,
    #[builder(default = 1)]
    #[invariant(range(1..=999))]
    count: u32,
}

#[derive(Builder, Serialize)]
#[builder(deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Payment {
    Cash,
    Invoice {
        #[invariant(range(7..=60))]
        days: u8,
    },
}

async fn place(body: Result<Json<Checked<Order>>, JsonRejection>) -> Response {
    match body {
        Ok(Json(Checked(Ok(order)))) => (StatusCode::CREATED, Json(order)).into_response(),
        Ok(Json(Checked(Err(error)))) => {
            problem(StatusCode::UNPROCESSABLE_ENTITY, json!({ "detail": "The order is not valid.", "errors": error }))
        }
        // Malformed JSON, or a value of the wrong type.
        Err(rejection) => problem(rejection.status(), json!({ "detail": rejection.body_text() })),
    }
}

fn problem(status: StatusCode, mut body: Value) -> Response {
    body["type"] = "about:blank".into();
    body["title"] = status.canonical_reason().into();
    body["status"] = status.as_u16().into();
    (status, [(header::CONTENT_TYPE, "application/problem+json")], Json(body)).into_response()
}

async fn serve(listener: TcpListener) -> std::io::Result<()> {
    axum::serve(listener, Router::new().route("/orders", post(place))).await
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    let listener = TcpListener::bind(std::env::args().nth(1).as_deref().unwrap_or("127.0.0.1:3000")).await?;
    println!("listening on {}", listener.local_addr()?);
    serve(listener).await
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};

    use super::*;

    /// The head and the body of the answer from a server of its own.
    async fn answer(body: &'static str) -> (String, Value) {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(serve(listener));
        let client = tokio::task::spawn_blocking(move || {
            let (mut stream, mut answer) = (std::net::TcpStream::connect(address).unwrap(), String::new());
            let head = "POST /orders HTTP/1.1\r\nhost: shop\r\nconnection: close\r\ncontent-type: application/json";
            write!(stream, "{head}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).unwrap();
            stream.read_to_string(&mut answer).unwrap();
            answer
        });
        let answer = client.await.unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.to_owned(), serde_json::from_str(body).unwrap())
    }

    #[tokio::test]
    async fn a_valid_order_is_taken() {
        let (head, body) =
            answer(r#"{"customerMail": " A@b.c", "lines": [{"article": "tea"}], "payment": {"type": "cash"}}"#).await;
        assert!(head.starts_with("HTTP/1.1 201"), "{head}");
        assert_eq!(
            body,
            json!({"customerMail": "a@b.c", "lines": [{"article": "tea", "count": 1}], "payment": {"type": "cash"}})
        );
    }

    #[tokio::test]
    async fn a_wrong_order_gets_every_pointer() {
        let (head, body) =
            answer(r#"{"lines": [{"article": "tea"}, {"count": 0}], "payment": {"type": "invoice", "days": 99}}"#)
                .await;
        assert!(head.starts_with("HTTP/1.1 422") && head.contains("application/problem+json"), "{head}");
        let pointers = Vec::from_iter(body["errors"].as_array().unwrap().iter().map(|error| &error["pointer"]));
        assert_eq!(pointers, ["/customerMail", "/lines/1/article", "/lines/1/count", "/payment/days"]);
        assert_eq!((&body["status"], &body["errors"][3]["params"]), (&json!(422), &json!({"min": "7", "max": "60"})));
    }

    #[tokio::test]
    async fn malformed_input_is_a_problem_too() {
        assert_eq!(answer("{").await.1["status"], 400);
        let detail = answer(r#"{"lines": [{"count": "two"}]}"#).await.1["detail"].to_string();
        assert!(detail.contains("lines[0].count: invalid type"), "{detail}");
    }
}
