//! Reads a map of which some fields are flattened.
//!
//! Generated code derives `Deserialize` for a struct of only those fields, each a [`Flat`]. It gets
//! the entries that are left when the other fields have taken theirs. A tape keeps those entries
//! itself, and needs no such struct.

mod field;
mod leftovers;
mod presence;
mod recursion;
mod unclaimed;
mod watch;

pub use self::field::*;
pub use self::leftovers::read_open;
pub use self::presence::use_by_fields;
pub use self::unclaimed::Unclaimed;
