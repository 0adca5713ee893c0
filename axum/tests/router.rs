//! Each extractor, through a real router.

use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::http::Request;
use axum::routing::{any, get, post};
use serde::Serialize;
use serde_json::{Value, json};
use surebuild::Builder;
use surebuild::check::range;
use surebuild_axum::{Form, Json, Path, Query, Rejection};
use tower::ServiceExt;

const JSON: Option<&str> = Some("application/json");
const FORM: Option<&str> = Some("application/x-www-form-urlencoded");

#[derive(Builder, Serialize)]
#[builder(skip, deserialize)]
#[serde(deny_unknown_fields)]
struct Pair {
    #[invariant(range(1..))]
    a: u8,
    #[invariant(|b| b != "STAFF-50")]
    b: String,
}

#[derive(Builder, Serialize)]
#[builder(skip, deserialize)]
struct Id(#[invariant(range(1..))] u8);

#[derive(Builder)]
#[builder(skip, deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "only its mistakes are looked at")]
struct Tree {
    #[builder(nested, default)]
    all: Vec<Tree>,
    /// Without `nested`, its failed check is serde's error, with the source in its text.
    pair: Option<Pair>,
}

fn app() -> Router {
    let id = async |id: Option<Path<Id>>| Json(id.map(|Path(id)| id));
    Router::new()
        .route("/json", post(async |pair: Json<Pair>| pair))
        .route(
            "/maybe",
            post(async |pair: Option<Json<Pair>>| Json(pair.map(|pair| pair.a))),
        )
        .route(
            "/own",
            post(async |pair: Result<Json<Pair>, Rejection>| {
                let rejection = pair.err().unwrap();
                Json((
                    rejection.status().as_u16(),
                    rejection.error().map(ToString::to_string),
                ))
            }),
        )
        .route("/query", get(async |Query(pair): Query<Pair>| Json(pair)))
        .route("/form", any(async |Form(pair): Form<Pair>| Json(pair)))
        .route(
            "/path/{a}/{b}",
            get(async |Path(pair): Path<Pair>| Json(pair)),
        )
        .route("/id", get(id))
        .route("/id/{id}", get(id))
        .layer(DefaultBodyLimit::max(1000))
        .route("/tree", post(async |_: Json<Tree>| ()))
}

struct Reply {
    status: u16,
    text: String,
    body: Value,
}

impl Reply {
    /// The pointer and the code of each mistake.
    #[track_caller]
    fn mistakes(&self) -> String {
        assert_eq!(self.status, 422, "{}", self.text);
        let mut places = Vec::new();
        for error in self.body["errors"].as_array().unwrap() {
            let [pointer, code] = ["pointer", "code"].map(|key| error[key].as_str().unwrap());
            places.push(format!("{pointer} {code}"));
        }
        places.join(", ")
    }
}

/// Each refusal must be a problem of RFC 9457, and must not show the source of a check.
async fn send(method: &str, uri: &str, content_type: Option<&str>, body: &str) -> Reply {
    let mut request = Request::builder().method(method).uri(uri);
    if let Some(content_type) = content_type {
        request = request.header("content-type", content_type);
    }
    let reply = app().oneshot(request.body(body.to_owned()).unwrap()).await;
    let (head, body) = reply.unwrap().into_parts();
    let bytes = axum::body::to_bytes(body, usize::MAX).await.unwrap();
    let text = String::from_utf8(bytes.into()).unwrap();
    let body: Value = serde_json::from_str(&text).unwrap();
    let status = head.status.as_u16();
    if status != 200 {
        assert_eq!(head.headers["content-type"], "application/problem+json");
        assert!(
            body["status"] == status && body["title"].is_string(),
            "{text}"
        );
        assert_eq!(body["detail"].is_string(), status != 422, "{text}");
    }
    assert!(!text.contains("STAFF"), "{text}");
    Reply { status, text, body }
}

async fn ask(uri: &str) -> Reply {
    send("GET", uri, None, "").await
}

#[tokio::test]
async fn valid_input() {
    for reply in [
        send("POST", "/json", JSON, r#"{"a": 1, "b": "é x"}"#).await,
        send(
            "POST",
            "/json",
            Some("application/ld+json; charset=utf-8"),
            r#"[1, "é x"]"#,
        )
        .await,
        send("POST", "/form", FORM, "a=1&b=%C3%A9+x").await,
        ask("/form?a=1&b=%C3%A9+x").await,
        ask("/query?a=1&b=%C3%A9+x").await,
        ask("/path/1/%C3%A9%20x").await,
    ] {
        assert_eq!(reply.body, json!({"a": 1, "b": "é x"}));
    }
}

#[tokio::test]
async fn several_mistakes() {
    for reply in [
        send("POST", "/json", JSON, r#"{"a": "x", "b": "STAFF-50"}"#).await,
        send("POST", "/form", FORM, "a=x&b=STAFF-50").await,
        ask("/query?a=x&b=STAFF-50").await,
        ask("/path/x/STAFF-50").await,
    ] {
        assert_eq!(reply.mistakes(), "/a type, /b invariant");
    }
}

#[tokio::test]
async fn malformed_trailing_or_empty_text() {
    let after_a_check = r#"{"pair": {"a": 1, "b": "STAFF-50"}, "#;
    for body in [
        "",
        "{",
        "{} {}",
        "{} x",
        after_a_check,
        r#"{"pair": {"a": 1e999}}"#,
    ] {
        assert_eq!(
            send("POST", "/tree", JSON, body).await.status,
            400,
            "{body}"
        );
    }
    assert_eq!(ask("/path/1/%FF").await.status, 400);
    for reply in [send("POST", "/form", FORM, "").await, ask("/query").await] {
        assert_eq!(reply.mistakes(), "/a required, /b required");
    }
    assert_eq!(ask("/query?a=1%&b=%FF&&").await.mistakes(), "/a type");
}

#[tokio::test]
async fn the_content_type_and_the_limit_are_those_of_axum() {
    for (uri, own, other) in [("/json", JSON, FORM), ("/form", FORM, JSON)] {
        for wrong in [None, other, Some("text/json")] {
            assert_eq!(send("POST", uri, wrong, "{}").await.status, 415);
        }
        assert_eq!(send("POST", uri, own, &" ".repeat(1001)).await.status, 413);
    }
}

#[tokio::test]
async fn an_option_or_a_result_of_an_extractor() {
    assert_eq!(send("POST", "/maybe", None, "").await.text, "null");
    assert_eq!(send("POST", "/maybe", JSON, r#"[2, ""]"#).await.text, "2");
    assert_eq!(send("POST", "/maybe", JSON, r#"[0, ""]"#).await.status, 422);
    assert_eq!(send("POST", "/maybe", FORM, "").await.status, 415);
    assert_eq!(ask("/id").await.text, "null");
    assert_eq!(ask("/id/2").await.text, "2");
    assert_eq!(ask("/id/0").await.mistakes(), " range");
    let own = send("POST", "/own", JSON, r#"[1, "STAFF-50"]"#).await;
    assert_eq!(own.body, json!([422, "invalid Pair: b: is not valid"]));
    assert_eq!(
        send("POST", "/own", JSON, "{").await.body,
        json!([400, null])
    );
}

#[tokio::test]
async fn deep_and_wide_input_gets_a_small_reply() {
    let wide = format!(r#"{{"{}": 1}},"#, "k".repeat(400)).repeat(4000) + "1";
    let deep = |levels: usize| r#"{"all": ["#.repeat(levels) + &wide + &"]}".repeat(levels);
    for (levels, status) in [(1, 422), (60, 422), (5000, 400)] {
        let reply = send("POST", "/tree", JSON, &deep(levels)).await;
        assert_eq!(reply.status, status);
        assert!(reply.text.len() < 200_000, "{}", reply.text.len());
    }
}

#[tokio::test]
async fn a_key_stays_text() {
    let key = "\"</script>\n\u{0}";
    let body = json!({"a": 1, "b": "", key: 1}).to_string();
    let reply = send("POST", "/json", JSON, &body).await;
    assert_eq!(reply.mistakes(), "/\"<~1script>\n\u{0} unknown");
    assert!(!reply.text.contains(char::is_control));
}
