//! Checks and rules.

use proc_macro2::Span;
use syn::Expr;

use super::code::{Closure, Code};
use crate::syntax::list;

pub(crate) struct Check {
    pub(crate) test: Test,
    pub(crate) reach: CheckTarget,
    pub(crate) options: OptionLayers,
    /// The members that its parameters name, after the one for its own value if it has that.
    pub(crate) reads: Vec<usize>,
    pub(crate) span: Span,
    /// The check as written.
    pub(crate) text: String,
    pub(crate) message: Option<Constant>,
    pub(crate) code: Option<Constant>,
}

/// How many `Option`s the member's type has in writing, beyond that of an optional member.
#[derive(Clone, Copy, Default)]
pub(crate) struct OptionLayers {
    /// Around the collection, for a check of its items.
    pub(crate) around_collection: usize,
    /// The most that a check which is a value may have to go through, to what it can check.
    pub(crate) around_value: usize,
}

/// A string that is known at compile time.
#[derive(Clone)]
pub(crate) struct Constant {
    pub(crate) expr: Box<Expr>,
    /// `None` unless it is a literal.
    pub(crate) text: Option<String>,
}

pub(crate) enum Test {
    Call(Box<Expr>),
    Closure(Closure),
    /// A closure that can only give a `bool`, which takes less code to record.
    Condition(Closure),
    /// An expression whose value implements `Check`.
    Value(Code),
}

/// What a check runs on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CheckTarget {
    Whole,
    Each,
    EachKey,
    EachValue,
}

impl CheckTarget {
    /// Whether two checks in a row are taken item by item.
    pub(crate) fn goes_with(self, next: Self) -> bool {
        matches!(
            (self, next),
            (Self::Each, Self::Each)
                | (
                    Self::EachKey | Self::EachValue,
                    Self::EachKey | Self::EachValue
                )
        )
    }

    /// The option that asks for it, which is also the report's method for it.
    pub(crate) fn keyword(self) -> Option<&'static str> {
        match self {
            Self::Whole => None,
            Self::Each => Some("each"),
            Self::EachKey => Some("each_key"),
            Self::EachValue => Some("each_value"),
        }
    }
}

pub(crate) struct Rule {
    pub(crate) kind: RuleKind,
    /// At least two. For `Requires`, the member that requires and the one that it needs.
    pub(crate) members: Vec<usize>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RuleKind {
    ExactlyOne,
    AtLeastOne,
    AtMostOne,
    Requires,
}

impl RuleKind {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::ExactlyOne => "exactly_one",
            Self::AtLeastOne => "at_least_one",
            Self::AtMostOne => "at_most_one",
            Self::Requires => "requires",
        }
    }
}

impl Rule {
    /// The rule in plain words, for the compiler's error, a violation and the docs alike.
    pub(crate) fn describe<'a>(&self, label: &dyn Fn(usize) -> &'a str) -> String {
        let mut labels = Vec::new();
        for &member in &self.members {
            labels.push(label(member));
        }
        let names = list(&labels, "and");
        match self.kind {
            RuleKind::ExactlyOne => format!("exactly one of {names} must be set"),
            RuleKind::AtLeastOne => format!("at least one of {names} must be set"),
            RuleKind::AtMostOne => format!("at most one of {names} may be set"),
            RuleKind::Requires => format!("`{}` requires `{}` to be set", labels[0], labels[1]),
        }
    }
}
