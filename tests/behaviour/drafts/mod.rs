//! Drafts, and configuration in layers.

mod draft_only;
#[cfg(feature = "serde")]
mod layers;
mod setting_and_finishing;
