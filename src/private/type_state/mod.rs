//! What a builder's state is made of, and how the compiler decides that it is complete.

mod flags;
mod logic;
pub mod prelude_probe;

pub use self::flags::*;
pub use self::logic::*;
