//! Reports two methods that would get the same name.

use std::collections::HashMap;

use crate::errors::Errors;
use crate::model::{Builder, Draft, DraftMember, Member, ParamSetter, Signature};
use crate::syntax::unraw;

pub(crate) fn in_builder(builder: &Builder, errors: &mut Errors) {
    let mut methods = Methods::default();
    methods.0.insert(
        unraw(&builder.finish.name),
        Owner::Ours("the finishing function"),
    );
    for ParamSetter {
        signature: Signature { name, .. },
        param,
        ..
    } in &builder.param_setters
    {
        if methods
            .0
            .insert(unraw(name), Owner::Ours("a method of `generics(setters)`"))
            .is_some()
        {
            errors.at(
                param.span(),
                format!("`{name}` is already a method of the builder; rename this parameter"),
            );
        }
    }
    for member in &builder.record.members {
        let mut signatures = Vec::new();
        if let Some(named) = member.named() {
            signatures = named.setters.signatures();
        }
        if let Some(getter) = &member.getter {
            signatures.push(&getter.signature);
        }
        methods.add(member, &signatures, errors);
    }
}

pub(crate) fn in_draft(builder: &Builder, draft: &Draft, errors: &mut Errors) {
    let Draft { build, finish, .. } = draft;
    if build.name == "merge" {
        errors.at(
            build.name.span(),
            "`merge` is already a method of the draft; write another name",
        );
    }
    let mut methods = Methods::default();
    for name in ["merge".to_owned(), unraw(&finish.name), unraw(&build.name)] {
        methods.0.insert(name, Owner::Ours("a method of the draft"));
    }
    for DraftMember {
        index,
        setters,
        child,
        ..
    } in &draft.members
    {
        let mut signatures = setters.signatures();
        if let Some(child) = child {
            signatures.push(&child.mutable);
        }
        methods.add(&builder.record.members[*index], &signatures, errors);
    }
}

enum Owner<'a> {
    Ours(&'static str),
    Member(&'a Member),
}

#[derive(Default)]
struct Methods<'a>(HashMap<String, Owner<'a>>);

impl<'a> Methods<'a> {
    /// Reports only the first clash, as renaming the member also renames its other methods.
    fn add(&mut self, member: &'a Member, methods: &[&Signature], errors: &mut Errors) {
        for method in methods {
            let Some(owner) = self.0.insert(unraw(&method.name), Owner::Member(member)) else {
                continue;
            };
            let rename = "rename this member with `#[builder(name = some_name)]`";
            let (owner, advice) = match owner {
                Owner::Ours(what) => (what.to_owned(), rename),
                Owner::Member(other) if other.index == member.index => (
                    "another method of this member".to_owned(),
                    "give one of them another `name`",
                ),
                Owner::Member(other) => (
                    format!(
                        "a method of the member `{}`",
                        other.declared.as_ref().map_or(other.label.clone(), unraw)
                    ),
                    rename,
                ),
            };
            let span = member
                .declared
                .as_ref()
                .map_or(method.name.span(), |declared| {
                    declared.span().located_at(method.name.span())
                });
            errors.at(
                span,
                format!("`{}` is already {owner}; {advice}", method.name),
            );
            return;
        }
    }
}
