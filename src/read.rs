//! Reads input at the cost of `Deserialize`, and lists every mistake if it is refused.

/// Reads a body or a file. It gives the value, or every mistake in it, or the format's error if the
/// text is malformed.
///
/// The argument is a call that deserializes, such as `serde_json::from_str(text)`. The result is a
/// `Result<Result<T, BuildError>, E>`, where `E` is the format's error. It needs the features
/// `serde` and `alloc`.
///
/// ```
/// use surebuild::{Builder, check::range};
///
/// #[derive(Builder, Debug)]
/// #[builder(deserialize)]
/// struct Line {
///     article: String,
///     #[invariant(range(1..))]
///     count: u8,
/// }
///
/// let line: Line = surebuild::read!(toml::from_str("article = 'tea'\ncount = 2"))??;
/// assert_eq!(line.count, 2);
///
/// let line: Result<Line, _> = surebuild::read!(serde_json::from_str(r#"{"article": 7, "count": 0}"#))?;
/// assert_eq!(line.unwrap_err().to_string(), "invalid Line: article: must be a string; count: must be at least 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// It evaluates the argument for a [`Checked<T>`](crate::Checked). Only if the format refuses that,
/// it evaluates it again for a [`FullyChecked<T>`](crate::FullyChecked). If that finds violations
/// they are the answer, and otherwise the first error stands. So it accepts exactly what
/// `Deserialize` accepts, with the same value and at the same cost.
///
/// Its limits all concern input that is refused:
///
/// - The argument must give the same input twice. For input that can be had only once, read a
///   `FullyChecked`.
/// - Checks may run twice.
/// - The second reading is from a buffer, which can add a false mistake to a true one, as for a
///   YAML key with nothing under it. For CSV, XML and forms it says nothing of use: read a
///   `Checked` or a [`CheckedForm`](crate::CheckedForm).
/// - The format's error may quote a value or a check.
#[macro_export]
macro_rules! read {
    ($deserialize:expr $(,)?) => {{
        // With this `let`, the temporaries of the first evaluation are gone before the second.
        let first = $crate::__private::read::first($deserialize);
        match first {
            $crate::__private::Ok(outcome) => $crate::__private::Ok(outcome),
            $crate::__private::Err(refused) => {
                let second = refused.or_violations($deserialize);
                second
            }
        }
    }};
}
