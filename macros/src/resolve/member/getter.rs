//! `getter`: its name, and how it hands out the value.

use proc_macro2::Span;
use syn::{Type, parse_quote};

use crate::errors::Errors;
use crate::model::{Getter, Member, View};
use crate::options::{GetterOptions, Given};
use crate::resolve::checks::scope::Scope;
use crate::resolve::signature::{public, signature};
use crate::syntax::{last_segment, method_name, type_arguments};

pub(crate) fn resolve(
    options: &Given<GetterOptions>,
    member: &Member,
    name_span: Span,
    scope: &Scope,
    errors: &mut Errors,
) -> Getter {
    let GetterOptions {
        copy,
        clone,
        deref,
        signature: own,
    } = &options.value;
    let mut views = Vec::new();
    if let Some(copy) = copy {
        views.push(("copy", copy.span, View::Copy));
    }
    if let Some(clone) = clone {
        views.push(("clone", clone.span, View::Clone));
    }
    if let Some(deref) = deref {
        let view = match &deref.value {
            Some(target) => Some(View::Deref(Some(Box::new(
                scope.self_type.in_syntax(target),
            )))),
            None => known_target(member.value_type()),
        };
        match view {
            Some(view) => views.push(("deref", deref.span, view)),
            None => errors.at(
                deref.span,
                "the `Deref` target of this type is not known; write `deref(Target)`",
            ),
        }
    }
    for (key, span, _) in views.iter().skip(1) {
        errors.at(
            *span,
            format!(
                "`{key}` cannot be used with `{}`: a getter returns one thing; remove one of them",
                views[0].0
            ),
        );
    }
    Getter {
        signature: signature(
            Some(own),
            method_name(&format!("get_{}", member.label), name_span),
            &public(),
        ),
        view: views.pop().map_or(View::Ref, |(.., view)| view),
    }
}

fn known_target(ty: &Type) -> Option<View> {
    let target = match (
        last_segment(ty)?.ident.to_string().as_str(),
        &type_arguments(ty)[..],
    ) {
        ("Vec", [item]) => Some(parse_quote!([#item])),
        ("Box" | "Rc" | "Arc" | "Cow", [pointee]) => Some((*pointee).clone()),
        ("String", []) => return Some(View::Str),
        ("PathBuf" | "OsString" | "CString", []) => None,
        _ => return None,
    };
    Some(View::Deref(target.map(Box::new)))
}
