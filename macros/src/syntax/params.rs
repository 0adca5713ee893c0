//! Finds and replaces the uses of one type parameter.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use syn::visit_mut::{self, VisitMut};
use syn::{Item, Macro, Path, Type, TypeParamBound, WherePredicate};

use super::names::unraw;
use super::tokens::is_punct;

/// Syntax in which a type parameter may stand.
pub(crate) trait HasTypes: Clone {
    fn accept(&mut self, visitor: &mut impl VisitMut);

    /// A copy with `new` in the place of `param`, or `None` if it does not use `param`.
    fn with_param(&self, param: &Ident, new: &Ident) -> Option<Self> {
        let mut copy = self.clone();
        let mut replace = Replace {
            param: unraw(param),
            new,
            is_used: false,
        };
        copy.accept(&mut replace);
        replace.is_used.then_some(copy)
    }

    fn uses_param(&self, param: &Ident) -> bool {
        self.with_param(param, param).is_some()
    }
}

impl HasTypes for Type {
    fn accept(&mut self, visitor: &mut impl VisitMut) {
        visitor.visit_type_mut(self);
    }
}

impl HasTypes for TypeParamBound {
    fn accept(&mut self, visitor: &mut impl VisitMut) {
        visitor.visit_type_param_bound_mut(self);
    }
}

impl HasTypes for WherePredicate {
    fn accept(&mut self, visitor: &mut impl VisitMut) {
        visitor.visit_where_predicate_mut(self);
    }
}

struct Replace<'a> {
    param: String,
    new: &'a Ident,
    is_used: bool,
}

impl Replace<'_> {
    fn name(&mut self, name: &mut Ident) {
        if unraw(name) == self.param {
            (*name, self.is_used) = (self.new.clone(), true);
        }
    }

    fn tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let mut tokens = Vec::from_iter(tokens);
        for index in 0..tokens.len() {
            let continues_path = matches!(&tokens[..index], [.., TokenTree::Punct(first), second]
                if first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(second, ":"));
            match &mut tokens[index] {
                TokenTree::Ident(name) if !continues_path => self.name(name),
                TokenTree::Group(group) => {
                    let mut replaced = Group::new(group.delimiter(), self.tokens(group.stream()));
                    replaced.set_span(group.span());
                    *group = replaced;
                }
                _ => {}
            }
        }
        tokens.into_iter().collect()
    }
}

impl VisitMut for Replace<'_> {
    // In `<X>::T` the path starts with `::`, so that `T` is passed over too.
    fn visit_path_mut(&mut self, path: &mut Path) {
        if path.leading_colon.is_none() {
            self.name(&mut path.segments[0].ident);
        }
        visit_mut::visit_path_mut(self, path);
    }

    /// An item cannot use the parameters around it, unless it is a macro.
    fn visit_item_mut(&mut self, item: &mut Item) {
        if let Item::Macro(item) = item {
            self.visit_macro_mut(&mut item.mac);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        call.tokens = self.tokens(std::mem::take(&mut call.tokens));
    }
}
