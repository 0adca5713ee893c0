//! The traits and markers in the signatures of the standard checks. They say which types a check
//! takes.
//!
//! You need them only to write generic code. They are not for you to implement: their methods are
//! hidden, and may change in any release.
//!
//! A string or a collection may be behind a pointer, such as a `Box` or an `Rc`. The parameter `M`
//! of a trait is a marker that says so. rustc infers it, and generic code passes it on:
//!
//! ```
//! use surebuild::bounds::Text;
//! use surebuild::{Check, check::email};
//!
//! fn is_address<T: Text<M>, M>(value: &T) -> bool {
//!     email().check(value).is_ok()
//! }
//!
//! assert!(is_address(&"ada@example.com") && !is_address(&Box::new("ada")));
//! ```

pub use crate::check::choice::{Choices, Equals};
pub use crate::check::number::BoundsOf;
pub use crate::check::shape::{AsCollection, AsText, Behind, Collection, Direct, Emptiness, Text};
#[cfg(feature = "alloc")]
pub use crate::check::unique::Distinct;
pub use crate::text::IntoText;
