//! A builder without type state.

use std::rc::Rc;

use proc_macro2::Ident;
use syn::{Path, Type};

use super::assembly::Assembly;
use super::format::{Format, ImplHeader};
use super::member::{Setters, Wrapper};
use super::signature::Signature;

pub(crate) struct Draft {
    pub(crate) signature: Signature,
    /// Whether it takes the builder's place.
    pub(crate) is_only: bool,
    pub(crate) start: Signature,
    /// The function that finishes a copy.
    pub(crate) build: Signature,
    /// The function that consumes it.
    pub(crate) finish: Signature,
    pub(crate) derives: Vec<Path>,
    /// Traits whose own derive would show a hidden field, or get a generic child's bounds wrong.
    pub(crate) own_derives: Vec<OwnDerive>,
    /// Whether it derives `Clone`, and has no parameter for that to depend on.
    pub(crate) is_always_clone: bool,
    pub(crate) input: Option<DraftInput>,
    /// With `serde_names`, how the members stand in the input.
    pub(crate) names: Option<Rc<Format>>,
    pub(crate) from_value: bool,
    /// Whether a parent's draft can hold it.
    pub(crate) is_nestable: bool,
    pub(crate) assembly: Assembly,
    /// The members that are not skipped.
    pub(crate) members: Vec<DraftMember>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OwnDerive {
    Clone,
    Debug,
    PartialEq,
    Eq,
}

pub(crate) struct DraftInput {
    pub(crate) header: ImplHeader,
    pub(crate) format: Rc<Format>,
    /// The hidden field that remembers what the input meant by leaving a member out, or by `null`.
    pub(crate) origin: Ident,
}

pub(crate) struct DraftMember {
    pub(crate) index: usize,
    pub(crate) setters: Setters,
    pub(crate) child: Option<DraftChild>,
    /// Whether its child's draft counts as read from input once this one does.
    pub(crate) passes_input_on: bool,
    /// Whether it is flattened, and falls back on what it read from a layer that does not name it.
    pub(crate) has_flatten_fallback: bool,
    /// Whether `null` must be remembered, as its field cannot tell that from nothing.
    pub(crate) can_be_cleared: bool,
}

/// A `nested` member, of which the draft holds a draft.
pub(crate) struct DraftChild {
    /// The type whose draft that is.
    pub(crate) held: Type,
    /// What is around the type whose draft `x_mut` gives, outermost first.
    pub(crate) wrappers: Vec<Wrapper>,
    pub(crate) inner: Type,
    pub(crate) mutable: Signature,
    /// Whether an empty draft stands in if none is given.
    pub(crate) starts_empty: bool,
}
