//! An item with its differences from other kinds removed, but its options still as they were written.

use proc_macro2::{Ident, Span};
use syn::{Attribute, Generics, Type, Visibility};

use crate::model::Target;
use crate::options::{CheckOptions, Given, ItemOptions, MemberOptions};
use crate::syntax::SelfType;

pub(crate) struct Source {
    pub(crate) target: Target,
    pub(crate) naming: Naming,
    pub(crate) vis: Visibility,
    pub(crate) self_type: SelfType,
    pub(crate) generics: Generics,
    pub(crate) state_param: Ident,
    pub(crate) options: ItemOptions,
    /// Whether some of the options were refused. Then one that seems to be missing may be among them.
    pub(crate) damaged: bool,
    /// The invariants of a variant's enum.
    pub(crate) enum_checks: Vec<Given<CheckOptions>>,
    pub(crate) members: Vec<SourceMember>,
    pub(crate) inherited: Vec<Attribute>,
    pub(crate) start_docs: Option<Vec<Attribute>>,
    pub(crate) start_attrs: Vec<Attribute>,
    pub(crate) finish_attrs: Vec<Attribute>,
    pub(crate) serde: Vec<Attribute>,
}

/// The names that apply unless an option gives others.
pub(crate) struct Naming {
    pub(crate) title: String,
    pub(crate) span: Span,
    /// What `Builder` and `Draft` are appended to.
    pub(crate) stem: String,
    pub(crate) start: Ident,
    pub(crate) finish: &'static str,
}

pub(crate) struct SourceMember {
    /// `None` for a tuple field or a pattern.
    pub(crate) ident: Option<Ident>,
    pub(crate) span: Span,
    /// The type before lowering, if that changed it.
    pub(crate) written: Option<Type>,
    pub(crate) ty: Type,
    pub(crate) options: MemberOptions,
    pub(crate) damaged: bool,
    /// Whether an `on(..)` keeps its default out of the docs.
    pub(crate) hides_default: bool,
    pub(crate) docs: Vec<Attribute>,
    pub(crate) deprecated: Option<Attribute>,
    pub(crate) serde: Vec<Attribute>,
}

impl SourceMember {
    /// What expressions and rules call it.
    pub(crate) fn declared(&self) -> Option<&Ident> {
        self.ident.as_ref().or(self.options.name.as_deref())
    }
}
