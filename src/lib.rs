//! Builders for structs, enums and functions. The compiler proves that every required member is set, exactly
//! once, and `build()` checks the invariants that only run time can know.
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
//! | page | |
//! |---|---|
//! | [Guide](manual::guide) | one type, from a first builder to checked JSON |
//! | [Reference](manual::reference) | every option, the Cargo features and the names |
//! | [Invariants](manual::invariants) | checks, `normalize`, violations, return types and rules |
//! | [Functions and methods](manual::functions) | named, optional and checked arguments |
//! | [Keeping a value valid](manual::editing) | what is not guarded, `validate` and `into_builder` |
//! | [Drafts](manual::drafts) | values that arrive at run time |
//! | [Nested values](manual::nested) | one error for a whole tree |
//! | [Reading input with serde](manual::serde) | `deserialize`, `Checked`, enums and layers |
//! | [Schemas](manual::schemas) | the checks in a JSON Schema or an OpenAPI document |
//! | [What is guaranteed](manual::guarantees) | on every way in, with the exceptions |
//! | [The builder's state](manual::state) | passing builders around and extending them |
//! | [Questions](manual::questions) | messages, loops, and a forgotten `build()` |
//! | [Errors and limits](manual::errors) | what the compiler says, and what to do |
//! | [Moving from another crate](manual::migrating) | from other builder and validation crates |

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
mod fully_checked;
#[cfg(doc)]
pub mod manual;
#[cfg(feature = "alloc")]
pub mod normalize;
pub mod path;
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
pub use checked::Checked;
pub use error::BuildError;
#[cfg(all(feature = "serde", feature = "alloc"))]
pub use fully_checked::{CheckedForm, FullyChecked};
pub use validate::Validate;
pub use violation::Violation;

pub use surebuild_macros::{Builder, builder, builders};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
mod architecture {}
