//! Tests that write a crate or a program of their own, and compile it.
//!
//! Those that need clippy, git or a download are `#[ignore]`d, and `.ci/run` includes them.

mod expressions;
mod features;
mod harness;
mod hostile;
mod install;
mod laws;
mod lowest;
mod other_crates;
mod random;

use harness::{Crate, ROOT, dependency, scratch, seed};
