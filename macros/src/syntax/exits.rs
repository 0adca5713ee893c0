//! Finds what could leave or suspend the function that an expression is written into.

use proc_macro2::Span;
use syn::visit::{self, Visit};
use syn::{Expr, Item, Macro};

use super::std_macros::std_arguments;

#[derive(Default)]
pub(crate) struct Exits {
    /// The first `return` or `?`, and its place.
    pub(crate) written: Option<(&'static str, Span)>,
    /// Whether there is one of those, an `await`, or a macro that may hide one.
    pub(crate) are_possible: bool,
    /// Whether there is a `panic!`, a `loop` or their like, after which rustc may find the rest
    /// unreachable.
    pub(crate) may_diverge: bool,
}

pub(crate) fn exits(expr: &Expr) -> Exits {
    let mut exits = Exits::default();
    exits.visit_expr(expr);
    exits
}

impl Visit<'_> for Exits {
    fn visit_expr(&mut self, expr: &Expr) {
        let written = match expr {
            // These have exits of their own.
            Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
            Expr::Return(exit) => Some(("return", exit.return_token.span)),
            Expr::Try(exit) => Some(("?", exit.question_token.span)),
            _ => None,
        };
        self.are_possible |= written.is_some() || matches!(expr, Expr::Await(_));
        self.may_diverge |= matches!(expr, Expr::Loop(_));
        self.written = self.written.or(written);
        visit::visit_expr(self, expr);
    }

    fn visit_macro(&mut self, call: &Macro) {
        let name = call.path.segments.last().map(|last| last.ident.to_string());
        self.may_diverge |= matches!(
            name.as_deref(),
            Some("panic" | "todo" | "unimplemented" | "unreachable")
        );
        match std_arguments(call) {
            Some(arguments) => {
                for argument in &arguments.exprs {
                    self.visit_expr(argument);
                }
            }
            None => self.are_possible = true,
        }
    }

    fn visit_item(&mut self, _: &Item) {}
    fn visit_type(&mut self, _: &syn::Type) {}
    fn visit_pat(&mut self, pat: &syn::Pat) {
        if let syn::Pat::Guard(guarded) = pat {
            self.visit_expr(&guarded.guard);
        }
    }
}
