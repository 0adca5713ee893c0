//! `draft`: its signature, its derives and its setters.

use syn::Visibility;

use super::{format, input, signature};
use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Draft, Format, Input, Member, Role};
use crate::options::{DraftOptions, Given};
use crate::syntax::ident;

pub(super) fn resolve(
    options: &Given<DraftOptions>,
    item: &Source,
    sources: &[SourceMember],
    members: &[Member],
    vis: &Visibility,
    errors: &mut Errors,
) -> Draft {
    let name = ident(&format!("{}Draft", item.naming.stem), item.naming.span);
    let mut signature = signature(Some(&options.signature), name, vis);
    let serde: Vec<_> = signature.attrs.extract_if(.., |attr| attr.path().is_ident("serde")).collect();

    let (mut derives, mut deserialize) = (Vec::new(), None);
    for path in options.derive.iter().flat_map(|paths| &paths.value) {
        match path.segments.last().map(|last| &last.ident) {
            // A draft is always `Default`, whatever its type parameters.
            Some(name) if name == "Default" => {}
            Some(name) if name == "Deserialize" => {
                let format = format::resolve(name.span(), item, &serde, sources, errors);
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

    let setters = |member: &Member| {
        let into = match &member.role {
            Role::Named(named) => return Some((member.index, named.setters.clone())),
            Role::Skip(_) => return None,
            Role::Start { into } | Role::Finish { into } => *into,
            Role::Field(_) => false,
        };
        let source = &sources[member.index];
        Some((
            member.index,
            input::setters(Input::Value { into }, member.ty.clone(), false, &member.label, source, item),
        ))
    };
    Draft {
        signature,
        derives,
        deserialize,
        from_value: options.from.is_some(),
        setters: members.iter().filter_map(setters).collect(),
    }
}
