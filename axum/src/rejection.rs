//! The reply to a request that an extractor has refused.

use std::error::Error;
use std::fmt::{self, Display, Formatter};

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use surebuild::BuildError;

/// Why a request was refused. As a response it is a problem of RFC 9457.
///
/// A handler can return it for a second stage of checks, which then answers in the same form:
///
/// ```
/// use surebuild::{BuildError, Violation};
/// use surebuild_axum::Rejection;
///
/// fn reserve(is_taken: bool) -> Result<(), Rejection> {
///     let taken = is_taken.then(|| Violation::new("taken", "is taken").under("login"));
///     BuildError::check("User", taken)?;
///     Ok(())
/// }
///
/// assert_eq!(reserve(true).unwrap_err().status(), 422);
/// ```
#[derive(Clone, Debug)]
pub struct Rejection(Reason);

#[derive(Clone, Debug)]
enum Reason {
    Invalid(BuildError),
    Unreadable { status: StatusCode, detail: String },
}

impl Rejection {
    pub(crate) fn unreadable(status: StatusCode, detail: String) -> Self {
        Self(Reason::Unreadable { status, detail })
    }

    /// The status of the reply: 422 for violations, 400 for malformed text, and otherwise axum's.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        match self.0 {
            Reason::Invalid(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Reason::Unreadable { status, .. } => status,
        }
    }

    /// The violations, [redacted](BuildError::redacted) already. `None` if the request could not be
    /// read at all.
    #[must_use]
    pub fn error(&self) -> Option<&BuildError> {
        match &self.0 {
            Reason::Invalid(error) => Some(error),
            Reason::Unreadable { .. } => None,
        }
    }
}

impl From<BuildError> for Rejection {
    fn from(error: BuildError) -> Self {
        Self(Reason::Invalid(error.redacted()))
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Reason::Invalid(error) => error.fmt(f),
            Reason::Unreadable { detail, .. } => detail.fmt(f),
        }
    }
}

impl Error for Rejection {}

#[derive(Serialize)]
struct Problem<'a> {
    r#type: &'static str,
    title: &'static str,
    status: u16,
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    errors: Option<&'a BuildError>,
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        let status = self.status();
        let problem = Problem {
            r#type: "about:blank",
            title: status.canonical_reason().unwrap_or("Error"),
            status: status.as_u16(),
            detail: match &self.0 {
                Reason::Invalid(_) => None,
                Reason::Unreadable { detail, .. } => Some(detail),
            },
            errors: self.error(),
        };
        let content_type = [(header::CONTENT_TYPE, "application/problem+json")];
        (status, content_type, axum::Json(problem)).into_response()
    }
}

/// Turns one of axum's rejections into ours. They share their methods, but no trait.
macro_rules! from_axum {
    () => {
        |refused| $crate::Rejection::unreadable(refused.status(), refused.body_text())
    };
}

pub(crate) use from_axum;
