//! `exactly_one`, `at_least_one`, `at_most_one` and `requires`.

use super::scope::Scope;
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Rule, RuleKind};
use crate::options::{Given, MemberNames};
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

    let options = &source.options;
    let groups = [
        (RuleKind::ExactlyOne, &options.exactly_one),
        (RuleKind::AtLeastOne, &options.at_least_one),
        (RuleKind::AtMostOne, &options.at_most_one),
    ];
    let mut groups: Vec<_> = groups
        .iter()
        .flat_map(|(kind, all)| all.iter().map(|names| (*kind, names)))
        .collect();
    groups.sort_by_key(|(_, names)| position(names.span));
    for (kind, names) in groups {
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
            let rule = |&needed: &usize| Rule {
                kind: RuleKind::Requires,
                members: vec![owner, needed],
                span: names.span,
            };
            rules.extend(needed[1..].iter().map(rule));
        }
    }
    (rules, keys)
}
