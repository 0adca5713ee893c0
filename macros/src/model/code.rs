//! The user's expressions and closures.

use proc_macro2::{Span, TokenStream};

/// An expression of the user's, with `Self` spelled out.
#[derive(Clone)]
pub(crate) struct Code {
    pub(crate) tokens: TokenStream,
    /// Whether it must run in a closure. Anything else is written in place, which compiles faster.
    pub(crate) may_escape: bool,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) struct Closure {
    /// Each pattern, with its type if it has one.
    pub(crate) params: Vec<(TokenStream, Option<TokenStream>)>,
    pub(crate) output: Option<TokenStream>,
    pub(crate) body: Code,
}
