//! Reports two methods that would get the same name.

use std::collections::BTreeMap;

use crate::errors::Errors;
use crate::model::{Input, Member, Model, Setters, Signature};
use crate::syntax::unraw;

pub(super) fn report(model: &mut Model, errors: &mut Errors) {
    let before = errors.count();
    let mut methods = Methods::default();
    methods.0.insert(unraw(&model.finish.name), Owner::Ours("the finishing function"));
    for member in &model.members {
        let setters = member.named().map(|named| signatures(&named.setters, named.has_maybe())).unwrap_or_default();
        methods.add(member, setters.into_iter().chain(member.getter.as_ref().map(|getter| &getter.signature)), errors);
    }

    let Some(draft) = &model.draft else { return };
    if unraw(&model.start.name) == "draft" {
        errors
            .at(model.start.name.span(), "`draft` is the function that starts the draft; give `start_fn` another name");
        model.draft = None;
        return;
    }
    if errors.count() == before {
        let ours = ["merge", "finish", "build"].map(|name| (name.to_owned(), Owner::Ours("a method of the draft")));
        let mut methods = Methods(ours.into());
        for (index, setters) in &draft.setters {
            methods.add(&model.members[*index], signatures(setters, true), errors);
        }
    }
}

fn signatures(setters: &Setters, has_maybe: bool) -> Vec<&Signature> {
    let item = if let Input::Each(each) = &setters.input { Some(&each.item) } else { None };
    [Some(&setters.set), has_maybe.then_some(&setters.maybe), setters.try_set.as_ref(), item]
        .into_iter()
        .flatten()
        .collect()
}

enum Owner<'a> {
    Ours(&'static str),
    Member(&'a Member),
}

#[derive(Default)]
struct Methods<'a>(BTreeMap<String, Owner<'a>>);

impl<'a> Methods<'a> {
    /// Reports only the first clash, as one new name mends the member's others too.
    fn add(&mut self, member: &'a Member, methods: impl IntoIterator<Item = &'a Signature>, errors: &mut Errors) {
        for method in methods {
            let Some(owner) = self.0.insert(unraw(&method.name), Owner::Member(member)) else { continue };
            let rename = "rename this member with `#[builder(name = some_name)]`";
            let (owner, advice) = match owner {
                Owner::Ours(what) => (what.to_owned(), rename),
                Owner::Member(other) if other.index == member.index => {
                    ("another method of this member".to_owned(), "give one of them another `name`")
                }
                Owner::Member(other) => (
                    format!("a method of the member `{}`", other.declared.as_ref().map_or(other.label.clone(), unraw)),
                    rename,
                ),
            };
            let span = member
                .declared
                .as_ref()
                .map_or(method.name.span(), |declared| declared.span().located_at(method.name.span()));
            errors.at(span, format!("`{}` is already {owner}; {advice}", method.name));
            return;
        }
    }
}
