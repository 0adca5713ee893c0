//! Prepares the user's expressions and closures for a place inside generated code.

use std::collections::BTreeSet;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, Pat, ReturnType};

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Closure, Code, Enclosure, Facade, Initializer, Param};
use crate::syntax::{
    SelfType, Uses, as_written, exits, is_editor, list, movable, nearest, start_span, unraw,
};

pub(crate) struct Scope {
    pub(crate) self_type: SelfType,
    pub(crate) is_const: bool,
    pub(crate) facade: Facade,
    /// The names in the item that a type parameter could hide.
    words: Rc<BTreeSet<String>>,
    /// Each member's declared name, and the name that its setters have instead, if any.
    names: Vec<(Option<Ident>, Option<Ident>)>,
    /// Whether a name that is not found may be one of a member that was left out.
    incomplete: bool,
}

impl Scope {
    pub(crate) fn new(source: &Source) -> Self {
        let members = &source.members;
        let mut names = Vec::new();
        for member in members {
            names.push((
                member.declared().cloned(),
                member.options.name.as_deref().cloned(),
            ));
        }
        Self {
            self_type: source.self_type.clone(),
            words: Rc::clone(&source.words),
            facade: Facade(source.options.facade.as_deref().cloned()),
            is_const: source.options.constness.is_some(),
            names,
            incomplete: (source.has_refused_options && members.is_empty())
                || members
                    .iter()
                    .any(|member| member.declared().is_none() && member.has_refused_options),
        }
    }

    /// A name for a type parameter that hides nothing of the user's.
    pub(crate) fn type_param(&self, wanted: &str) -> Ident {
        let mut name = wanted.to_owned();
        while self.words.contains(&name) {
            name.push('_');
        }
        Ident::new(&name, Span::mixed_site())
    }

    pub(crate) fn code(&self, written: &Expr, errors: &mut Errors) -> Code {
        let exits = exits(written);
        if let Some((exit, span)) = exits.written.filter(|_| self.is_const) {
            errors.at(
                span,
                format!("`{exit}` cannot be used with `const`, which inlines this code; write `if` or `match`"),
            );
        }
        let expr = movable(self.self_type.in_syntax(written));
        let enclosure = match (exits.are_possible && !self.is_const, exits.may_diverge) {
            (true, _) => Enclosure::Closure,
            (false, true) => Enclosure::Branch,
            (false, false) => Enclosure::None,
        };
        Code {
            enclosure,
            span: start_span(&expr),
            expr: Box::new(expr),
        }
    }

    pub(crate) fn initializer(
        &self,
        expr: &Expr,
        may_see: &dyn Fn(usize) -> bool,
        errors: &mut Errors,
    ) -> Initializer {
        let uses = Uses::of(expr);
        let mut sees = Vec::new();
        // An editor offers only the members that are in scope.
        if is_editor() || !uses.is_empty() {
            for (index, (declared, _)) in self.names.iter().enumerate() {
                if let Some(name) = declared
                    && may_see(index)
                    && (is_editor() || uses.possibly(&unraw(name)))
                {
                    sees.push(index);
                }
            }
        }
        Initializer {
            code: self.code(expr, errors),
            sees,
            into: false,
            text: as_written(expr),
        }
    }

    pub(crate) fn closure(&self, closure: &ExprClosure, errors: &mut Errors) -> Closure {
        let modifier = "this closure runs at once, so it takes no modifier; remove it";
        if let Some(lifetimes) = &closure.lifetimes {
            errors.at(lifetimes.span(), modifier);
        }
        if let Some(keyword) = closure.asyncness {
            errors.at(keyword.span, modifier);
        }
        if let Some(keyword) = closure.constness {
            errors.at(keyword.span, modifier);
        }
        let self_type = &self.self_type;
        let mut params = Vec::new();
        for input in &closure.inputs {
            let (pattern, ty) = match input {
                Pat::Type(typed) => (&*typed.pat, Some(self_type.in_syntax(&*typed.ty))),
                _ => (input, None),
            };
            params.push(Param {
                pattern: self_type.in_syntax(pattern),
                ty,
            });
        }
        Closure {
            params,
            output: match &closure.output {
                ReturnType::Type(_, ty) => Some(Box::new(self_type.in_syntax(ty))),
                ReturnType::Default => None,
            },
            body: self.code(&closure.body, errors),
        }
    }

    /// A closure whose parameters become a setter's.
    pub(crate) fn typed_closure(&self, closure: &ExprClosure, errors: &mut Errors) -> Closure {
        for input in &closure.inputs {
            if let Pat::Type(_) = input {
                continue;
            }
            let pat = input.to_token_stream();
            errors.at(
                input.span(),
                format!(
                    "the setter takes this parameter, so it needs a type: write `{pat}: SomeType`"
                ),
            );
        }
        self.closure(closure, errors)
    }

    /// The declared names of the members, without `r#`.
    pub(crate) fn members(&self) -> Vec<String> {
        let mut names = Vec::new();
        for (declared, _) in &self.names {
            if let Some(name) = declared {
                names.push(unraw(name));
            }
        }
        names
    }

    /// The member that a rule names.
    pub(crate) fn find(&self, name: &Ident, errors: &mut Errors) -> Option<usize> {
        self.find_or_advise(name, "", errors)
    }

    /// The member that a check's parameter names. Other crates pass a context in that place.
    pub(crate) fn find_parameter(&self, name: &Ident, errors: &mut Errors) -> Option<usize> {
        let otherwise = "\na check gets only members; to ask a database or other context, check the \
                         built value in a second stage, and answer with `BuildError::check`";
        self.find_or_advise(name, otherwise, errors)
    }

    /// `otherwise` ends the error if no member has a similar name.
    fn find_or_advise(&self, name: &Ident, otherwise: &str, errors: &mut Errors) -> Option<usize> {
        let wanted = unraw(name);
        let is_wanted =
            |name: &Option<Ident>| name.as_ref().is_some_and(|name| unraw(name) == wanted);
        let found = self
            .names
            .iter()
            .position(|(declared, _)| is_wanted(declared));
        if found.is_none() && !self.incomplete {
            let declared = self.members();
            let renamed = self
                .names
                .iter()
                .find(|(_, renamed)| is_wanted(renamed))
                .and_then(|names| names.0.as_ref());
            let advice = match (renamed, nearest(&wanted, &declared)) {
                (Some(declared), _) => format!("write its declared name, `{declared}`"),
                (None, Some(meant)) => format!("did you mean `{meant}`?"),
                (None, None) if (1..10).contains(&declared.len()) => {
                    format!("write {}{otherwise}", list(&declared, "or"))
                }
                (None, None) => format!("write the name that a member is declared with{otherwise}"),
            };
            errors.at(
                name.span(),
                format!("no member is declared as `{wanted}`; {advice}"),
            );
        }
        found
    }
}
