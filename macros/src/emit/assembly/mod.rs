//! A value or none for each member, to the item or its violations.

mod fallback;
mod locals;
mod normalize;
mod report;
mod steps;
mod trials;

pub(super) use self::fallback::{collection_start, evaluate, fill_from};
pub(super) use self::locals::Storage;
pub(super) use self::normalize::normalized;
pub(super) use self::report::Refusal;
pub(super) use self::steps::assemble;
