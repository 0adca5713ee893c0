//! Builders and validation in one derive. The compiler proves that every required field is set,
//! exactly once. The checks that only run time can make run in `build()` and while serde reads, so
//! there is no `validate()` to forget.
//!
//! # A builder
//!
//! Derive [`Builder`], set the fields in any order, and call `build()`. An `Option`, or a field
//! with a `default`, may be left out. If you leave out any other field, or set one twice, the
//! program does not compile.
//!
//! ```
//! #[derive(surebuild::Builder)]
//! struct Booking {
//!     #[builder(into)]
//!     mail: String,
//!     #[builder(default = 2)]
//!     guests: u8,
//!     note: Option<String>,
//! }
//!
//! let booking = Booking::builder().mail("ada@example.com").build();
//! assert_eq!((booking.guests, booking.note), (2, None));
//! ```
//!
//! The variants of an enum get builders too. So do functions and methods, with [`macro@builder`]
//! and [`macro@builders`]. The manual says *member* for a field or an argument.
//!
//! # Checks
//!
//! `#[invariant(..)]` takes a [standard check](check), a closure or a function. `build()` then
//! returns a `Result`. Its [`BuildError`] has a [`Violation`] for each field that is wrong, with a
//! path, a code and a message.
//!
//! ```
//! use surebuild::check::{email, range};
//!
//! #[derive(surebuild::Builder, Debug)]
//! struct Booking {
//!     #[builder(into)]
//!     #[invariant(email())]
//!     mail: String,
//!     #[invariant(range(1..=8))]
//!     guests: u8,
//! }
//!
//! let error = Booking::builder().mail("ada").guests(0).build().unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     "invalid Booking: mail: must be an e-mail address; guests: must be from 1 to 8",
//! );
//! ```
//!
//! # A request
//!
//! With the feature `serde`, write `#[builder(deserialize)]` in place of `derive(Deserialize)`.
//! Input then goes through the same defaults and checks. `read!` gives you all its mistakes at
//! once: failed checks, missing fields and wrong types. Mark a field `nested` if its type has
//! checks of its own.
//!
//! ```
//! # #[cfg(all(feature = "serde", feature = "alloc"))] {
//! use surebuild::{Builder, check::range, read};
//!
//! #[derive(Builder, Debug)]
//! #[builder(deserialize)]
//! struct Booking {
//!     mail: String,
//!     #[builder(nested)]
//!     rooms: Vec<Room>,
//! }
//!
//! #[derive(Builder, Debug)]
//! #[builder(deserialize)]
//! struct Room {
//!     #[invariant(range(1..=4))]
//!     guests: u8,
//! }
//!
//! let body = r#"{"rooms": [{"guests": "two"}, {"guests": 9}]}"#;
//! // The outer `Result` fails only if the text is not JSON.
//! let booking: Result<Booking, _> = read!(serde_json::from_str(body)).unwrap();
//!
//! let error = booking.unwrap_err();
//! let paths: Vec<_> = error.violations().map(|found| found.path().to_string()).collect();
//! assert_eq!(paths, ["mail", "rooms[0].guests", "rooms[1].guests"]);
//! # }
//! ```
//!
//! | to read | use |
//! |---|---|
//! | a body or a file | `read!(..)` |
//! | a form or a query | `CheckedForm<T>` |
//! | the environment | `CheckedEnv<T>` |
//! | input that comes only once | `FullyChecked<T>` |
//!
//! For **axum**, the crate `surebuild-axum` has the extractors `Json`, `Query`, `Form` and `Path`,
//! which answer a wrong request with a list of its mistakes. For **OpenAPI** and JSON Schema, the
//! module `schema` writes your checks into the document that utoipa or schemars made. For
//! **configuration**, a draft holds a partial value, so that you can merge files and the
//! environment and check the result.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `std` (default) | `alloc`, and conversion into an `io::Error` |
//! | `alloc` | every violation instead of the first, with whole paths |
//! | `serde` | `deserialize`, `read!` and the wrappers above |
//! | `schema` | JSON Schema and OpenAPI |
//! | `regex` | the checks `pattern!` and `matches` |
//! | `url` | the checks `url` and `http_url` |
//!
//! Without any feature surebuild needs no heap. It has no `unsafe`.
//!
//! # The manual
//!
//! 1. [Guide](manual::guide): one type, from a plain builder to checked input.
//! 2. [Checks](manual::checks): what can be checked, and how to read an error.
//! 3. [Requests](manual::requests): bodies, forms, nested values, axum and OpenAPI.
//! 4. [Configuration](manual::configuration): drafts, and settings in layers.
//! 5. [Functions](manual::functions): named arguments for functions and methods.
//! 6. [Reference](manual::reference): every option.
//! 7. [Recipes and errors](manual::recipes): single problems, and what a compile error means.
//! 8. [Guarantees and limits](manual::guarantees): the promises, and the corner cases.
//! 9. [Migrating](manual::migrating): from bon, typed-builder, derive_builder, garde or validator.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// docs.rs then shows which feature each item needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod bounds;
pub mod check;
#[cfg(feature = "serde")]
mod checked;
pub mod collections;
mod error;
#[cfg(all(feature = "serde", feature = "alloc"))]
mod form;
#[cfg(all(feature = "serde", feature = "alloc"))]
mod fully_checked;
#[cfg(doc)]
pub mod manual;
#[cfg(feature = "alloc")]
pub mod normalize;
pub mod path;
#[cfg(all(feature = "serde", feature = "alloc"))]
mod read;
#[cfg(feature = "schema")]
pub mod schema;
#[cfg(feature = "serde")]
mod serialize;
pub mod state;
mod text;
mod validate;
mod violation;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

#[doc(inline)]
pub use check::custom::Check;
#[cfg(feature = "serde")]
pub use checked::{Checked, DeserializeChecked};
pub use error::BuildError;
#[cfg(all(feature = "serde", feature = "alloc"))]
pub use form::{CheckedEnv, CheckedForm};
#[cfg(all(feature = "serde", feature = "alloc"))]
pub use fully_checked::FullyChecked;
pub use validate::Validate;
pub use violation::Violation;

pub use surebuild_macros::{Builder, builder, builders};

#[cfg(all(doctest, feature = "serde", feature = "alloc"))]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
mod architecture {}
