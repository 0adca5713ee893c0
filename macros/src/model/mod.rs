//! One builder as plain data, the same for structs, variants, functions and methods.
//!
//! Names are resolved and `Self` is spelled out, so emitting it takes no decision that could fail.

mod check;
mod member;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, ExprPath, Generics, Path, Type, Visibility};

pub(crate) use self::check::{Check, Closure, Code, Rule, RuleKind, Test};
pub(crate) use self::member::{
    Each, Element, Fallback, Getter, Initializer, Input, Member, Named, Parser, Presence, Role, Setters, StateFlag,
    View,
};
pub(crate) use crate::options::{Bounds, Derives, Executor};

/// 32 leaves of 16 flags, the widest state that the facade has.
pub(crate) const MAX_MEMBERS: usize = 512;

pub(crate) struct Model {
    /// `None` for `::surebuild`.
    pub(crate) facade: Option<Path>,
    pub(crate) target: Target,
    /// What errors and docs call the item.
    pub(crate) title: String,
    /// The item's name, as the user wrote it.
    pub(crate) span: Span,
    /// The builder's parameters, but for the state.
    pub(crate) generics: Generics,
    pub(crate) state_param: Ident,
    /// Attributes for every generated item, such as the user's `allow`s.
    pub(crate) inherited: Vec<Attribute>,
    pub(crate) builder: Signature,
    pub(crate) state_mod: Signature,
    pub(crate) start: Signature,
    pub(crate) finish: Signature,
    pub(crate) fields: OwnFields,
    pub(crate) members: Vec<Member>,
    pub(crate) rules: Vec<Rule>,
    /// Checks whose parameters name members, each with those members.
    pub(crate) member_checks: Vec<(Check, Vec<usize>)>,
    /// Checks on the built value.
    pub(crate) value_checks: Vec<Check>,
    pub(crate) returns: Returns,
    pub(crate) error: ErrorType,
    /// `finish_fn(into = ..)`
    pub(crate) converts_into: Option<Type>,
    pub(crate) is_const: bool,
    /// The value whose fields [`Fallback::Base`] takes, if that is not `Default::default()`.
    pub(crate) base: Option<Code>,
    pub(crate) derives: Derives,
    pub(crate) validate: bool,
    pub(crate) into_builder: bool,
    pub(crate) deserialize: Option<Format>,
    pub(crate) draft: Option<Draft>,
}

impl Model {
    pub(crate) fn named(&self) -> impl Iterator<Item = (&Member, &Named)> {
        self.members.iter().filter_map(|member| Some((member, member.named()?)))
    }

    pub(crate) fn function(&self) -> Option<&Function> {
        match &self.target {
            Target::Function(function) => Some(function),
            Target::Struct(_) | Target::Variant(_) => None,
        }
    }

    pub(crate) fn constructor(&self) -> Option<&TokenStream> {
        match &self.target {
            Target::Struct(data) | Target::Variant(data) => Some(&data.path),
            Target::Function(_) => None,
        }
    }

    pub(crate) fn receiver(&self) -> Option<&Receiver> {
        self.function()?.receiver.as_ref()
    }

    /// What the item gives: the struct, the enum, or the function's return type.
    pub(crate) fn output(&self) -> &Type {
        match &self.target {
            Target::Struct(data) | Target::Variant(data) => &data.ty,
            Target::Function(function) => &function.output,
        }
    }
}

pub(crate) enum Target {
    Struct(Data),
    Variant(Data),
    Function(Box<Function>),
}

pub(crate) struct Data {
    pub(crate) ty: Type,
    /// What a literal or a pattern starts with.
    pub(crate) path: TokenStream,
    pub(crate) layout: Layout,
    pub(crate) packed: Option<Span>,
}

#[derive(Clone, Copy)]
pub(crate) enum Layout {
    Named,
    Tuple,
    Unit,
}

pub(crate) struct Function {
    /// The path that calls the original, with its turbofish.
    pub(crate) callee: TokenStream,
    /// The type of the `impl` block.
    pub(crate) owner: Option<Type>,
    pub(crate) receiver: Option<Receiver>,
    /// The start function's own parameters: all but the `impl` block's.
    pub(crate) generics: Generics,
    pub(crate) output: Type,
    pub(crate) is_const: bool,
    pub(crate) asyncness: Option<Span>,
    pub(crate) unsafety: Option<Span>,
    pub(crate) target_feature: Option<Span>,
    /// Where the return type has an `impl Trait`.
    pub(crate) opaque: Option<Span>,
}

pub(crate) struct Receiver {
    /// As the start function declares it.
    pub(crate) param: syn::Receiver,
    pub(crate) ty: Type,
}

#[derive(Clone)]
pub(crate) struct Signature {
    pub(crate) name: Ident,
    pub(crate) vis: Visibility,
    /// `None` for the generated text.
    pub(crate) docs: Option<Vec<Attribute>>,
    pub(crate) attrs: Vec<Attribute>,
}

/// The names of the fields that we add to the builder.
pub(crate) struct OwnFields {
    pub(crate) receiver: Ident,
    pub(crate) slots: Ident,
    pub(crate) marker: Ident,
}

/// What the finishing function returns.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Returns {
    Value,
    Option,
    Result,
    /// The function's own `Result`, whose error takes ours by `From`.
    OwnResult,
}

pub(crate) enum ErrorType {
    Build,
    /// `error = E`
    First(Type),
    /// `errors = E`
    All(Type),
}

pub(crate) struct Draft {
    pub(crate) signature: Signature,
    pub(crate) derives: Vec<Path>,
    pub(crate) deserialize: Option<Format>,
    pub(crate) from_value: bool,
    /// The setters of each member that is not skipped, with the member's index.
    pub(crate) setters: Vec<(usize, Setters)>,
}

/// How serde reads a struct.
pub(crate) struct Format {
    pub(crate) span: Span,
    /// serde's derive under the name that the user imported, which would otherwise go unused.
    pub(crate) imported: Option<Ident>,
    /// For `#[serde(..)]` on the twin struct.
    pub(crate) attrs: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
    pub(crate) default: Option<SerdeDefault>,
    /// One for each member.
    pub(crate) fields: Vec<FormatField>,
}

pub(crate) struct FormatField {
    /// The name that the input uses.
    pub(crate) label: String,
    pub(crate) default: Option<SerdeDefault>,
    /// `None` for a field that is not in the input.
    pub(crate) input: Option<FieldInput>,
}

pub(crate) struct FieldInput {
    pub(crate) placement: Vec<TokenStream>,
    pub(crate) reading: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
    pub(crate) may_be_missing: bool,
}

#[derive(Clone)]
pub(crate) enum SerdeDefault {
    Trait,
    Function(ExprPath),
}
