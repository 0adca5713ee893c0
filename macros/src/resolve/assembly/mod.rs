//! The steps from the members to the value, for each way in.

mod child_checks;
pub(super) mod entry_point;
mod sites;
pub(super) mod steps;
