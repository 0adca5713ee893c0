//! Cheaper ways to hand code to the compiler. Users run this crate unoptimised, on every build.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

/// Code that is used many times. Each use of a `TokenStream` costs three calls into the compiler;
/// this costs none.
#[derive(Clone, Default)]
pub(crate) struct Fragment(Vec<TokenTree>);

impl Fragment {
    /// This path, and `::name` after it.
    pub(crate) fn item(&self, name: &str) -> Self {
        let mut path = self.clone();
        let name = Ident::new(name, Span::mixed_site());
        path.0.push(Punct::new(':', Spacing::Joint).into());
        path.0.push(Punct::new(':', Spacing::Alone).into());
        path.0.push(name.into());
        path
    }

    /// A copy of the code, placed at `span`. An error in it then points there, and not at the
    /// derive.
    pub(crate) fn at(&self, span: Span) -> Self {
        let mut moved = self.clone();
        for token in &mut moved.0 {
            token.set_span(token.span().located_at(span));
        }
        moved
    }
}

impl<const N: usize> From<[TokenTree; N]> for Fragment {
    fn from(tokens: [TokenTree; N]) -> Self {
        Self(tokens.into())
    }
}

impl From<TokenStream> for Fragment {
    fn from(tokens: TokenStream) -> Self {
        Self(tokens.into_iter().collect())
    }
}

impl ToTokens for Fragment {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for token in &self.0 {
            tokens.append(token.clone());
        }
    }
}

/// Code that has none of the user's tokens in it, through the compiler's own lexer.
pub(crate) fn lexed(text: &str) -> TokenStream {
    // proc-macro2 would lex the text once more by itself.
    let tokens = if proc_macro::is_available() {
        text.parse::<proc_macro::TokenStream>().ok().map(Into::into)
    } else {
        text.parse().ok()
    };
    tokens.unwrap_or_else(|| {
        code!(compile_error! { "surebuild wrote code that does not lex; please report this" })
    })
}
