//! How an item is read from serde's input.

pub(super) mod bounds;
pub(super) mod fallbacks;
pub(super) mod format;
pub(super) mod schema;
