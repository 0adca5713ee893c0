//! Builders and validation, in one derive. The compiler proves that every required member is set,
//! exactly once. The checks that only run time can make run in `build()`, and while serde reads.
//!
//! ```
//! #[derive(surebuild::Builder, Debug)]
//! struct Server {
//!     #[builder(into)]
//!     host: String,
//!     #[builder(default = 8080)]
//!     #[invariant(surebuild::check::range(1024..))]
//!     port: u16,
//! }
//!
//! assert_eq!(Server::builder().host("localhost").build().unwrap().port, 8080);
//! let error = Server::builder().port(80).host("localhost").build().unwrap_err();
//! assert_eq!(error.to_string(), "invalid Server: port: must be at least 1024");
//! ```
//!
//! | to | read |
//! |---|---|
//! | build a value | [Guide](manual::guide), [Functions and methods](manual::functions) |
//! | take a request | [Guide](manual::guide), then [Reading input with serde](manual::serde), [Nested values](manual::nested) and [Schemas](manual::schemas) |
//! | load configuration | [Drafts](manual::drafts) |
//! | move in | from [a builder crate](manual::migrating), or from [garde or validator](manual::validators) |
//! | solve one problem | [Recipes](manual::recipes), [Errors and limits](manual::errors) |
//! | look something up | [Reference](manual::reference), [Invariants](manual::invariants), [What is guaranteed](manual::guarantees) |
//! | go further | [Keeping a value valid](manual::editing), [The builder's state](manual::state) |

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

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
