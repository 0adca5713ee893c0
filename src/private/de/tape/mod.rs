//! The buffer behind `FullyChecked`. It knows serde's data model, and nothing of records.
//!
//! The input is recorded once, on a [`Tape`], and the type then reads it from a [`Reader`]. The
//! reader's error holds violations. As the input has been parsed to its end, a visitor can note
//! such an error and go on. Catching a format's own error would leave its parser in the middle of a
//! value.
//!
//! For `flatten`, tags and untagged enums, serde's derive would copy the input into a buffer of its
//! own, at each level. Our types make a [`request`] instead, and read a view that points into the
//! one tape.

#[cfg(not(feature = "std"))]
mod as_text;
mod error;
mod expected;
mod form;
mod identity;
mod list;
mod map;
mod reader;
mod recorder;
pub(super) mod request;
mod token;
mod variant;
mod view;

pub(crate) use self::error::{
    Duplicate, Payload, error_from, extract_violations, under_name_if_buffered,
};
pub(crate) use self::identity::*;
pub(crate) use self::reader::{Reader, Texts};
pub(crate) use self::recorder::Tape;
pub(crate) use self::token::could_be_named;
