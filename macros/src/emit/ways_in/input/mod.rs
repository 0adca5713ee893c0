//! What reads serde's input, for `deserialize` and for a draft. The visitor is in the facade.
//!
//! In this code `__sb_de` is the facade's module for that.

pub(super) mod fallbacks;
pub(super) mod fields;
pub(super) mod impls;
pub(super) mod variants;
