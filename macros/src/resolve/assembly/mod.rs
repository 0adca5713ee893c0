//! The steps from the members to the value, for each way in.

pub(super) mod arrival;
mod descents;
mod sites;
pub(super) mod steps;
