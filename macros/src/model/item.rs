//! What one derive, or one `#[builder]` on a function, asks for.

use super::builder::Builder;
use super::ways_in::WaysIn;

pub(crate) enum Item {
    Struct(Box<Builder>, Box<WaysIn>),
    Enum(Vec<Variant>),
    Function(Box<Builder>),
}

pub(crate) struct Variant {
    pub(crate) builder: Option<Builder>,
}
