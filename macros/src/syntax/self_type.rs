//! Writes out `Self`, for code that moves to where `Self` would mean the builder.

use proc_macro2::{Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::visit::{self, Visit};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Block, Expr, GenericArgument, Generics, Item, ItemFn, Macro, Pat, Path, PathArguments, QSelf,
    Type, WherePredicate, parse_quote,
};

use super::fragments::delimit_fragments;
use super::tokens::{is_brace, is_punct, mentions};
use super::types::{peel, with_turbofish};

/// What `Self` stands for. `None` if there is nothing to replace.
#[derive(Clone, Default)]
pub(crate) struct SelfType(pub(crate) Option<Type>);

impl SelfType {
    pub(crate) fn in_syntax<T: Node>(&self, syntax: &T) -> T {
        let mut syntax = syntax.clone();
        if let Some(ty) = &self.0 {
            syntax.accept(&mut Replacer(peel(ty)));
        }
        syntax
    }
}

/// Syntax that can hold a `Self`.
pub(crate) trait Node: Clone {
    fn accept(&mut self, visitor: &mut impl VisitMut);
}

macro_rules! nodes {
    ($($node:ty: $visit:ident),*) => {$(
        impl Node for $node {
            fn accept(&mut self, visitor: &mut impl VisitMut) {
                visitor.$visit(self);
            }
        }
    )*};
}

nodes!(
    Expr: visit_expr_mut, syn::ExprPath: visit_expr_path_mut, Type: visit_type_mut, Pat: visit_pat_mut, Generics: visit_generics_mut,
    WherePredicate: visit_where_predicate_mut
);

/// Macros that turn their input into text or tokens, where `Self` has to stay as it is.
const QUOTING: &[&str] = &[
    "stringify",
    "quote",
    "quote_spanned",
    "parse_quote",
    "parse_quote_spanned",
];

#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// `Self::Variant { .. }`
    VariantWithBraces,
    Other,
}

struct Replacer<'a>(&'a Type);

