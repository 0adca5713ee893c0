//! Structs, enums, functions and `impl` blocks, each to a [`SourceItem`].
//!
//! Their differences in syntax end here.

mod attrs;
mod block;
mod cfg;
mod data;
mod doc_links;
mod elision;
mod function;
mod member;
mod misplaced;
mod on;
mod source;

pub(crate) use self::block::lower_block;
pub(crate) use self::cfg::{settle_block, settle_function};
pub(crate) use self::data::lower_data;
pub(crate) use self::elision::name_elided;
pub(crate) use self::function::lower_function;
pub(crate) use self::misplaced::{
    Misplaced, misplaced_builder, misplaced_builders, misplaced_method,
};
pub(crate) use self::on::{applies_to, matches_option};
pub(crate) use self::source::{Kind, Source, SourceEnum, SourceItem, SourceMember, SourceVariant};
