//! The refusals of options: those that exclude each other, and those that make no sense where they
//! stand.
//!
//! A value that is wrong in itself, such as a closure without parameters, is reported where it is
//! resolved.

pub(super) mod checks;
pub(super) mod clashes;
pub(super) mod conflicts;
pub(super) mod draft;
pub(super) mod item;
pub(super) mod keys;
pub(super) mod member;
pub(super) mod no_effect;
pub(super) mod skip;
pub(super) mod variants;
