//! The extractors for which every value is a text. Each lets axum's own extract a `CheckedForm`.

use axum::extract::{self, FromRequest, FromRequestParts, OptionalFromRequestParts, Request};
use axum::http::Uri;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use surebuild::{CheckedForm, DeserializeChecked};

use crate::rejection::{Rejection, from_axum};

/// A valid `T` from the query string, read as a [`CheckedForm`] is. No query is an empty one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Query<T>(pub T);

/// A valid `T` from an HTML form, read as a [`CheckedForm`] is. It is a response too, for any `T`
/// that is `Serialize`.
///
/// Like [`axum::Form`], it reads the query of a `GET` request, and otherwise the body.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Form<T>(pub T);

/// A valid `T` from the parameters of the route, read as a [`CheckedForm`] is.
///
/// A struct takes them by name, a tuple struct in their order, and a newtype or an enum takes the
/// only one. An `Option<Path<T>>` of those last three is `None` on a route without parameters.
#[derive(Clone, Copy, Debug)]
pub struct Path<T>(pub T);

wraps_value!(Query, Form, Path);

impl<T: for<'de> DeserializeChecked<'de>> Query<T> {
    /// Reads the query of a URI that you have already.
    ///
    /// # Errors
    ///
    /// Fails if the query has mistakes.
    pub fn try_from_uri(uri: &Uri) -> Result<Self, Rejection> {
        let extract::Query(CheckedForm(outcome)) =
            extract::Query::try_from_uri(uri).map_err(from_axum!())?;
        Ok(Self(outcome?))
    }
}

impl<T: for<'de> DeserializeChecked<'de>, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        Self::try_from_uri(&parts.uri)
    }
}

impl<T: for<'de> DeserializeChecked<'de>, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        let form = <extract::Form<_> as FromRequest<S>>::from_request(request, state).await;
        let extract::Form(CheckedForm(outcome)) = form.map_err(from_axum!())?;
        Ok(Self(outcome?))
    }
}

impl<T: Serialize> IntoResponse for Form<T> {
    fn into_response(self) -> Response {
        extract::Form(self.0).into_response()
    }
}

impl<T: for<'de> DeserializeChecked<'de> + Send, S: Send + Sync> FromRequestParts<S> for Path<T> {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Rejection> {
        let path =
            <extract::Path<_> as FromRequestParts<S>>::from_request_parts(parts, state).await;
        let extract::Path(CheckedForm(outcome)) = path.map_err(from_axum!())?;
        Ok(Self(outcome?))
    }
}

impl<T, S> OptionalFromRequestParts<S> for Path<T>
where
    T: for<'de> DeserializeChecked<'de> + Send + 'static,
    S: Send + Sync,
{
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Option<Self>, Rejection> {
        let path =
            <extract::Path<_> as OptionalFromRequestParts<S>>::from_request_parts(parts, state)
                .await;
        match path.map_err(from_axum!())? {
            Some(extract::Path(CheckedForm(outcome))) => Ok(Some(Self(outcome?))),
            None => Ok(None),
        }
    }
}
