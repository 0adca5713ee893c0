//! What one derive, or one `#[builder]` on a function, asks for.

use super::builder::Builder;
use super::ways_in::{EnumWaysIn, WaysIn};

pub(crate) enum Item {
    Struct(Box<Builder>, Box<WaysIn>),
    /// Without other ways in, it has only the variants that get a builder.
    Enum(Vec<Builder>, Option<Box<EnumWaysIn>>),
    Function(Box<Builder>),
}
