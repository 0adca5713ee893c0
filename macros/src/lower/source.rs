//! An item in one form for all kinds, with its options still as they were written.

use std::collections::BTreeSet;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, DeriveInput, Expr, Generics, Type, Visibility};

use crate::model::{Data, Function};
use crate::options::{ForeignItem, ForeignMember, ItemOptions, MemberOptions, Spelling};
use crate::syntax::SelfType;

pub(crate) enum SourceItem {
    /// A struct, a function or a method.
    Single(Box<Source>),
    Enum(Box<SourceEnum>),
}

pub(crate) struct SourceEnum {
    pub(crate) input: Rc<DeriveInput>,
    pub(crate) options: ItemOptions,
    pub(crate) spelling: Spelling<ForeignItem>,
    /// The key of each of those options.
    pub(crate) keys: Vec<Ident>,
    pub(crate) has_refused_options: bool,
    pub(crate) variants: Vec<SourceVariant>,
}

pub(crate) struct SourceVariant {
    /// With the variant's own options alone.
    pub(crate) source: Source,
    /// Whether one of our attributes is on it, or one without options on a field of it.
    pub(crate) is_marked: bool,
    pub(crate) own_keys: Vec<Ident>,
    pub(crate) member_keys: Vec<Ident>,
}

/// What one builder is made from.
pub(crate) struct Source {
    pub(crate) kind: Kind,
    /// The name of the struct, the variant or the function.
    pub(crate) name: Ident,
    /// Its attributes, less those of an enum or an `impl` block around it.
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) self_type: SelfType,
    pub(crate) generics: Generics,
    /// All that the user wrote, whose names a generated parameter must avoid.
    pub(crate) tokens: TokenStream,
    /// The words in those that look like one. An enum's variants share them.
    pub(crate) words: Rc<BTreeSet<String>>,
    pub(crate) options: ItemOptions,
    pub(crate) spelling: Spelling<ForeignItem>,
    /// If so, an option that seems to be missing may be among them, and is not asked for.
    pub(crate) has_refused_options: bool,
    pub(crate) members: Vec<SourceMember>,
    /// Attributes for every generated item, such as the user's `allow`s.
    pub(crate) inherited: Vec<Attribute>,
}

pub(crate) enum Kind {
    Struct(Data, Rc<DeriveInput>),
    Variant {
        data: Data,
        enum_name: Ident,
    },
    Function {
        function: Box<Function>,
        owner_name: Option<Ident>,
    },
}

impl Source {
    pub(crate) fn is_struct(&self) -> bool {
        matches!(self.kind, Kind::Struct(..))
    }

    /// If not, it is resolved only for `validate` or `deserialize`.
    pub(crate) fn has_builder(&self) -> bool {
        self.options.skip.is_none()
    }

    pub(crate) fn data(&self) -> Option<&Data> {
        match &self.kind {
            Kind::Struct(data, _) | Kind::Variant { data, .. } => Some(data),
            Kind::Function { .. } => None,
        }
    }

    pub(crate) fn function(&self) -> Option<&Function> {
        if let Kind::Function { function, .. } = &self.kind {
            Some(function)
        } else {
            None
        }
    }
}

pub(crate) struct SourceMember {
    /// `None` for a tuple field or a pattern.
    pub(crate) ident: Option<Ident>,
    pub(crate) span: Span,
    /// The type before lowering, if that changed it.
    pub(crate) written: Option<Type>,
    pub(crate) ty: Type,
    /// A field's own default value.
    pub(crate) value: Option<Expr>,
    pub(crate) options: MemberOptions,
    pub(crate) spelling: Spelling<ForeignMember>,
    pub(crate) has_refused_options: bool,
    pub(crate) docs: Vec<Attribute>,
    pub(crate) deprecated: Option<Attribute>,
}

impl SourceMember {
    pub(crate) fn written_type(&self) -> &Type {
        self.written.as_ref().unwrap_or(&self.ty)
    }

    /// Where the name of its setters is written.
    pub(crate) fn name_span(&self) -> Span {
        self.options.name.as_deref().map_or(self.span, Ident::span)
    }

    /// What expressions and rules call it.
    pub(crate) fn declared(&self) -> Option<&Ident> {
        self.ident.as_ref().or(self.options.name.as_deref())
    }
}
