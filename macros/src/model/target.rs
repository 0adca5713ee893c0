//! What a builder makes or calls in the end.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Generics, Type};

use crate::syntax::{generated, ident, is_named, peel, unraw};

pub(crate) enum Target {
    Struct(Data),
    Variant(Data),
    Function(Box<Function>, Original),
}

#[derive(Clone)]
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

#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) name: Ident,
    /// The type and const parameters that it declares, for a turbofish.
    pub(crate) turbofish: Vec<Ident>,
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

impl Function {
    /// Whether the type is named `Result`, and is not the owner, which may have that name too.
    pub(crate) fn is_result(&self, ty: &Type) -> bool {
        is_named(ty, "Result")
            && self
                .owner
                .as_ref()
                .is_none_or(|owner| path_names(owner) != path_names(ty))
    }
}

fn path_names(ty: &Type) -> Vec<&Ident> {
    let mut names = Vec::new();
    if let Type::Path(ty) = peel(ty) {
        for segment in &ty.path.segments {
            names.push(&segment.ident);
        }
    }
    names
}

#[derive(Clone)]
pub(crate) struct Receiver {
    /// As the start function declares it.
    pub(crate) param: syn::Receiver,
    pub(crate) ty: Type,
}

/// What becomes of the user's function.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Original {
    /// It stays as it is, beside a start function with another name.
    Visible,
    /// It is renamed and made private, so that the builder is the only way to call it.
    Hidden,
}

impl Original {
    /// What the function that was declared as `name` is called afterwards.
    pub(crate) fn name(self, name: &Ident) -> Ident {
        match self {
            Self::Visible => generated(name),
            Self::Hidden => ident(&format!("__surebuild_{}", unraw(name)), name.span()),
        }
    }
}
