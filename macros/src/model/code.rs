//! The user's expressions and closures, with `Self` written out.

use proc_macro2::Span;
use syn::{Expr, Pat, Type};

#[derive(Clone)]
pub(crate) struct Code {
    pub(crate) expr: Box<Expr>,
    pub(crate) enclosure: Enclosure,
    pub(crate) span: Span,
}

/// What keeps an expression from affecting the generated code around it.
#[derive(Clone, Copy)]
pub(crate) enum Enclosure {
    /// It needs none, which compiles fastest.
    None,
    /// It may never end. In a branch of an `if`, it does not make what follows unreachable.
    Branch,
    /// It may `return`. A closure has its price: `#[track_caller]` does not reach into it.
    Closure,
}

#[derive(Clone)]
pub(crate) struct Closure {
    pub(crate) params: Vec<Param>,
    pub(crate) output: Option<Box<Type>>,
    pub(crate) body: Code,
}

#[derive(Clone)]
pub(crate) struct Param {
    pub(crate) pattern: Pat,
    pub(crate) ty: Option<Type>,
}
