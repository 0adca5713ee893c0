//! A web service that answers a wrong order with every mistake in it, as an RFC 9457 problem.
//!
//! ```text
//! cargo run --example orders --features schema
//! curl localhost:3000/orders --json '{"lines": [{"count": 0}], "payment": {"type": "invoice", "days": 365}}'
//! curl 'localhost:3000/orders?page=0&pageSize=many&sort=up'
//! curl localhost:3000/openapi.json
//! ```

use axum::extract::Query;
use axum::extract::rejection::JsonRejection;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Serialize;
use serde_json::{Value, json};
use surebuild::check::{chars, email, len, range};
use surebuild::normalize::{lowercase, trim};
use surebuild::schema::refine;
use surebuild::{BuildError, Builder, CheckedForm, FullyChecked};
use tokio::net::TcpListener;
use utoipa::{OpenApi, ToSchema};

#[derive(Builder, Serialize, ToSchema)]
#[builder(skip, deserialize, schema)]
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

#[derive(Builder, Serialize, ToSchema)]
#[builder(skip, deserialize, schema)]
struct Line {
    #[invariant(chars(1..=20))]
    article: String,
    #[builder(default = 1)]
    #[invariant(range(1..=999))]
    count: u32,
}

#[derive(Builder, Serialize, ToSchema)]
#[builder(skip, deserialize, schema)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Payment {
    Cash,
    Invoice {
        #[invariant(range(7..=60))]
        days: u8,
    },
}

#[derive(Builder, Serialize)]
#[builder(skip, deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Search {
    #[builder(default = 1)]
    #[invariant(range(1..))]
    page: u32,
    #[invariant(range(1..=100))]
    page_size: Option<u8>,
    #[builder(default)]
    #[invariant(chars(1..=20), each)]
    article: Vec<String>,
}

#[utoipa::path(post, path = "/orders", request_body = Order, responses((status = 201, body = Order), (status = 422)))]
async fn place(body: Result<Json<FullyChecked<Order>>, JsonRejection>) -> Response {
    match body {
        Ok(Json(FullyChecked(Ok(order)))) => (StatusCode::CREATED, Json(order)).into_response(),
        Ok(Json(FullyChecked(Err(error)))) => invalid(&error),
        // It is not JSON at all.
        Err(rejection) => problem(
            rejection.status(),
            json!({ "detail": rejection.body_text() }),
        ),
    }
}

/// There is no store, so it finds nothing.
async fn search(Query(CheckedForm(search)): Query<CheckedForm<Search>>) -> Response {
    match search {
        Ok(search) => Json(json!({ "search": search, "orders": [] })).into_response(),
        Err(error) => invalid(&error),
    }
}

#[derive(OpenApi)]
#[openapi(paths(place))]
struct Api;

/// The OpenAPI document, with the limits of each type.
async fn document() -> Json<Value> {
    let mut document = json!(Api::openapi());
    let schemas = &mut document["components"]["schemas"];
    refine::<Order>(&mut schemas["Order"]);
    refine::<Line>(&mut schemas["Line"]);
    refine::<Payment>(&mut schemas["Payment"]);
    Json(document)
}

fn invalid(error: &BuildError) -> Response {
    problem(
        StatusCode::UNPROCESSABLE_ENTITY,
        json!({ "detail": "The request is not valid.", "errors": error.clone().redacted() }),
    )
}

fn problem(status: StatusCode, mut body: Value) -> Response {
    body["type"] = "about:blank".into();
    body["title"] = status.canonical_reason().into();
    body["status"] = status.as_u16().into();
    (
        status,
        [(header::CONTENT_TYPE, "application/problem+json")],
        Json(body),
    )
        .into_response()
}

async fn serve(listener: TcpListener) -> std::io::Result<()> {
    axum::serve(
        listener,
        Router::new()
            .route("/orders", post(place).get(search))
            .route("/openapi.json", get(document)),
    )
    .await
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    let listener = TcpListener::bind(
        std::env::args()
            .nth(1)
            .as_deref()
            .unwrap_or("127.0.0.1:3000"),
    )
    .await?;
    println!("listening on {}", listener.local_addr()?);
    serve(listener).await
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};

    use super::*;

    async fn answer(body: &'static str) -> (String, Value) {
        request("POST /orders", body).await
    }

    /// The head and the body of the answer from a server of its own.
    async fn request(line: &'static str, body: &'static str) -> (String, Value) {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(serve(listener));
        let client = tokio::task::spawn_blocking(move || {
            let (mut stream, mut answer) = (
                std::net::TcpStream::connect(address).unwrap(),
                String::new(),
            );
            let head =
                "HTTP/1.1\r\nhost: shop\r\nconnection: close\r\ncontent-type: application/json";
            write!(
                stream,
                "{line} {head}\r\ncontent-length: {}\r\n\r\n{body}",
                body.len()
            )
            .unwrap();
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
        assert!(
            head.starts_with("HTTP/1.1 422") && head.contains("application/problem+json"),
            "{head}"
        );
        let pointers = Vec::from_iter(
            body["errors"]
                .as_array()
                .unwrap()
                .iter()
                .map(|error| &error["pointer"]),
        );
        assert_eq!(
            pointers,
            [
                "/customerMail",
                "/lines/1/article",
                "/lines/1/count",
                "/payment/days"
            ]
        );
        assert_eq!(
            (&body["status"], &body["errors"][3]["params"]),
            (&json!(422), &json!({"min": "7", "max": "60"}))
        );
    }

    #[tokio::test]
    async fn malformed_input_is_a_problem_too() {
        assert_eq!(answer("{").await.1["status"], 400);
    }

    /// The pointer and the code of each error.
    fn places(body: &Value) -> Vec<String> {
        let place = |error: &Value| {
            format!(
                "{} {}",
                error["pointer"].as_str().unwrap(),
                error["code"].as_str().unwrap()
            )
        };
        body["errors"]
            .as_array()
            .unwrap()
            .iter()
            .map(place)
            .collect()
    }

    #[tokio::test]
    async fn wrong_types_and_keys_are_in_the_same_list() {
        let order = r#"{"customerMail": null, "lines": [{"article": "", "count": "two"}], "payment": {"type": "invoice", "days": 365}, "paymnet": 1}"#;
        assert_eq!(
            places(&answer(order).await.1),
            [
                "/customerMail type",
                "/lines/0/article chars",
                "/lines/0/count type",
                "/payment/days type",
                "/paymnet unknown"
            ],
        );
    }

    #[tokio::test]
    async fn the_document_has_the_limits() {
        let schemas = &request("GET /openapi.json", "").await.1["components"]["schemas"];
        assert_eq!(schemas["Order"]["properties"]["lines"]["maxItems"], 50);
        assert_eq!(
            (
                &schemas["Line"]["required"],
                &schemas["Line"]["properties"]["count"]["default"]
            ),
            (&json!(["article"]), &json!(1))
        );
        assert_eq!(
            schemas["Payment"]["oneOf"][1]["properties"]["days"]["maximum"],
            60
        );
    }

    #[tokio::test]
    async fn a_query_is_answered_in_the_same_way() {
        let (_, body) = request("GET /orders?article=tea&pageSize=&article=milk", "").await;
        assert_eq!(
            body["search"],
            json!({"page": 1, "pageSize": null, "article": ["tea", "milk"]})
        );
        let (head, body) = request("GET /orders?page=0&pageSize=many&sort=up", "").await;
        assert!(head.starts_with("HTTP/1.1 422"), "{head}");
        assert_eq!(
            places(&body),
            ["/page range", "/pageSize type", "/sort unknown"]
        );
    }
}
