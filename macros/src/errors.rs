//! Gathers every mistake of one macro call, so that they are reported together.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::Attribute;

use crate::syntax::position;

#[derive(Default)]
pub(crate) struct Errors {
    errors: Vec<syn::Error>,
    warnings: TokenStream,
}

pub(crate) fn error(span: Span, message: impl Display) -> syn::Error {
    syn::Error::new(span, message)
}

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl Display) {
        self.push(error(span, message));
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        for part in error {
            self.errors.push(part);
        }
    }

    /// A deprecation warning, which is the only kind that a macro can give. `attrs` has the user's
    /// `allow`s.
    pub(crate) fn warn(&mut self, span: Span, message: &str, attrs: &[Attribute]) {
        self.warnings.extend(quote_spanned! {span=>
            #(#attrs)*
            const _: () = {
                #[deprecated = #message]
                const OPTION: () = ();
                OPTION
            };
        });
    }

    /// The items that give the warnings. After an error they could mislead, so there are none.
    pub(crate) fn take_warnings(&mut self) -> TokenStream {
        if self.is_empty() {
            std::mem::take(&mut self.warnings)
        } else {
            TokenStream::new()
        }
    }

    /// Keeps the error, or hands back the value.
    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.push(error);
                None
            }
        }
    }

    /// How many mistakes there are so far.
    pub(crate) fn count(&self) -> usize {
        self.errors.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// One `compile_error!(..)` for each mistake, in the order of the source.
    pub(crate) fn into_macro_calls(self) -> Vec<TokenStream> {
        let mut sorted: Vec<syn::Error> = Vec::new();
        for error in self.errors {
            let place = position(error.span());
            let index = sorted.partition_point(|other| position(other.span()) <= place);
            // A mistake in an `on(..)`, or on an enum, is found again for each member or variant.
            let is_repeated = matches!(&sorted[..index], [.., last]
            if position(last.span()) == place && last.to_string() == error.to_string());
            if !is_repeated {
                sorted.insert(index, error);
            }
        }
        let mut calls = Vec::new();
        for error in sorted {
            let message = error.to_string();
            // Not `::core::compile_error`: with the user's span that is no path in edition 2015.
            calls.push(quote_spanned!(error.span()=> compile_error! { #message }));
        }
        calls
    }
}

impl IntoIterator for Errors {
    type Item = syn::Error;
    type IntoIter = std::vec::IntoIter<syn::Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}
