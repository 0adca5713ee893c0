//! How an item is read from serde's input.

pub(super) mod bounds;
pub(super) mod fallbacks;
pub(super) mod format;
#[cfg(feature = "schema")]
pub(super) mod schema;
