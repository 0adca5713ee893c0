//! Finds a member that a member's check uses without naming it as a parameter.
//!
//! The name could also be a constant's, which a macro cannot know. So it is looked up in a way that
//! lets rustc decide.

use syn::visit_mut::{self, VisitMut};
use syn::{Expr, parse_quote_spanned};

use crate::model::{Code, Facade};
use crate::syntax::{Uses, synthetic, unraw};

/// `whole` is the check as written, with the closure's parameters.
pub(crate) fn guard(code: &mut Code, whole: &Expr, members: Vec<String>, facade: &Facade) {
    let uses = Uses::of(whole);
    let mut suspects = Vec::new();
    for name in members {
        if uses.certainly(&name) {
            suspects.push(name);
        }
    }
    if !suspects.is_empty() {
        Guard { suspects, facade }.visit_expr_mut(&mut code.expr);
    }
}

struct Guard<'a> {
    suspects: Vec<String>,
    facade: &'a Facade,
}

impl Guard<'_> {
    fn operand(&self, expr: &mut Expr) {
        let Expr::Path(path) = &*expr else { return };
        let Some(name) = path
            .path
            .get_ident()
            .filter(|name| self.suspects.contains(&unraw(name)))
        else {
            return;
        };
        let facade = self.facade.at(name.span());
        // What the module declares hides our constant.
        *expr = parse_quote_spanned! { synthetic(name.span()) =>
            (*{
                mod __sb_members { pub(crate) const #name: [[(); 0]; 0] = []; }
                use __sb_members::*;
                { use self::*; #facade::__private::outer(&#name).get() }
            })
        };
    }
}

impl VisitMut for Guard<'_> {
    /// Guards only operands that cannot be functions, since a function may share a member's name.
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        match expr {
            Expr::Binary(binary) => {
                self.operand(&mut binary.left);
                self.operand(&mut binary.right);
            }
            Expr::Range(range) => {
                if let Some(start) = &mut range.start {
                    self.operand(start);
                }
                if let Some(end) = &mut range.end {
                    self.operand(end);
                }
            }
            Expr::MethodCall(syn::ExprMethodCall {
                receiver: operand, ..
            })
            | Expr::Field(syn::ExprField { base: operand, .. })
            | Expr::Index(syn::ExprIndex { expr: operand, .. })
            | Expr::Unary(syn::ExprUnary { expr: operand, .. }) => self.operand(operand),
            _ => {}
        }
    }

    fn visit_item_mut(&mut self, _: &mut syn::Item) {}
}
