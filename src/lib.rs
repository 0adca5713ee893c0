#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod error;
pub mod state;
mod validate;
mod violation;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;

pub use error::BuildError;
pub use validate::Validate;
pub use violation::Violation;

pub use surebuild_macros::{Builder, builder, builders};
