//! A value or none for each member, to the item or its violations.

pub(super) mod checks;
pub(super) mod fallback;
pub(super) mod steps;
