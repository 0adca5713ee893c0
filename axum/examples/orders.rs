//! A shop that answers a wrong request with every mistake in it, and describes itself in OpenAPI.
//!
//! ```text
//! cargo run -p surebuild-axum --example orders
//! curl localhost:3000/orders --json '{"lines": [{"count": 0}], "payment": {"type": "invoice", "days": 365}}'
//! curl 'localhost:3000/orders?page=0&pageSize=many'
//! curl localhost:3000/orders/0
//! curl localhost:3000/customers --data 'login=ada&mail=ada@example.com'
//! curl localhost:3000/openapi.json
//! ```

#![allow(unused_qualifications, reason = "utoipa's code has them")]

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::State;
use axum::http::StatusCode;
use axum::routing::{get, post};
use serde::Serialize;
use serde_json::{Value, json};
use surebuild::check::{chars, email, len, not_blank, range};
use surebuild::normalize::{lowercase, trim};
use surebuild::schema::{NotFound, refine_component, refine_parameters};
use surebuild::{BuildError, Builder, Violation};
use surebuild_axum::{Form, Json, Path, Query, Rejection};
use tokio::net::TcpListener;
use utoipa::{IntoParams, OpenApi, ToSchema};

#[derive(Builder, Clone, Serialize, ToSchema)]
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

#[derive(Builder, Clone, Serialize, ToSchema)]
#[builder(skip, deserialize, schema)]
struct Line {
    #[invariant(not_blank())]
    article: String,
    #[builder(default = 1)]
    #[invariant(range(1..=999))]
    count: u32,
}

#[derive(Builder, Clone, Serialize, ToSchema)]
#[builder(skip, deserialize, schema)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Payment {
    Cash,
    Invoice {
        #[invariant(range(7..=60))]
        days: u8,
    },
}

#[derive(Builder, IntoParams)]
#[builder(skip, deserialize, schema)]
struct Search {
    #[invariant(email())]
    mail: Option<String>,
    // utoipa does not flatten parameters, so the operation lists `Paging` itself.
    #[param(ignore)]
    #[serde(flatten)]
    #[builder(nested)]
    paging: Paging,
}

#[derive(Builder, IntoParams, ToSchema)]
#[builder(skip, deserialize, schema)]
#[into_params(parameter_in = Query)]
#[serde(rename_all = "camelCase")]
struct Paging {
    #[builder(default = 1)]
    #[invariant(range(1..))]
    page: u16,
    #[builder(default = 20)]
    #[invariant(range(1..=100))]
    page_size: u8,
}

#[derive(Builder, IntoParams)]
#[builder(skip, deserialize, schema)]
struct OrderPath {
    #[invariant(range(1..))]
    number: usize,
}

#[derive(Builder, ToSchema)]
#[builder(skip, deserialize, schema)]
struct Customer {
    #[invariant(chars(3..=20))]
    login: String,
    #[invariant(email())]
    mail: String,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes what a `Rejection` sends")]
struct Problem {
    title: String,
    status: u16,
    errors: Vec<Mistake>,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes a serialized `Violation`")]
struct Mistake {
    path: String,
    pointer: String,
    code: String,
    message: String,
    params: BTreeMap<String, String>,
}

#[derive(Default)]
struct Shop {
    orders: Mutex<Vec<Order>>,
    logins: Mutex<BTreeSet<String>>,
}

#[utoipa::path(post, path = "/orders", responses(
    (status = 201, body = usize, description = "The number of the order"),
    (status = 422, body = Problem, content_type = "application/problem+json"),
))]
async fn place(
    State(shop): State<Arc<Shop>>,
    Json(order): Json<Order>,
) -> (StatusCode, Json<usize>) {
    let mut orders = shop.orders.lock().unwrap();
    orders.push(order);
    (StatusCode::CREATED, Json(orders.len()))
}

#[utoipa::path(get, path = "/orders", params(Search, Paging), responses(
    (status = 200, body = Vec<Order>),
    (status = 422, body = Problem, content_type = "application/problem+json"),
))]
async fn search(State(shop): State<Arc<Shop>>, Query(search): Query<Search>) -> Json<Vec<Order>> {
    let Search { mail, paging } = search;
    let size = usize::from(paging.page_size);
    let orders = shop.orders.lock().unwrap();
    let found = orders.iter().filter(|order| {
        mail.as_ref()
            .is_none_or(|mail| *mail == order.customer_mail)
    });
    Json(
        found
            .skip(usize::from(paging.page - 1) * size)
            .take(size)
            .cloned()
            .collect(),
    )
}

#[utoipa::path(get, path = "/orders/{number}", params(OrderPath), responses(
    (status = 200, body = Order),
    (status = 404),
    (status = 422, body = Problem, content_type = "application/problem+json"),
))]
async fn show(
    State(shop): State<Arc<Shop>>,
    Path(path): Path<OrderPath>,
) -> Result<Json<Order>, StatusCode> {
    let order = shop.orders.lock().unwrap().get(path.number - 1).cloned();
    order.map(Json).ok_or(StatusCode::NOT_FOUND)
}

#[utoipa::path(post, path = "/customers", responses(
    (status = 201),
    (status = 422, body = Problem, content_type = "application/problem+json"),
))]
async fn register(
    State(shop): State<Arc<Shop>>,
    Form(customer): Form<Customer>,
) -> Result<(StatusCode, String), Rejection> {
    // Only the store knows this, so it is a second stage of checks.
    let is_free = shop.logins.lock().unwrap().insert(customer.login);
    let taken = (!is_free).then(|| Violation::new("taken", "is taken").under("login"));
    BuildError::check("Customer", taken)?;
    Ok((StatusCode::CREATED, format!("Welcome, {}\n", customer.mail)))
}

