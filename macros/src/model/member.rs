//! One field or argument.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::quote_spanned;
use syn::{Attribute, GenericParam, Type};

use super::check::Check;
use super::code::{Closure, Code};
use super::signature::Signature;
use crate::syntax::option_inner;

pub(crate) struct Member {
    /// Its index among the members.
    pub(crate) index: usize,
    /// The item's field.
    pub(crate) access: syn::Member,
    /// What expressions call it.
    pub(crate) declared: Option<Ident>,
    /// Its name, without `r#`.
    pub(crate) label: String,
    /// Its name as a field of the builder or the draft, and as a positional parameter.
    pub(crate) field: Ident,
    /// The builder's field for a copy of a scalar that the start function has normalized. The
    /// finish does that again only if it has changed. Other types may have no `Clone`, and are
    /// always normalized again.
    pub(crate) start_copy: Option<Ident>,
    pub(crate) ty: Type,
    /// Whether it is an `Option<T>` that is checked only when it is `Some`.
    pub(crate) is_option: bool,
    pub(crate) role: Role,
    pub(crate) nested: Option<Nested>,
    pub(crate) normalizers: Vec<Normalizer>,
    pub(crate) checks: Vec<Rc<Check>>,
    /// The generic types whose `Default` it needs. Only the functions that call it ask for it.
    pub(crate) defaults: Vec<Type>,
    pub(crate) getter: Option<Getter>,
    pub(crate) docs: Vec<Attribute>,
    pub(crate) deprecated: Option<Attribute>,
}

impl Member {
    pub(crate) fn named(&self) -> Option<&Named> {
        if let Role::Named(named) = &self.role {
            Some(named)
        } else {
            None
        }
    }

    /// Its type, less the `Option` of an optional member.
    pub(crate) fn value_type(&self) -> &Type {
        self.named().map_or(&self.ty, |named| &named.setters.takes)
    }

    /// What its checks and normalizers get.
    pub(crate) fn checked_type(&self) -> &Type {
        option_inner(&self.ty)
            .filter(|_| self.is_option)
            .unwrap_or(&self.ty)
    }

    /// What it holds as a child, on the ways in that go down into children. A `skip` member is
    /// never given.
    pub(crate) fn given_child(&self) -> Option<&Nested> {
        self.nested
            .as_ref()
            .filter(|_| !matches!(self.role, Role::Skip(_)))
    }

    pub(crate) fn is_optional(&self) -> bool {
        self.named()
            .is_some_and(|named| matches!(named.presence, Presence::Optional))
    }

    /// Whether a draft merges what was given for this child over its default.
    pub(crate) fn is_overlaid(&self) -> bool {
        self.nested
            .as_ref()
            .is_some_and(|nested| !nested.is_collection)
            && self.named().is_some_and(|named| {
                matches!(named.presence, Presence::Defaulted(_))
                    && !matches!(named.setters.argument, Argument::Each(_))
            })
    }

    pub(crate) fn parses(&self) -> bool {
        self.named()
            .is_some_and(|named| matches!(named.setters.argument, Argument::Parse(_)))
    }

    /// The collection of an `each(at_least_one)` member.
    pub(crate) fn non_empty_collection(&self) -> Option<&Type> {
        let setters = &self.named()?.setters;
        matches!(&setters.argument, Argument::Each(each) if each.at_least_one)
            .then_some(&setters.takes)
    }

    /// Whether the builder keeps it in a field of its own.
    pub(crate) fn is_builder_field(&self) -> bool {
        matches!(self.role, Role::Start(_) | Role::Field(_))
    }

    pub(crate) fn fallback(&self) -> Option<&Fallback> {
        match &self.role {
            Role::Field(fallback) | Role::Skip(fallback) => Some(fallback),
            Role::Named(named) => match &named.presence {
                Presence::Defaulted(fallback) => Some(fallback),
                Presence::Required | Presence::Optional => None,
            },
            Role::Start(_) | Role::Finish(_) => None,
        }
    }
}

pub(crate) struct Nested {
    pub(crate) span: Span,
    /// The type inside all containers, if generated code needs a bound on it.
    pub(crate) generic_child: Option<Type>,
    /// The keys of the maps around it that depend on a type parameter.
    pub(crate) generic_keys: Vec<Type>,
    /// Whether that type is the item itself.
    pub(crate) is_own_kind: bool,
    /// Whether it is written as a sequence or a map, inside any `Option` or pointer.
    pub(crate) is_collection: bool,
    pub(crate) has_reference: bool,
    /// For a draft, unless the type is generic: an alias that gives its argument if the child has a
    /// draft, and else an error. rustc then reports that once, and says nothing about the many
    /// places that name the child's draft.
    pub(crate) gate: Option<Ident>,
}

