//! An attribute to write, and what it cannot keep.

use syn::{Expr, Lit};

use crate::options::{Entry, ForeignVisibility};
use crate::syntax::{as_written, peel_expr};

pub(super) const NO_MUTATORS: &str = "there are no mutators; write methods in an `impl` of the builder, which can change its `field` members";

#[derive(Default)]
pub(super) struct Hint {
    options: Vec<String>,
    differences: Vec<String>,
}

impl Hint {
    pub(super) fn add(&mut self, option: impl Into<String>) {
        self.options.push(option.into());
    }

    /// `key(..)` with the options that are there, unless there is none.
    pub(super) fn add_list(&mut self, key: &str, options: &[Option<String>]) {
        let mut list = Vec::new();
        for option in options {
            list.extend(option.clone());
        }
        if !list.is_empty() {
            self.add(format!("{key}({})", list.join(", ")));
        }
    }

    pub(super) fn differs(&mut self, how: impl Into<String>) {
        self.differences.push(how.into());
    }

    pub(super) fn is_same_as(&self, entries: &[Entry]) -> bool {
        let mut written = Vec::new();
        for entry in entries {
            written.push(entry.text());
        }
        self.differences.is_empty() && written == self.options
    }

    /// `indent` stands in front of each difference.
    pub(super) fn advice(&self, indent: &str) -> String {
        let mut advice = match self.options.join(", ") {
            options if options.is_empty() => "write nothing".to_owned(),
            options => format!("write `#[builder({options})]`"),
        };
        for difference in &self.differences {
            advice += &format!("\n{indent}this differs: {difference}");
        }
        advice
    }
}

pub(super) fn vis(
    ForeignVisibility {
        vis,
        private,
        public,
    }: &ForeignVisibility,
) -> Option<String> {
    let text = match (vis, private, public) {
        (Some(vis), ..) => as_written(&vis.value),
        (_, Some(_), _) => String::new(),
        (.., Some(_)) => "pub".to_owned(),
        _ => return None,
    };
    Some(format!("vis = {text:?}"))
}

pub(super) fn doc(text: &Expr) -> String {
    format!("doc {{ #[doc = {}] }}", as_written(text))
}

pub(super) fn quoted(expr: &Expr) -> Option<&syn::LitStr> {
    if let Expr::Lit(syn::ExprLit {
        lit: Lit::Str(text),
        ..
    }) = peel_expr(expr)
    {
        Some(text)
    } else {
        None
    }
}

/// derive_builder takes code with quotes or without.
pub(super) fn unquoted(expr: &Expr) -> String {
    quoted(expr).map_or_else(|| as_written(expr), syn::LitStr::value)
}
