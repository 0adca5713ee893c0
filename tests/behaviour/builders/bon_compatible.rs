//! A file written for bon, with only its import changed.

use surebuild::{Builder, builder, builders as bon};

include!("../../outside/other_crates/written_for_bon.rs");

#[test]
fn it_behaves_as_with_bon() {
    check();
}
