//! A member's setters in a draft, where each that is not skipped has both `x` and `maybe_x`.

use syn::Type;

use crate::lower::{Source, name_elided};
use crate::model::{
    DraftChild, Each, Element, Facade, FallibleSetter, Input, Member, Nested, Positional, Role, Setters, Spare,
};
use crate::resolve::checks::scope::Scope;
use crate::resolve::member::nested::unwrapped;
use crate::resolve::member::setters::SetterNames;

pub(crate) fn resolve(
    member: &Member,
    spare: Option<&Spare>,
    item: &Source,
    scope: &Scope,
    facade: &Facade,
) -> Option<(Setters, Option<DraftChild>)> {
    let names = SetterNames::new(&member.label, &item.members[member.index], item);
    let maybe = Some(names.maybe());
    let plain = |input| Setters {
        input,
        takes: member.ty.clone(),
        wraps: false,
        set: names.set(),
        maybe: maybe.clone(),
        try_set: None,
    };
    let setters = match &member.role {
        Role::Named(named) => {
            let input = match &named.setters.input {
                Input::Flag => Input::DraftFlag(scope.type_param("V")),
                Input::TryWith(setter) => Input::TryWith(with_named_lifetimes(setter.clone(), item)),
                input => input.clone(),
            };
            Setters { input, maybe: maybe.clone(), ..named.setters.clone() }
        }
        Role::Skip(_) => return None,
        Role::Start(Positional::Into(_)) | Role::Finish(Positional::Into(_)) => {
            plain(Input::Into(scope.type_param("V")))
        }
        Role::Start(Positional::Plain) | Role::Finish(Positional::Plain) | Role::Field(_) => plain(Input::Value),
    };
    let Some(nested) = &member.nested else { return Some((setters, None)) };

    let held = if member.is_optional() { member.value_type() } else { &member.ty };
    let (wrappers, inner) = unwrapped(held);
    let has_default = member.fallback().is_some() || matches!(spare, Some(Spare::Default(_) | Spare::OfWhole));
    let child = DraftChild {
        held: nested.gated(held),
        wrappers,
        inner: draft_of(inner, nested, facade),
        mutable: names.mutable(&member.label),
        starts_empty: !(has_default || member.is_optional() || nested.is_collection),
    };
    Some((of_child(setters, &child, nested, scope, facade), Some(child)))
}

/// They take drafts, whatever the builder's take.
fn of_child(setters: Setters, child: &DraftChild, nested: &Nested, scope: &Scope, facade: &Facade) -> Setters {
    let Input::Each(each) = &setters.input else {
        let input = Input::Child((!nested.is_collection).then(|| scope.type_param("V")), child.wrappers.clone());
        return Setters { input, takes: child.inner.clone(), wraps: false, try_set: None, ..setters };
    };
    let element = match &each.element {
        Element::Item(Some(item)) => Element::Item(Some(Box::new(draft_of(item, nested, facade)))),
        Element::Entry(Some(entry)) => {
            Element::Entry(Some(Box::new((entry.0.clone(), draft_of(&entry.1, nested, facade)))))
        }
        unknown => unknown.clone(),
    };
    Setters {
        input: Input::Each(Each { element, ..each.clone() }),
        takes: draft_of(&setters.takes, nested, facade),
        ..setters
    }
}

fn draft_of(ty: &Type, nested: &Nested, facade: &Facade) -> Type {
    Type::Verbatim(facade.draft_of(&nested.gated(ty)))
}

/// Beside `&mut self`, a lifetime that the error elides would be the draft's.
fn with_named_lifetimes(mut setter: Box<FallibleSetter>, item: &Source) -> Box<FallibleSetter> {
    let inputs = setter.closure.params.iter_mut().filter_map(|param| param.ty.as_mut()).collect();
    setter.lifetimes = name_elided(inputs, &mut setter.result, &item.tokens);
    setter
}