#[derive(OpenApi)]
#[openapi(paths(place, search, show, register))]
struct Api;

fn document() -> Result<Value, NotFound> {
    let mut document = json!(Api::openapi());
    refine_component::<Order>(&mut document, "Order")?;
    refine_component::<Customer>(&mut document, "Customer")?;
    refine_parameters::<Search>(&mut document, "search")?;
    refine_parameters::<OrderPath>(&mut document, "show")?;
    Ok(document)
}

fn app() -> Result<Router, NotFound> {
    Ok(Router::new()
        .route("/orders", post(place).get(search))
        .route("/orders/{number}", get(show))
        .route("/customers", post(register))
        .route("/openapi.json", get(Json(document()?)))
        .with_state(Arc::default()))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let address = std::env::args().nth(1);
    let listener = TcpListener::bind(address.as_deref().unwrap_or("127.0.0.1:3000")).await?;
    let address = listener.local_addr()?;
    println!(r#"Try: curl {address}/orders --json '{{"lines": [{{"count": 0}}]}}'"#);
    Ok(axum::serve(listener, app()?).await?)
}

#[cfg(test)]
mod tests {
    use axum::http::Request;
    use tower::ServiceExt;

    use super::*;

    /// The status, and the body or else the pointer and the code of each mistake.
    async fn ask(app: &Router, uri: &str, body: &str) -> (u16, Value) {
        let request = match body.chars().next() {
            None => Request::get(uri),
            Some('{') => Request::post(uri).header("content-type", "application/json"),
            Some(_) => {
                Request::post(uri).header("content-type", "application/x-www-form-urlencoded")
            }
        };
        let reply = app
            .clone()
            .oneshot(request.body(body.to_owned()).unwrap())
            .await
            .unwrap();
        let status = reply.status().as_u16();
        let bytes = axum::body::to_bytes(reply.into_body(), usize::MAX).await;
        let body: Value = serde_json::from_slice(&bytes.unwrap()).unwrap_or_default();
        match body["errors"].as_array() {
            Some(errors) => (
                status,
                errors
                    .iter()
                    .map(|error| json!([error["pointer"], error["code"]]))
                    .collect(),
            ),
            None => (status, body),
        }
    }

    #[tokio::test]
    async fn an_order_is_taken_and_found() {
        let app = app().unwrap();
        let order = r#"{"customerMail": " A@b.c", "lines": [{"article": "tea"}], "payment": {"type": "cash"}}"#;
        assert_eq!(ask(&app, "/orders", order).await, (201, json!(1)));
        let stored = json!({"customerMail": "a@b.c", "lines": [{"article": "tea", "count": 1}], "payment": {"type": "cash"}});
        assert_eq!(
            ask(&app, "/orders?mail=a@b.c&pageSize=", "").await.1,
            json!([stored])
        );
        assert_eq!(ask(&app, "/orders?page=2", "").await.1, json!([]));
        assert_eq!(ask(&app, "/orders/1", "").await, (200, stored));
        assert_eq!(ask(&app, "/orders/2", "").await.0, 404);
    }

    #[tokio::test]
    async fn every_mistake_is_listed() {
        let app = app().unwrap();
        let order = r#"{"lines": [{"article": "", "count": "two"}], "payment": {"type": "invoice", "days": 99}, "paymnet": 1}"#;
        let mistakes = json!([
            ["/customerMail", "required"],
            ["/lines/0/article", "not_blank"],
            ["/lines/0/count", "type"],
            ["/payment/days", "range"],
            ["/paymnet", "unknown"]
        ]);
        assert_eq!(ask(&app, "/orders", order).await, (422, mistakes));
        let mistakes = json!([["/page", "range"], ["/pageSize", "type"]]);
        assert_eq!(
            ask(&app, "/orders?page=0&pageSize=many", "").await.1,
            mistakes
        );
        assert_eq!(
            ask(&app, "/orders/0", "").await.1,
            json!([["/number", "range"]])
        );
    }

    #[tokio::test]
    async fn a_login_can_be_taken() {
        let app = app().unwrap();
        assert_eq!(ask(&app, "/customers", "login=ada&mail=a@b").await.0, 201);
        assert_eq!(
            ask(&app, "/customers", "login=ada&mail=a@b").await,
            (422, json!([["/login", "taken"]]))
        );
    }

    #[tokio::test]
    async fn the_document_has_the_limits_and_the_reply() {
        let (_, document) = ask(&app().unwrap(), "/openapi.json", "").await;
        for (pointer, expected) in [
            ("/components/schemas/Line/required", json!(["article"])),
            (
                "/components/schemas/Payment/oneOf/1/properties/days/maximum",
                json!(60),
            ),
            (
                "/components/schemas/Customer/properties/login/minLength",
                json!(3),
            ),
            ("/paths/~1orders/get/parameters/0/in", json!("query")),
            ("/paths/~1orders/get/parameters/2/required", json!(false)),
            (
                "/paths/~1orders~1{number}/get/parameters/0/schema/minimum",
                json!(1),
            ),
            (
                "/paths/~1orders/post/responses/422/content/application~1problem+json/schema/$ref",
                json!("#/components/schemas/Problem"),
            ),
        ] {
            assert_eq!(
                document.pointer(pointer),
                Some(&expected),
                "{pointer}: {document}"
            );
        }
    }
}
