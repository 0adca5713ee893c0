//! A value or none for each member, to the item or its violations.

mod calls;
mod fallback;
mod locals;
mod normalize;
mod report;
mod steps;

pub(super) use self::fallback::{collection_start, evaluate};
pub(super) use self::locals::Storage;
pub(super) use self::normalize::normalized;
pub(super) use self::report::FailureReturn;
pub(super) use self::steps::assemble;
