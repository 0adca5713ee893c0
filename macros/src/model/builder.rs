//! One builder, the same for a struct, a variant, a function and a method.

use proc_macro2::{Ident, Span};
use syn::{Attribute, Generics, Type, WherePredicate};

use super::assembly::Assembly;
use super::facade::Facade;
use super::record::Record;
use super::signature::Signature;

pub(crate) struct Builder {
    pub(crate) facade: Facade,
    pub(crate) record: Record,
    /// What errors and docs call the item.
    pub(crate) title: String,
    /// The item's name, as the user wrote it.
    pub(crate) span: Span,
    /// The builder's parameters, but for the state.
    pub(crate) generics: Generics,
    /// The types that must be `Sized` for a value to be made, though the item allows them not to
    /// be.
    pub(crate) sized: Vec<Type>,
    pub(crate) state_param: Ident,
    /// Attributes for every generated item, such as the user's `allow`s.
    pub(crate) inherited: Vec<Attribute>,
    pub(crate) builder_type: Signature,
    pub(crate) state_mod: Signature,
    /// Whether rustdoc gets pages for that module.
    pub(crate) shows_state_mod: bool,
    /// What generated docs link to, if that is as visible as they are.
    pub(crate) item_link: Option<String>,
    pub(crate) start: Signature,
    pub(crate) finish: Signature,
    pub(crate) param_setters: Vec<ParamSetter>,
    pub(crate) fields: OwnFields,
    /// The body of the finishing function.
    pub(crate) assembly: Assembly,
    pub(crate) returns: Returns,
    pub(crate) error: ErrorType,
    pub(crate) converts_into: Option<FinalConversion>,
    /// What the item gives after that conversion.
    pub(crate) value: Type,
    pub(crate) is_const: bool,
    pub(crate) derives: Derives,
    /// Whether `into_builder()` can start it from a value.
    pub(crate) into_builder: bool,
}

/// A method of `generics(setters)`, which replaces one type parameter.
pub(crate) struct ParamSetter {
    pub(crate) signature: Signature,
    pub(crate) param: Ident,
    /// The method's own parameter, which takes its place.
    pub(crate) new: Ident,
    /// What the item asks of `param`, said of `new`.
    pub(crate) bounds: Vec<WherePredicate>,
    /// The members whose types change, so that they must be unset.
    pub(crate) members: Vec<usize>,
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

/// `finish_fn(into = ..)`
pub(crate) struct FinalConversion {
    pub(crate) target: Type,
    /// Whether it is the `Ok` value of the function's own `Result` that is converted.
    pub(crate) is_inside_result: bool,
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
    pub(crate) into: Option<IntoImpls>,
    pub(crate) into_future: Option<IntoFuture>,
}

/// The impls of `derive(Into)`.
pub(crate) enum IntoImpls {
    /// With `ok`, the value is the function's own `Result`, and there is also a `TryFrom` for that
    /// type.
    From {
        ok: Option<Box<Type>>,
    },
    TryFrom,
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
