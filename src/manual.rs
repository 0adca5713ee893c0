//! The manual. Start with the [`guide`].

#[doc = include_str!("../docs/guide.md")]
pub mod guide {}

#[doc = include_str!("../docs/reference.md")]
pub mod reference {}

#[doc = include_str!("../docs/invariants.md")]
pub mod invariants {}

#[doc = include_str!("../docs/functions.md")]
pub mod functions {}

#[doc = include_str!("../docs/ways-in.md")]
pub mod ways_in {}

#[doc = include_str!("../docs/nested.md")]
pub mod nested {}

#[doc = include_str!("../docs/serde.md")]
pub mod serde {}

#[doc = include_str!("../docs/state.md")]
pub mod state {}

#[doc = include_str!("../docs/errors.md")]
pub mod errors {}

#[doc = include_str!("../docs/migrating.md")]
pub mod migrating {}
