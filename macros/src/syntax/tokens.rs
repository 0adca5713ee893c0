//! Searches and rewrites on raw tokens, which unlike a syntax tree also reach into macro calls.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::{GenericArgument, PathArguments, Type};

use super::names::unraw;
use super::types::peel;

pub(crate) fn any_ident(tokens: TokenStream, test: &mut impl FnMut(&Ident) -> bool) -> bool {
    for token in tokens {
        let found = match token {
            TokenTree::Ident(ident) => test(&ident),
            TokenTree::Group(group) => any_ident(group.stream(), test),
            _ => false,
        };
        if found {
            return true;
        }
    }
    false
}

pub(crate) fn mentions(code: &impl ToTokens, word: &str) -> bool {
    any_ident(code.to_token_stream(), &mut |ident| ident == word)
}

/// Every word that could name a variable, with those in strings, which `format!` may capture.
pub(crate) fn words(tokens: TokenStream, found: &mut Vec<String>) {
    for token in tokens {
        match token {
            TokenTree::Ident(ident) => found.push(unraw(&ident)),
            TokenTree::Group(group) => words(group.stream(), found),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let placeholders = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
                let names = placeholders.flat_map(|inside| inside.split([':', '$', '.', '<', '>', '^', ' ']));
                found.extend(names.flat_map(|name| [name, name.trim_start_matches('0')]).map(str::to_owned));
            }
            TokenTree::Punct(_) => {}
        }
    }
}

/// The first `return` or `?`.
pub(crate) fn find_escape(tokens: TokenStream) -> Option<TokenTree> {
    tokens.into_iter().find_map(|token| match &token {
        TokenTree::Group(group) => find_escape(group.stream()),
        TokenTree::Ident(ident) if ident == "return" => Some(token),
        TokenTree::Punct(punct) if punct.as_char() == '?' => Some(token),
        _ => None,
    })
}

/// Whether the code could leave or suspend the function around it. Any unknown macro could.
pub(crate) fn may_escape(tokens: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    (0..tokens.len()).any(|index| match &tokens[index..] {
        [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_), ..] if bang.as_char() == '!' => {
            !["matches", "vec", "format", "concat"].iter().any(|harmless| name == harmless)
        }
        [TokenTree::Ident(ident), ..] => ident == "return" || ident == "await",
        [TokenTree::Punct(punct), ..] => punct.as_char() == '?',
        [TokenTree::Group(group), ..] => may_escape(group.stream()),
        _ => false,
    })
}

/// The first `Self` that belongs to the surrounding item. One in a macro call may not: think of `quote!`.
pub(crate) fn find_self(tokens: TokenStream) -> Option<Span> {
    if !mentions(&tokens, "Self") {
        return None;
    }
    let mut found = None;
    map_self(without_macro_input(tokens), false, &mut |token, _| {
        found.get_or_insert(token.span());
        TokenStream::new()
    });
    found
}

fn without_macro_input(tokens: TokenStream) -> TokenStream {
    let mut follows_bang = false;
    let strip = |token: TokenTree| {
        let is_input =
            std::mem::replace(&mut follows_bang, matches!(&token, TokenTree::Punct(bang) if bang.as_char() == '!'));
        let TokenTree::Group(group) = token else { return token };
        Group::new(group.delimiter(), if is_input { TokenStream::new() } else { without_macro_input(group.stream()) })
            .into()
    };
    tokens.into_iter().map(strip).collect()
}

/// Replaces each `Self` outside nested items. `replace` also gets the tokens after it.
fn map_self(
    tokens: TokenStream,
    is_block: bool,
    replace: &mut dyn FnMut(&Ident, &[TokenTree]) -> TokenStream,
) -> TokenStream {
    let mut output = TokenStream::new();
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut starts_statement, mut in_item) = (is_block, false);
    for (index, token) in tokens.iter().cloned().enumerate() {
        let ends_statement = match &token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            TokenTree::Punct(punct) => punct.as_char() == ';',
            _ => false,
        };
        let text = if let TokenTree::Ident(ident) = &token { ident.to_string() } else { String::new() };
        in_item |= starts_statement && matches!(&*text, "impl" | "trait" | "struct" | "enum");
        let leads_item = matches!(&*text, "pub" | "unsafe")
            || matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '#')
            || matches!(&token, TokenTree::Group(_));
        starts_statement = is_block && (ends_statement || (starts_statement && leads_item));
        match token {
            _ if in_item => output.extend([token]),
            TokenTree::Ident(ident) if text == "Self" => output.extend(replace(&ident, &tokens[index + 1..])),
            TokenTree::Group(group) if mentions(&group, "Self") => {
                let mut mapped = Group::new(group.delimiter(), map_self(group.stream(), ends_statement, replace));
                mapped.set_span(group.span());
                output.extend([TokenTree::Group(mapped)]);
            }
            _ => output.extend([token]),
        }
        in_item &= !ends_statement;
    }
    output
}

/// What `Self` stands for, to be written where `Self` would mean the builder.
#[derive(Clone, Default)]
pub(crate) struct SelfType(pub(crate) Option<Type>);

impl SelfType {
    pub(crate) fn in_tokens(&self, code: &impl ToTokens) -> TokenStream {
        let tokens = code.to_token_stream();
        match &self.0 {
            Some(ty) if mentions(&tokens, "Self") => map_self(tokens, false, &mut |_, after| spell(ty, after)),
            _ => tokens,
        }
    }

    pub(crate) fn in_syntax<T: ToTokens + Parse + Clone>(&self, syntax: &T) -> T {
        if self.0.is_none() || !mentions(syntax, "Self") {
            return syntax.clone();
        }
        // What does not parse with the type in it was wrong with `Self` too, and rustc says so.
        syn::parse2(self.in_tokens(syntax)).unwrap_or_else(|_| syntax.clone())
    }
}

/// A spelling that is valid in a type, an expression and a pattern alike.
fn spell(ty: &Type, after: &[TokenTree]) -> TokenStream {
    let qualifies =
        matches!(after, [TokenTree::Punct(colon), ..] if colon.as_char() == ':' && colon.spacing() == Spacing::Joint);
    let Type::Path(mut path) = peel(ty).clone() else { return if qualifies { quote!(<#ty>) } else { quote!((#ty)) } };
    // rustc refuses `Enum::<'a, T>::Variant { .. }`, so there the arguments are left to inference.
    let may_be_variant = qualifies
        && matches!(after, [_, _, TokenTree::Ident(name), TokenTree::Group(fields), ..]
            if fields.delimiter() == Delimiter::Brace && !is_constant_case(&name.to_string()));
    for segment in &mut path.path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token = Some(Default::default());
            if may_be_variant && matches!(arguments.args.first(), Some(GenericArgument::Lifetime(_))) {
                segment.arguments = PathArguments::None;
            }
        }
    }
    path.into_token_stream()
}

fn is_constant_case(name: &str) -> bool {
    name.chars().filter(char::is_ascii_uppercase).count() > 1 && !name.contains(char::is_lowercase)
}

/// A name for a type parameter that `code` does not use for anything.
pub(crate) fn fresh_param(mut name: String, code: &TokenStream) -> Ident {
    while mentions(code, &name) {
        name.push('_');
    }
    Ident::new(&name, Span::mixed_site())
}
