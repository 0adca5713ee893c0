//! Reads `nested` members, and keeps what a draft has to know of its input.

#[cfg(feature = "alloc")]
mod collections;
mod nested;
mod origin;

#[cfg(feature = "alloc")]
pub(crate) use self::collections::*;
pub use self::nested::*;
pub use self::origin::*;
