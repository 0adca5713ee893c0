//! A member's setters in a draft, where each that is not skipped has both `x` and `maybe_x`.

use syn::Type;

use crate::lower::{Source, name_elided};
use crate::model::{
    Argument, DraftChild, Each, Element, Facade, FallibleSetter, Member, Nested, Positional, Role,
    Setters,
};
use crate::resolve::checks::scope::Scope;
use crate::resolve::member::nested::unwrapped;
use crate::resolve::member::setters::SetterNames;

pub(crate) fn resolve(
    member: &Member,
    has_serde_default: bool,
    item: &Source,
    scope: &Scope,
    facade: &Facade,
) -> Option<(Setters, Option<DraftChild>)> {
    let names = SetterNames::new(&member.label, &item.members[member.index], item);
    let maybe = Some(names.maybe());
    let plain = |argument| Setters {
        argument,
        takes: member.ty.clone(),
        wraps: false,
        set: names.set(),
        maybe: maybe.clone(),
        try_set: None,
    };
    let setters = match &member.role {
        Role::Named(named) => {
            let argument = match &named.setters.argument {
                Argument::Flag => Argument::DraftFlag(scope.type_param("V")),
                Argument::TryWith(setter) => {
                    Argument::TryWith(with_named_lifetimes(setter.clone(), item))
                }
                argument => argument.clone(),
            };
            Setters {
                argument,
                maybe: maybe.clone(),
                ..named.setters.clone()
            }
        }
        Role::Skip(_) => return None,
        Role::Start(Positional::Into(_)) | Role::Finish(Positional::Into(_)) => {
            plain(Argument::Into(scope.type_param("V")))
        }
        Role::Start(Positional::Plain) | Role::Finish(Positional::Plain) | Role::Field(_) => {
            plain(Argument::Value)
        }
    };
    let Some(nested) = &member.nested else {
        return Some((setters, None));
    };

    let held = if member.is_optional() {
        member.value_type()
    } else {
        &member.ty
    };
    let (wrappers, inner) = unwrapped(held);
    let has_default = member.fallback().is_some() || has_serde_default;
    let child = DraftChild {
        held: nested.gated(held),
        wrappers,
        inner: draft_of(inner, nested, facade),
        mutable: names.mutable(&member.label),
        starts_empty: !(has_default || member.is_optional() || nested.is_collection),
    };
    Some((
        of_child(setters, &child, nested, scope, facade),
        Some(child),
    ))
}

/// The setters of a `nested` member take drafts, whatever the builder's setters take.
fn of_child(
    setters: Setters,
    child: &DraftChild,
    nested: &Nested,
    scope: &Scope,
    facade: &Facade,
) -> Setters {
    let Argument::Each(each) = &setters.argument else {
        let argument = Argument::Child(
            (!nested.is_collection).then(|| scope.type_param("V")),
            child.wrappers.clone(),
        );
        return Setters {
            argument,
            takes: child.inner.clone(),
            wraps: false,
            try_set: None,
            ..setters
        };
    };
    let element = match &each.element {
        Element::Item(Some(item)) => Element::Item(Some(Box::new(draft_of(item, nested, facade)))),
        Element::Entry(Some(entry)) => Element::Entry(Some(Box::new((
            entry.0.clone(),
            draft_of(&entry.1, nested, facade),
        )))),
        unknown => unknown.clone(),
    };
    Setters {
        argument: Argument::Each(Each {
            element,
            ..each.clone()
        }),
        takes: draft_of(&setters.takes, nested, facade),
        ..setters
    }
}

fn draft_of(ty: &Type, nested: &Nested, facade: &Facade) -> Type {
    Type::Verbatim(facade.draft_of(&nested.gated(ty)))
}

/// Beside `&mut self`, a lifetime that the error elides would be the draft's.
fn with_named_lifetimes(mut setter: Box<FallibleSetter>, item: &Source) -> Box<FallibleSetter> {
    let mut inputs = Vec::new();
    for param in &mut setter.closure.params {
        if let Some(ty) = &mut param.ty {
            inputs.push(ty);
        }
    }
    setter.lifetimes = name_elided(inputs, &mut setter.result, &item.tokens);
    setter
}
