//! Where generated code finds the facade crate.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type};

use crate::syntax::synthetic;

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

impl Facade {
    /// The type that a draft holds for a `nested` member of this type.
    pub(crate) fn draft_of(&self, ty: &Type) -> TokenStream {
        let drafted = self.drafted(ty);
        quote_spanned!(synthetic(ty.span())=> #drafted::Draft)
    }

    /// `<ty as Drafted>`
    pub(crate) fn drafted(&self, ty: &Type) -> TokenStream {
        let facade = self.at(ty.span());
        quote_spanned!(synthetic(ty.span())=> <#ty as #facade::__private::Drafted>)
    }

    /// The path, placed at `span`, so that an error in what it leads to points there.
    pub(crate) fn at(&self, span: Span) -> TokenStream {
        let mut path = TokenStream::new();
        for mut token in self.to_token_stream() {
            token.set_span(token.span().located_at(span));
            path.append(token);
        }
        path
    }
}
