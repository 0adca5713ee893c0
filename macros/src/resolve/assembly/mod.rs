//! The steps from the members to the value, for each way in.

mod sites;
pub(super) mod steps;
