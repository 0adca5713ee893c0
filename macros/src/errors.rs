//! Gathers every mistake of one macro call, so that they are reported together.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::Attribute;

#[derive(Default)]
pub(crate) struct Errors {
    errors: Vec<syn::Error>,
    warnings: Vec<TokenStream>,
}

pub(crate) fn error(span: Span, message: impl Display) -> syn::Error {
    syn::Error::new(span, message)
}

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl Display) {
        self.push(error(span, message));
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        self.errors.extend(error);
    }

    /// A deprecation warning, which is the only kind that a macro can give. `attrs` has the user's
    /// `allow`s.
    pub(crate) fn warn(&mut self, span: Span, message: &str, attrs: &[Attribute]) {
        self.warnings.push(quote_spanned! {span=>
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
        std::mem::take(&mut self.warnings)
            .into_iter()
            .filter(|_| self.is_empty())
            .collect()
    }

    /// Keeps the error, or hands back the value.
    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// What `work` gives, and whether it reported an error.
    pub(crate) fn watch<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let before = self.errors.len();
        (work(self), self.errors.len() != before)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// One `compile_error!(..)` for each mistake, in the order of the source.
    pub(crate) fn into_macro_calls(self) -> Vec<TokenStream> {
        let mut errors = self.errors;
        errors.sort_by_key(|error| crate::syntax::position(error.span()));
        // A mistake in an `on(..)`, or on an enum, is found again for each member or variant.
        errors.dedup_by_key(|error| (crate::syntax::position(error.span()), error.to_string()));
        errors
            .iter()
            .map(|error| {
                let message = error.to_string();
                // Not `::core::compile_error`: with the user's span that is no path in edition
                // 2015.
                quote_spanned!(error.span()=> compile_error! { #message })
            })
            .collect()
    }
}

impl IntoIterator for Errors {
    type Item = syn::Error;
    type IntoIter = std::vec::IntoIter<syn::Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.errors.into_iter()
    }
}
