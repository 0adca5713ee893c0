//! What `IsComplete` asks of a state.

use super::flags::{Flag, State};
use crate::emit::common::docs;
use crate::model::{Member, Rule, RuleKind};

/// One thing that a complete state must meet.
///
/// It is a trait of its own, as only a trait can carry a message. A marker type in a shared message
/// would be printed with its whole path wherever its name is not unique.
pub(super) struct Condition {
    pub(super) definition: String,
    /// What the impl of `IsComplete` asks for.
    pub(super) demanded: String,
    /// What generic code learns from `IsComplete`.
    pub(super) implied: String,
}

pub(super) fn conditions(state: &State<'_>, rules: &[Rule]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    for flag in &state.flags {
        if flag.named.must_be_set() {
            conditions.push(is_given(flag));
        }
    }
    for (index, rule) in rules.iter().enumerate() {
        conditions.push(rule_holds(state, index, rule));
    }
    conditions
}

fn rule_holds(state: &State<'_>, index: usize, rule: &Rule) -> Condition {
    let members = &state.model.record.members;
    let mut names: Vec<&str> = Vec::new();
    for &member in &rule.members {
        for flag in &state.flags {
            if flag.member.index == member {
                names.push(&flag.name);
            }
        }
    }
    let first = names[0];
    let rest = &names[1..];
    let message = rule.describe(&|index| &members[index].label);
    let id = members.len() + index;
    let logic = match rule.kind {
        RuleKind::ExactlyOne => "ExactlyOne",
        RuleKind::AtLeastOne => "AtLeastOne",
        RuleKind::AtMostOne => "AtMostOne",
        RuleKind::Requires => "Requires",
    };
    Condition {
        definition: format!(
            r#"#[doc(hidden)]
            #[diagnostic::on_unimplemented(message = "{message}", label = "the setters called before this break the rule")]
            pub trait Rule{index}<Rest> {{}}
            #[diagnostic::do_not_recommend]
            impl<T: __sb::{logic}<Rest, {id}>, Rest> Rule{index}<Rest> for T {{}}"#
        ),
        demanded: format!("S::{first}: Rule{index}<{}>,", group(rest, "S")),
        implied: format!("{first}: Rule{index}<{}>,", group(rest, "<Self as State>")),
    }
}

fn is_given(flag: &Flag<'_>) -> Condition {
    let Flag {
        name,
        member: Member { label, index, .. },
        ..
    } = flag;
    let setter = docs::main_setter(flag.member);
    Condition {
        definition: format!(
            r#"#[diagnostic::on_unimplemented(message = "required member `{label}` is not set", label = "call `.{setter}(..)` before this")]
            trait Has{name}: __sb::IsSet {{}}
            #[diagnostic::do_not_recommend]
            impl<T: __sb::IsGiven<{index}>> Has{name} for T {{}}"#
        ),
        demanded: format!("S::{name}: Has{name},"),
        implied: format!("{name}: __sb::IsSet,"),
    }
}

/// The markers as a balanced tree of pairs, which keeps a long rule within the recursion limit.
fn group(flags: &[&str], state: &str) -> String {
    if let [flag] = flags {
        return format!("({state}::{flag},)");
    }
    let (left, right) = flags.split_at(flags.len() / 2);
    format!("({}, {})", group(left, state), group(right, state))
}
