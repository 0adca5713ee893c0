//! Finds the variables that an expression takes from the scope around it.

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Expr, ExprPath, Item, Lit, Macro, PatIdent};

use super::names::unraw;
use super::std_macros::std_arguments;

/// Names, without `r#`.
#[derive(Default)]
pub(crate) struct Uses {
    /// The names that stand as a value.
    values: Vec<String>,
    /// The names that the expression declares somewhere, so that a value of that name may be its
    /// own.
    declared: Vec<String>,
    /// The words in the input of macros, which can mean anything.
    words: Vec<String>,
}

impl Uses {
    pub(crate) fn of(expr: &Expr) -> Self {
        let mut uses = Self::default();
        uses.visit_expr(expr);
        uses
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty() && self.words.is_empty()
    }

    /// Enough to put the variable in scope, which does no harm if it is not used.
    pub(crate) fn possibly(&self, name: &str) -> bool {
        let name = name.to_owned();
        self.values.contains(&name) || self.words.contains(&name)
    }

    /// Enough for an error.
    pub(crate) fn certainly(&self, name: &str) -> bool {
        let name = name.to_owned();
        self.values.contains(&name) && !self.declared.contains(&name)
    }

    fn add_words(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Ident(ident) => self.words.push(unraw(&ident)),
                TokenTree::Group(group) => self.add_words(group.stream()),
                TokenTree::Literal(literal) => {
                    if let Lit::Str(text) = Lit::new(literal) {
                        self.words.append(&mut captures(&text.value()));
                    }
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
}

impl Visit<'_> for Uses {
    fn visit_expr_path(&mut self, path: &ExprPath) {
        if let Some(name) = path.path.get_ident()
            && path.qself.is_none()
        {
            self.values.push(unraw(name));
        }
    }

    fn visit_pat_ident(&mut self, binding: &PatIdent) {
        self.declared.push(unraw(&binding.ident));
        visit::visit_pat_ident(self, binding);
    }

    /// An item cannot use a variable, unless it is a macro.
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Macro(item) => self.visit_macro(&item.mac),
            Item::Fn(syn::ItemFn {
                sig: syn::Signature { ident, .. },
                ..
            })
            | Item::Const(syn::ItemConst { ident, .. })
            | Item::Static(syn::ItemStatic { ident, .. }) => self.declared.push(unraw(ident)),
            _ => {}
        }
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.add_words(call.tokens.clone());
        let Some(arguments) = std_arguments(call) else {
            return;
        };
        if let Some(text) = &arguments.format_string {
            self.values.append(&mut captures(text));
        }
        if let Some(pattern) = &arguments.pattern {
            self.visit_pat(pattern);
        }
        for argument in &arguments.exprs {
            // `name = value` is an argument of the format string.
            if let Expr::Assign(named) = argument
                && let Expr::Path(left) = &*named.left
                && let Some(name) = left.path.get_ident()
            {
                self.declared.push(unraw(name));
            }
            self.visit_expr(argument);
        }
    }
}

/// The names in a format string: `value` in `{value:?}`, and `width` in `{:0width$}`.
fn captures(text: &str) -> Vec<String> {
    let is_other =
        |letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric() && letter != '_';
    let mut names = Vec::new();
    let mut add = |word: &str| {
        let name = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
        if !name.is_empty() {
            names.push(name.to_owned());
        }
    };
    for placeholder in text.replace("{{", "").split('{').skip(1) {
        let mut rest = placeholder.split('}').next().unwrap_or_default();
        add(rest.trim_start().split(is_other).next().unwrap_or_default());
        while let Some((before, after)) = rest.split_once('$') {
            add(before.rsplit(is_other).next().unwrap_or_default());
            rest = after;
        }
    }
    names
}
