//! One builder, the same for a struct, a variant, a function and a method.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Generics, Type, WherePredicate};

use super::check::{Check, Rule};
use super::code::Code;
use super::facade::Facade;
use super::member::{Member, Named};
use super::signature::Signature;
use super::target::{Function, Receiver, Target};

pub(crate) struct Builder {
    pub(crate) facade: Facade,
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
    pub(crate) builder_type: Signature,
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
    /// The value whose fields `Fallback::Base` takes, if that is not `Default::default()`.
    pub(crate) base: Option<Code>,
    pub(crate) derives: Derives,
    /// Whether `into_builder()` can start it from a value.
    pub(crate) into_builder: bool,
}

impl Builder {
    pub(crate) fn named(&self) -> impl Iterator<Item = (&Member, &Named)> {
        self.members.iter().filter_map(|member| Some((member, member.named()?)))
    }

    pub(crate) fn function(&self) -> Option<&Function> {
        match &self.target {
            Target::Function(function, _) => Some(function),
            Target::Struct(_) | Target::Variant(_) => None,
        }
    }

    pub(crate) fn constructor(&self) -> Option<&TokenStream> {
        match &self.target {
            Target::Struct(data) | Target::Variant(data) => Some(&data.path),
            Target::Function(..) => None,
        }
    }

    pub(crate) fn receiver(&self) -> Option<&Receiver> {
        self.function()?.receiver.as_ref()
    }

    /// What the item gives: the struct, the enum, or the function's return type.
    pub(crate) fn output(&self) -> &Type {
        match &self.target {
            Target::Struct(data) | Target::Variant(data) => &data.ty,
            Target::Function(function, _) => &function.output,
        }
    }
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

/// The traits of `derive(..)`.
pub(crate) struct Derives {
    pub(crate) clone: Option<Bounds>,
    pub(crate) debug: Option<Bounds>,
    pub(crate) default: bool,
    pub(crate) into: bool,
    pub(crate) into_future: Option<IntoFuture>,
}

/// The `where` clause of a derived impl.
pub(crate) enum Bounds {
    /// Each type parameter must implement the derived trait.
    OnParameters,
    Written(Vec<WherePredicate>),
}

pub(crate) struct IntoFuture {
    pub(crate) span: Span,
    pub(crate) executor: Executor,
}

/// Where a boxed future may be polled.
#[derive(Clone, Copy)]
pub(crate) enum Executor {
    AnyThread,
    OneThread,
}
