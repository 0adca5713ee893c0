//! What the builder, the assembly and the other ways in all print with.

pub(super) mod context;
pub(super) mod docs;
pub(super) mod fragment;
pub(super) mod values;
