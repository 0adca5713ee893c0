//! What one derive, or one `#[builder]` on a function, asks for.

use syn::Attribute;

use super::builder::{Builder, ErrorType};
use super::ways_in::WaysIn;

pub(crate) enum Item {
    Struct(Box<Builder>, Box<WaysIn>),
    Enum(Box<Enum>),
    Function(Box<Builder>),
}

pub(crate) struct Enum {
    /// Without other ways in, these are only the variants that get a builder.
    pub(crate) variants: Vec<Builder>,
    pub(crate) ways_in: WaysIn,
    /// The error of those ways in, which may differ from that of a variant's builder.
    pub(crate) error: ErrorType,
    /// The `allow`s of the enum and all its variants.
    pub(crate) inherited: Vec<Attribute>,
}