impl Nested {
    pub(crate) fn gated(&self, ty: &Type) -> Type {
        match &self.gate {
            Some(gate) => Type::Verbatim(quote_spanned!(gate.span()=> #gate<#ty>)),
            None => ty.clone(),
        }
    }
}

/// `normalize = ..`
pub(crate) struct Normalizer {
    pub(crate) transform: Transform,
    /// As the user wrote it.
    pub(crate) text: String,
}

pub(crate) enum Transform {
    Call(Box<syn::Expr>),
    Closure(Closure),
}

/// Where a member's value comes from.
pub(crate) enum Role {
    Start(Positional),
    Finish(Positional),
    Field(Fallback),
    Skip(Fallback),
    Named(Box<Named>),
}

/// A parameter of the start or the finishing function.
#[derive(Clone)]
pub(crate) enum Positional {
    Plain,
    /// With the name of its type parameter.
    Into(Ident),
}

/// A member with setters.
pub(crate) struct Named {
    /// Its place in the builder's tuple of values.
    pub(crate) slot: usize,
    pub(crate) presence: Presence,
    pub(crate) setters: Setters,
    /// `None` if its setters return `Self`.
    pub(crate) flag: Option<StateFlag>,
    pub(crate) repeatable: bool,
    pub(crate) in_rule: bool,
    /// Whether the docs leave out the default.
    pub(crate) hides_default: bool,
}

impl Named {
    /// Whether a complete state has its flag raised.
    pub(crate) fn must_be_set(&self) -> bool {
        matches!(self.presence, Presence::Required)
            || matches!(&self.setters.argument, Argument::Each(each) if each.at_least_one)
    }
}

pub(crate) enum Presence {
    Required,
    /// An `Option<T>` that is `None` until set.
    Optional,
    Defaulted(Fallback),
}

/// The value of a member that was not given one.
#[derive(Clone)]
pub(crate) enum Fallback {
    Default,
    /// The field of the struct's `default`.
    Base,
    /// It may rely on earlier members, so it does not run once one of them has failed.
    Computed(Initializer),
    /// It is where the member starts, so it always runs.
    Initial(Initializer),
}

impl Fallback {
    /// The members that its expression may use.
    pub(crate) fn sees(&self) -> &[usize] {
        match self {
            Self::Computed(initializer) | Self::Initial(initializer) => &initializer.sees,
            Self::Default | Self::Base => &[],
        }
    }
}

#[derive(Clone)]
pub(crate) struct Initializer {
    pub(crate) code: Code,
    /// The members that it mentions and may see.
    pub(crate) sees: Vec<usize>,
    pub(crate) into: bool,
    /// As the user wrote it.
    pub(crate) text: String,
}

pub(crate) struct StateFlag {
    /// The associated type of `State`.
    pub(crate) name: Ident,
    /// `Set…`
    pub(crate) alias: Ident,
}

#[derive(Clone)]
pub(crate) struct Setters {
    pub(crate) argument: Argument,
    /// What the input is turned into.
    pub(crate) takes: Type,
    /// Whether that is stored in a `Some`, so that a stored `None` differs from no value at all.
    pub(crate) wraps: bool,
    pub(crate) set: Signature,
    pub(crate) maybe: Option<Signature>,
    pub(crate) try_set: Option<Signature>,
}

impl Setters {
    pub(crate) fn signatures(&self) -> Vec<&Signature> {
        let mut signatures = vec![&self.set];
        signatures.extend(self.maybe.as_ref());
        signatures.extend(self.try_set.as_ref());
        if let Argument::Each(each) = &self.argument {
            signatures.push(&each.item);
        }
        signatures
    }
}

/// What the setters take. Type parameters have names, as `impl Trait` would trip
/// `clippy::impl_trait_in_params`.
#[derive(Clone)]
pub(crate) enum Argument {
    Value,
    /// `into`, with the name of the setters' type parameter.
    Into(Ident),
    /// `with = |..| ..`
    With(Closure),
    TryWith(Box<FallibleSetter>),
    /// `with = FromIterator::from_iter`, with the name of the type parameter for the items.
    Collect(Element, Ident),
    /// `with = Some`, with the type inside, and for `into` the name of the type parameter.
    Some(Type, Option<Ident>),
    Parse(Parser),
    Flag,
    /// A draft's, whose `maybe_x` takes a `bool` or an `Option` of one, as this type parameter.
    DraftFlag(Ident),
    Each(Each),
    /// A draft's, for a `nested` member: the child's draft, or with a type parameter anything that
    /// converts into it.
    Child(Option<Ident>, Vec<Wrapper>),
}

#[derive(Clone, Copy)]
pub(crate) enum Wrapper {
    Option,
    Box,
}

/// `with = |..| -> Result<_, E> { .. }`
#[derive(Clone)]
pub(crate) struct FallibleSetter {
    pub(crate) closure: Closure,
    pub(crate) result: Type,
    /// The lifetimes that the closure elides, where the setter cannot.
    pub(crate) lifetimes: Vec<GenericParam>,
}

#[derive(Clone)]
pub(crate) enum Parser {
    FromStr,
    Function(Box<syn::Expr>),
    Closure(Closure),
}

#[derive(Clone)]
pub(crate) struct Each {
    pub(crate) item: Signature,
    pub(crate) element: Element,
    /// The name of the type parameter for many items.
    pub(crate) items: Ident,
    /// With `into`, that of an item, or those of a key and a value.
    pub(crate) into: Option<Vec<Ident>>,
    pub(crate) at_least_one: bool,
}

/// What a collection holds. `None` is a type that only its `IntoIterator` impl knows.
#[derive(Clone)]
pub(crate) enum Element {
    Char,
    Item(Option<Box<Type>>),
    Entry(Option<Box<(Type, Type)>>),
}

pub(crate) struct Getter {
    pub(crate) signature: Signature,
    pub(crate) view: View,
}

pub(crate) enum View {
    Ref,
    Copy,
    Clone,
    /// A `String` as `&str`.
    Str,
    /// `None` is the type's own `Deref::Target`.
    Deref(Option<Box<Type>>),
}
