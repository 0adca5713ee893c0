//! A body of JSON.

use axum::body::{Body, Bytes};
use axum::extract::{FromRequest, OptionalFromRequest, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use serde::de::IgnoredAny;
use surebuild::{DeserializeChecked, read};

use crate::rejection::{Rejection, from_axum};

/// A valid `T` from a body of JSON, read as [`read!`] does. It is a response too, for any `T` that
/// is `Serialize`.
///
/// It takes the same content types as [`axum::Json`], and has the same limit on the body. An
/// `Option<Json<T>>` is `None` if the request has no content type.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Json<T>(pub T);

wraps_value!(Json);

impl<T: for<'de> DeserializeChecked<'de>> Json<T> {
    /// Reads a body that you have already.
    ///
    /// # Errors
    ///
    /// Fails if the text is not JSON, or has mistakes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Rejection> {
        match read!(serde_json::from_slice(bytes)) {
            Ok(outcome) => Ok(Self(outcome?)),
            Err(_) => Err(malformed(bytes)),
        }
    }
}

/// The error of `read!` may quote a check, so this asks for one that is about the text alone.
fn malformed(bytes: &[u8]) -> Rejection {
    let detail = match serde_json::from_slice::<IgnoredAny>(bytes) {
        Err(error) => format!("The body is not JSON: {error}"),
        Ok(_) => "The body is nested too deeply, or has a value that cannot be read".to_owned(),
    };
    Rejection::unreadable(StatusCode::BAD_REQUEST, detail)
}

/// axum keeps its rule for content types to itself, so it is shown a request that has only that.
async fn accept(content_type: Option<HeaderValue>) -> Result<(), Rejection> {
    if content_type
        .as_ref()
        .is_some_and(|usual| usual == "application/json")
    {
        return Ok(());
    }
    let mut sample = Request::new(Body::from("null"));
    sample
        .headers_mut()
        .extend(content_type.map(|value| (CONTENT_TYPE, value)));
    let outcome = <axum::Json<()> as FromRequest<()>>::from_request(sample, &()).await;
    outcome.map(drop).map_err(from_axum!())
}

impl<T: for<'de> DeserializeChecked<'de>, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        let content_type = request.headers().get(CONTENT_TYPE).cloned();
        accept(content_type).await?;
        let bytes = Bytes::from_request(request, state).await;
        Self::from_bytes(&bytes.map_err(from_axum!())?)
    }
}

impl<T: for<'de> DeserializeChecked<'de>, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state)
            .await
            .map(Some)
    }
}

impl<T> From<T> for Json<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        axum::Json(self.0).into_response()
    }
}
