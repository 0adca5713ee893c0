//! `draft`: its signature, its derives and its setters.

use super::format;
use super::scope::Scope;
use super::setters::SetterNames;
use super::signature::signature;
use super::steps::{self, Arrival};
use crate::errors::Errors;
use crate::lower::{Source, name_elided};
use crate::model::{Builder, Draft, FallibleSetter, Format, Input, Member, Positional, Role, Setters};
use crate::options::{DraftOptions, Given};
use crate::syntax::{ident, unraw};

pub(super) fn resolve(options: &Given<DraftOptions>, item: &Source, builder: &Builder, errors: &mut Errors) -> Draft {
    let name = ident(&format!("{}Draft", unraw(&item.name)), item.name.span());
    let mut signature = signature(Some(&options.signature), name, &builder.builder_type.vis);
    let serde: Vec<_> = signature.attrs.extract_if(.., |attr| attr.path().is_ident("serde")).collect();

    let (mut derives, mut deserialize) = (Vec::new(), None);
    for path in options.derive.iter().flat_map(|paths| &paths.value) {
        match path.segments.last().map(|last| &last.ident) {
            // A draft is always `Default`, whatever its type parameters.
            Some(name) if name == "Default" => {}
            Some(name) if name == "Deserialize" => {
                let format = format::resolve(name.span(), item, &serde, errors);
                deserialize = Some(Format { imported: path.get_ident().cloned(), ..format });
            }
            Some(name) if name == "Serialize" => {
                errors.at(
                    name.span(),
                    "a draft cannot honour the struct's serde attributes when written; serialize the finished value",
                );
            }
            _ => derives.push(path.clone()),
        }
    }
    if let (Some(attr), None) = (serde.first(), &deserialize) {
        errors.at(
            attr.path().segments[0].ident.span(),
            "`#[serde(..)]` has no effect here; add `derive(serde::Deserialize)` to the draft",
        );
    }

    let scope = Scope::new(item);
    let setters = builder
        .record
        .members
        .iter()
        .filter_map(|member| Some((member.index, setters(member, item, &scope)?)))
        .collect();
    let assembly = steps::fallible(&builder.record, Arrival::Partial, None);
    Draft { signature, derives, deserialize, assembly, from_value: options.from.is_some(), setters }
}

/// In a draft every member that is not skipped has both `x` and `maybe_x`.
fn setters(member: &Member, item: &Source, scope: &Scope) -> Option<Setters> {
    let names = SetterNames::new(&member.label, &item.members[member.index], item);
    let maybe = Some(names.maybe());
    let input = match &member.role {
        Role::Named(named) => {
            let input = match &named.setters.input {
                Input::Flag => Input::DraftFlag(scope.type_param("V")),
                Input::TryWith(setter) => Input::TryWith(with_named_lifetimes(setter.clone(), item)),
                input => input.clone(),
            };
            return Some(Setters { input, maybe, ..named.setters.clone() });
        }
        Role::Skip(_) => return None,
        Role::Start(Positional::Into(_)) | Role::Finish(Positional::Into(_)) => Input::Into(scope.type_param("V")),
        Role::Start(Positional::Plain) | Role::Finish(Positional::Plain) | Role::Field(_) => Input::Value,
    };
    Some(Setters { input, takes: member.ty.clone(), wraps: false, set: names.set(), maybe, try_set: None })
}

/// Beside `&mut self`, a lifetime that the error elides would be the draft's.
fn with_named_lifetimes(mut setter: Box<FallibleSetter>, item: &Source) -> Box<FallibleSetter> {
    let inputs = setter.closure.params.iter_mut().filter_map(|param| param.ty.as_mut()).collect();
    setter.lifetimes = name_elided(inputs, &mut setter.result, &item.tokens);
    setter
}
