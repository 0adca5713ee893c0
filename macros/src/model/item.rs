//! What one derive, or one `#[builder]` on a function, asks for.

use super::builder::Builder;
use super::ways_in::{EnumWaysIn, WaysIn};

pub(crate) enum Item {
    Struct(Box<Builder>, Box<WaysIn>),
    /// Without other ways in, it has only the variants that get a builder.
    Enum(Vec<Variant>, Option<Box<EnumWaysIn>>),
    Function(Box<Builder>),
}

pub(crate) struct Variant {
    pub(crate) builder: Builder,
    /// If not, `builder` only describes its members and checks.
    pub(crate) has_builder: bool,
}
