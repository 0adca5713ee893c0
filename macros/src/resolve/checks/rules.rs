//! `exactly_one`, `at_least_one`, `at_most_one` and `requires`.

use super::scope::Scope;
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Rule, RuleKind};
use crate::options::{Given, ItemOptions, MemberNames};
use crate::resolve::validity::keys::Keys;
use crate::syntax::position;

/// The rules, and for each member those that name it.
pub(crate) fn resolve(
    source: &Source,
    scope: &Scope,
    errors: &mut Errors,
) -> (Vec<Rule>, Vec<Keys>) {
    let members = &source.members;
    let mut keys = vec![Keys::default(); members.len()];
    let mut rules = Vec::new();
    let mut find_all =
        |kind: RuleKind, names: &Given<MemberNames>, mut found: Vec<usize>, errors: &mut Errors| {
            if let [owner] = found[..] {
                keys[owner].add_rule(kind, names.span);
            }
            for name in &names.0 {
                let Some(index) = scope.find(name, errors) else {
                    continue;
                };
                if found.contains(&index) {
                    errors.at(
                        name.span(),
                        format!("`{name}` is in this rule already; remove it"),
                    );
                } else {
                    keys[index].add_rule(kind, name.span());
                    found.push(index);
                }
            }
            found
        };

    for &(kind, names) in &of_item(&source.options) {
        if names.0.len() < 2 {
            errors.at(
                names.span,
                format!(
                    "`{}` needs at least two members; name another, or remove it",
                    kind.keyword()
                ),
            );
        }
        rules.push(Rule {
            kind,
            members: find_all(kind, names, Vec::new(), errors),
            span: names.span,
        });
    }

    for (owner, member) in members.iter().enumerate() {
        for names in &member.options.requires {
            let needed = find_all(RuleKind::Requires, names, vec![owner], errors);
            for &needed in &needed[1..] {
                rules.push(Rule {
                    kind: RuleKind::Requires,
                    members: vec![owner, needed],
                    span: names.span,
                });
            }
        }
    }
    (rules, keys)
}

/// The rules that are written on the item, in the order of the source.
fn of_item(options: &ItemOptions) -> Vec<(RuleKind, &Given<MemberNames>)> {
    let mut sorted: Vec<(RuleKind, &Given<MemberNames>)> = Vec::new();
    for (kind, rules) in [
        (RuleKind::ExactlyOne, &options.exactly_one),
        (RuleKind::AtLeastOne, &options.at_least_one),
        (RuleKind::AtMostOne, &options.at_most_one),
    ] {
        for rule in rules {
            let place = position(rule.span);
            let index = sorted.partition_point(|(_, other)| position(other.span) <= place);
            sorted.insert(index, (kind, rule));
        }
    }
    sorted
}
