//! What generated code does, with a folder for each subject.

#![cfg(feature = "std")]

mod builders;
mod checks;
mod drafts;
#[cfg(feature = "serde")]
mod fully_checked;
#[cfg(feature = "serde")]
mod laws;
#[cfg(feature = "serde")]
mod reading;
mod support;
