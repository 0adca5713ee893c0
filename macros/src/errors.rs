//! Gathers every mistake of one macro call, so that they are reported together.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

#[derive(Default)]
pub(crate) struct Errors(Vec<darling::Error>);

pub(crate) fn error(span: Span, message: impl Display) -> darling::Error {
    darling::Error::custom(message).with_span(&span)
}

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl Display) {
        self.push(error(span, message));
    }

    pub(crate) fn push(&mut self, error: impl Into<darling::Error>) {
        self.0.extend(error.into().flatten());
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn finish<T>(self, value: T) -> darling::Result<T> {
        if self.0.is_empty() { Ok(value) } else { Err(darling::Error::multiple(self.0)) }
    }

    /// One `compile_error!(..)` for each mistake, in the order of the source.
    pub(crate) fn into_macro_calls(self) -> Vec<TokenStream> {
        let mut errors: Vec<syn::Error> = self.0.into_iter().map(syn::Error::from).collect();
        errors.sort_by_key(|error| crate::syntax::position(error.span()));
        errors
            .iter()
            .map(|error| {
                let message = error.to_string();
                // Not `::core::compile_error`: with the user's span that is no path in edition 2015.
                quote_spanned!(error.span()=> compile_error! { #message })
            })
            .collect()
    }
}
