//! Holds what the README and the manual say of other crates to what those crates do. They are black
//! boxes here.
//!
//! These tests download and build them, so they are `#[ignore]`d, and `.ci/run` includes them.

mod claims;
mod hints;
mod moving;
