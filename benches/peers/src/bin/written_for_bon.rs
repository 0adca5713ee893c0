//! Shows that the file which surebuild's tests include does the same with bon.

use bon::{Builder, bon, builder};

include!("../../written_for_bon.rs");

fn main() {
    check();
}
