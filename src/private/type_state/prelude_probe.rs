//! Keeps `#[diagnostic::..]` from being an error under `#![no_implicit_prelude]`, which hides that
//! tool module.
//!
//! A macro cannot see whether the attribute is in force, but name resolution can. Each state module
//! has:
//!
//! ```text
//! mod probe { pub use prelude_probe::*; pub use Option as Tools; }
//! use probe::Tools::*;
//! ```
//!
//! With a prelude, `Tools` is the enum `Option`, and the last line brings in nothing that matters.
//! Without one, only the function below is renamed, `Tools` stays the module below, and its
//! `diagnostic` takes the attributes. The errors about missing members then fall back on the
//! message of `Holds`.

#![expect(non_snake_case, reason = "both names have to match a type's")]

pub fn Option() {}

pub mod Tools {
    pub mod diagnostic {
        pub use surebuild_macros::{inert as do_not_recommend, inert as on_unimplemented};
    }
}