impl Replacer<'_> {
    /// The type where it stands alone.
    fn whole(&self) -> Type {
        match self.0 {
            Type::Path(ty) => Type::Path(syn::TypePath {
                path: with_turbofish(ty.path.clone()),
                ..ty.clone()
            }),
            other => parse_quote!((#other)),
        }
    }

    /// The type at the start of a longer path, if it is a path itself.
    fn prefix(&self, place: Place) -> Option<Path> {
        let Type::Path(syn::TypePath {
            qself: None, path, ..
        }) = self.0
        else {
            return None;
        };
        let mut path = with_turbofish(path.clone());
        let arguments = &mut path.segments.last_mut()?.arguments;
        // rustc refuses `Enum::<'a, T>::Variant { .. }`, so there the arguments are left to
        // inference.
        if place == Place::VariantWithBraces
            && matches!(arguments, PathArguments::AngleBracketed(list) if matches!(list.args.first(), Some(GenericArgument::Lifetime(_))))
        {
            *arguments = PathArguments::None;
        }
        Some(path)
    }

    fn in_path(&self, qself: &mut Option<QSelf>, path: &mut Path, place: Place) {
        if qself.is_some() || !starts_with_self(path) {
            return;
        }
        let ty = self.0;
        let rest = path.segments.iter().skip(1);
        match self.prefix(place) {
            Some(mut prefix) => {
                for segment in rest {
                    prefix.segments.push(segment.clone());
                }
                *path = prefix;
            }
            None if path.segments.len() > 1 => {
                syn::ExprPath {
                    qself: *qself,
                    path: *path,
                    ..
                } = parse_quote!(<#ty> #(::#rest)*);
            }
            None => {}
        }
    }

    fn in_path_with_braces(&self, qself: &mut Option<QSelf>, path: &mut Path) {
        self.in_path(
            qself,
            path,
            if path.segments.len() > 1 {
                Place::VariantWithBraces
            } else {
                Place::Other
            },
        );
    }

    /// The input of a macro has no tree, so here items are told by their keywords.
    fn in_tokens(&self, tokens: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
        delimit_fragments(&mut tokens);
        let mut output = TokenStream::new();
        let mut item_end = 0;
        for (index, token) in tokens.iter().enumerate() {
            let before = &tokens[..index];
            let after = &tokens[index + 1..];
            item_end = item_end.max(index + item_length(before, &tokens[index..]));
            match token {
                _ if index < item_end => token.to_tokens(&mut output),
                TokenTree::Ident(name) if name == "Self" => {
                    output.extend([self.between(before, after)])
                }
                TokenTree::Group(group)
                    if mentions(group, "Self") && !follows_quoting_macro(before) =>
                {
                    let mut replaced =
                        Group::new(group.delimiter(), self.in_tokens(group.stream()));
                    replaced.set_span(group.span());
                    replaced.to_tokens(&mut output);
                }
                _ => token.to_tokens(&mut output),
            }
        }
        output
    }

    fn between(&self, before: &[TokenTree], after: &[TokenTree]) -> TokenStream {
        let ty = self.0;
        let place = match after {
            [TokenTree::Punct(colon), ..]
                if colon.as_char() != ':' || colon.spacing() != Spacing::Joint =>
            {
                None
            }
            [TokenTree::Punct(_), _, _, braces, rest @ ..]
                if is_brace(braces) && !ends_condition(before, rest) =>
            {
                Some(Place::VariantWithBraces)
            }
            [TokenTree::Punct(_), ..] => Some(Place::Other),
            _ => None,
        };
        match place {
            Some(place) => self
                .prefix(place)
                .map_or_else(|| quote!(<#ty>), ToTokens::into_token_stream),
            None => self.whole().into_token_stream(),
        }
    }
}

impl VisitMut for Replacer<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(syn::TypePath { qself, path, .. }) = ty else {
            return;
        };
        if qself.is_none() && path.is_ident("Self") {
            *ty = self.whole();
        } else {
            self.in_path(qself, path, Place::Other);
        }
    }

    fn visit_expr_path_mut(&mut self, node: &mut syn::ExprPath) {
        visit_mut::visit_expr_path_mut(self, node);
        self.in_path(&mut node.qself, &mut node.path, Place::Other);
    }

    fn visit_expr_struct_mut(&mut self, node: &mut syn::ExprStruct) {
        visit_mut::visit_expr_struct_mut(self, node);
        self.in_path_with_braces(&mut node.qself, &mut node.path);
    }

    fn visit_pat_struct_mut(&mut self, node: &mut syn::PatStruct) {
        visit_mut::visit_pat_struct_mut(self, node);
        self.in_path_with_braces(&mut node.qself, &mut node.path);
    }

    fn visit_pat_tuple_struct_mut(&mut self, node: &mut syn::PatTupleStruct) {
        visit_mut::visit_pat_tuple_struct_mut(self, node);
        self.in_path(&mut node.qself, &mut node.path, Place::Other);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let is_quoting = call
            .path
            .segments
            .last()
            .is_some_and(|last| QUOTING.iter().any(|name| last.ident == name));
        if !is_quoting && mentions(&call.tokens, "Self") {
            call.tokens = self.in_tokens(call.tokens.clone());
        }
    }

    /// An item cannot use the `Self` around it, unless it is a macro.
    fn visit_item_mut(&mut self, item: &mut Item) {
        if let Item::Macro(item) = item {
            self.visit_macro_mut(&mut item.mac);
        }
    }
}

fn starts_with_self(path: &Path) -> bool {
    path.segments
        .first()
        .is_some_and(|first| first.ident == "Self")
}

/// Whether the braces between these tokens are the block of an `if` or its like, whose head holds
/// no struct literal.
fn ends_condition(before: &[TokenTree], after: &[TokenTree]) -> bool {
    // The braces end the pattern of an `if let`, or the guard of an arm.
    if after.first().is_some_and(|next| is_punct(next, "=|")) {
        return false;
    }
    for token in before.iter().rev() {
        match token {
            TokenTree::Ident(word) => match &*word.to_string() {
                "if" | "while" | "match" | "in" => return true,
                "for" => return false,
                _ => {}
            },
            _ if is_brace(token) || is_punct(token, ",;") => return false,
            _ => {}
        }
    }
    false
}

fn follows_quoting_macro(before: &[TokenTree]) -> bool {
    matches!(before, [.., TokenTree::Ident(name), bang] if is_punct(bang, "!") && QUOTING.iter().any(|known| name == known))
}

/// How many of `tokens` make up an item, or zero if they do not start with one.
fn item_length(before: &[TokenTree], tokens: &[TokenTree]) -> usize {
    let [TokenTree::Ident(keyword), next, ..] = tokens else {
        return 0;
    };
    let is_item = match &*keyword.to_string() {
        // After other punctuation it is the type `impl Trait`.
        "impl" => !before.last().is_some_and(|last| is_punct(last, ":>&<,=")),
        "fn" | "trait" | "struct" | "enum" => {
            matches!(next, TokenTree::Ident(_)) || is_punct(next, "$")
        }
        _ => false,
    };
    let end = || {
        tokens
            .iter()
            .position(|token| is_brace(token) || is_punct(token, ";"))
    };
    is_item.then(end).flatten().map_or(0, |end| end + 1)
}

/// Whether the function is certain to use a `Self` from around it. One in a macro call may be
/// anybody's.
pub(crate) fn uses_outer_self(function: &ItemFn) -> bool {
    struct Search(bool);

    impl Visit<'_> for Search {
        fn visit_path(&mut self, path: &Path) {
            self.0 |= starts_with_self(path);
            visit::visit_path(self, path);
        }

        fn visit_item(&mut self, _: &Item) {}
    }

    let mut search = Search(false);
    search.visit_signature(&function.sig);
    let statements = &function.block.stmts;
    let body = quote!(#(#statements)*);
    if mentions(&body, "Self")
        && let Ok(statements) = Block::parse_within.parse2(body)
    {
        for statement in &statements {
            search.visit_stmt(statement);
        }
    }
    search.0
}
