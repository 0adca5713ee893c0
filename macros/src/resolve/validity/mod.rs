//! Every refusal of options: those that exclude each other, and those that make no sense where they stand.

pub(super) mod clashes;
pub(super) mod conflicts;
pub(super) mod item;
pub(super) mod keys;
