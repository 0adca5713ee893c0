//! Reads a map of which some fields are flattened.
//!
//! Generated code derives `Deserialize` for a struct of only those fields, each a [`Flat`]. It gets the entries that
//! are left when the other fields have taken theirs.

mod field;
mod leftovers;
mod naming;
mod recursion;
mod unclaimed;
mod watch;

pub use self::field::*;
pub use self::leftovers::read_rest;
pub use self::naming::claim_of_fields;
pub use self::unclaimed::Unclaimed;
