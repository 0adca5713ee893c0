//! Where generated code finds the facade crate.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::Path;

/// The path of `crate = ..`, or `None` for `::surebuild`.
#[derive(Clone, Default)]
pub(crate) struct Facade(pub(crate) Option<Path>);

impl ToTokens for Facade {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match &self.0 {
            Some(path) => path.to_tokens(tokens),
            None => tokens.extend(quote_spanned!(Span::mixed_site()=> ::surebuild)),
        }
    }
}
