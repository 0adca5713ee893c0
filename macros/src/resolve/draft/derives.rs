//! The traits of a draft, and who writes each impl.

use proc_macro2::Ident;
use syn::Path;

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Builder, OwnDerive};
use crate::options::{BoundsOption, DraftOptions, Given};

pub(crate) struct DraftDerives<'a> {
    /// The derives that are left to their own macros.
    pub(crate) passed_on: Vec<Path>,
    pub(crate) own: Vec<OwnDerive>,
    /// serde's trait, as the user wrote it.
    pub(crate) deserialize: Option<&'a Path>,
    /// Whether the draft is `Clone` under no bounds.
    pub(crate) is_always_clone: bool,
}

pub(crate) fn resolve<'a>(
    options: &'a DraftOptions,
    item: &Source,
    builder: &Builder,
    errors: &mut Errors,
) -> DraftDerives<'a> {
    let (listed, deserialize) = listed(options, errors);
    let mut own = builders_derives(options, item, errors);
    let mut is_clone = own.contains(&OwnDerive::Clone);
    // std's derives would put the wrong bounds on a child's draft, and print where the input came
    // from.
    let has_child = builder.record.children().next().is_some();
    let mut passed_on = Vec::new();
    for path in listed {
        let derive = own_derive(path);
        is_clone |= derive == Some(OwnDerive::Clone);
        match derive {
            Some(derive) if has_child || (derive == OwnDerive::Debug && deserialize.is_some()) => {
                own.push(derive)
            }
            _ => passed_on.push(path.clone()),
        }
    }
    DraftDerives {
        passed_on,
        own,
        deserialize,
        is_always_clone: is_clone && builder.generics.params.is_empty(),
    }
}

pub(crate) fn last_name(path: &Path) -> &Ident {
    &path.segments[path.segments.len() - 1].ident
}

/// The draft's own `derive(..)`, with serde's `Deserialize` apart.
fn listed<'a>(options: &'a DraftOptions, errors: &mut Errors) -> (Vec<&'a Path>, Option<&'a Path>) {
    let mut derives = Vec::new();
    let mut deserialize = None;
    for path in options.derives() {
        match last_name(path) {
            // A draft is always `Default`, whatever its type parameters.
            name if name == "Default" => {}
            name if name == "Deserialize" => deserialize = Some(path),
            name if name == "Serialize" => errors.at(
                name.span(),
                "a draft cannot honour the struct's serde attributes when written; serialize the finished value",
            ),
            _ => derives.push(path),
        }
    }
    (derives, deserialize)
}

/// With `only`, the item's own `derive(..)` is for the draft.
fn builders_derives(options: &DraftOptions, item: &Source, errors: &mut Errors) -> Vec<OwnDerive> {
    let mut derives = Vec::new();
    if options.only.is_none() {
        return derives;
    }
    for list in &item.options.derive {
        for (name, own, derive) in [
            ("Clone", OwnDerive::Clone, &list.value.clone),
            ("Debug", OwnDerive::Debug, &list.debug),
        ] {
            let Some(Given {
                span,
                value: BoundsOption(bounds),
            }) = derive
            else {
                continue;
            };
            if bounds.is_some() {
                errors.at(
                    *span,
                    "a draft takes no `bounds`; remove them, or implement the trait by hand",
                );
            } else if options.derives().iter().any(|path| last_name(path) == name) {
                errors.at(*span, format!("`{name}` is given twice; remove one"));
            }
            derives.push(own);
        }
    }
    derives
}

fn own_derive(path: &Path) -> Option<OwnDerive> {
    let root = &path.segments[0].ident;
    match last_name(path).to_string().as_str() {
        _ if path.segments.len() > 1 && root != "std" && root != "core" => None,
        "Clone" => Some(OwnDerive::Clone),
        "Debug" => Some(OwnDerive::Debug),
        "PartialEq" => Some(OwnDerive::PartialEq),
        "Eq" => Some(OwnDerive::Eq),
        _ => None,
    }
}
