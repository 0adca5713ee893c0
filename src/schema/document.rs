//! Refines a whole OpenAPI document: a type's schema, and those of all the types inside it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt::{self, Display, Formatter};

use serde_json::Value;

use super::layout;
use super::value::{self, ListedKeys, Types};
use crate::__private::children::Holding;
use crate::__private::description::{Child, Held, Location, Variant};

const COMPONENTS: &str = "#/components/schemas/";

/// A document has no schema or no operation of the name that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NotFound {
    kind: &'static str,
    name: String,
}

impl Display for NotFound {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the document has no {} `{}`", self.kind, self.name)
    }
}

impl core::error::Error for NotFound {}

pub(super) fn refine_component(
    document: &mut Value,
    name: &str,
    item: Held,
) -> Result<(), NotFound> {
    if component(document, name).is_none() {
        return Err(NotFound {
            kind: "schema",
            name: name.into(),
        });
    }
    Walk {
        referred: alloc::vec![(name.into(), item)],
    }
    .finish(document);
    Ok(())
}

pub(super) fn refine_parameters(
    document: &mut Value,
    operation_id: &str,
    item: &Held,
) -> Result<(), NotFound> {
    let Some(operation) = operation(document, operation_id) else {
        return Err(NotFound {
            kind: "operation",
            name: operation_id.into(),
        });
    };
    let mut walk = Walk {
        referred: Vec::new(),
    };
    if let Some(Value::Array(parameters)) = operation.get_mut("parameters") {
        walk.parameters(parameters, item, true, &mut Vec::new());
    }
    walk.finish(document);
    Ok(())
}

fn component<'a>(document: &'a mut Value, name: &str) -> Option<&'a mut Value> {
    document.pointer_mut("/components/schemas")?.get_mut(name)
}

fn operation<'a>(document: &'a mut Value, id: &str) -> Option<&'a mut Value> {
    for path in document.get_mut("paths")?.as_object_mut()?.values_mut() {
        for operation in path
            .as_object_mut()
            .into_iter()
            .flat_map(|path| path.values_mut())
        {
            if operation["operationId"] == id {
                return Some(operation);
            }
        }
    }
    None
}

/// The only parameter of this name, or else that of the query.
fn parameter<'a>(parameters: &'a mut [Value], name: &str) -> Option<&'a mut Value> {
    let is_only = parameters
        .iter()
        .filter(|found| found["name"] == name)
        .count()
        == 1;
    parameters
        .iter_mut()
        .find(|found| found["name"] == name && (is_only || found["in"] == "query"))
}

/// The name of the component that the schema refers to, if that is the item's. utoipa may put a
/// module in front of a name, and appends the arguments of a generic type.
fn own_reference<'a>(schema: &'a Value, item: &Held) -> Option<&'a str> {
    let name = schema["$ref"].as_str()?.strip_prefix(COMPONENTS)?;
    let is_own = name.split('.').next_back() == Some(item.name)
        || item.is_generic
            && name
                .split('.')
                .any(|part| part.starts_with(&format!("{}_", item.name)));
    is_own.then_some(name)
}

struct Walk {
    /// The components that have been found so far, each with the item that it is the schema of.
    referred: Vec<(String, Held)>,
}

impl Walk {
    /// Refines each component that was found, and those that it leads to.
    fn finish(mut self, document: &mut Value) {
        let mut next = 0;
        while let Some((name, item)) = self.referred.get(next).cloned() {
            if let Some(schema) = component(document, &name) {
                self.item(schema, &item, &mut Vec::new());
            }
            next += 1;
        }
    }

    /// `here` has the items that are being refined in this very schema, as one may flatten itself.
    fn item(&mut self, schema: &mut Value, item: &Held, here: &mut Vec<TypeId>) {
        if here.contains(&item.id) || !schema.is_object() {
            return;
        }
        if let Some(name) = own_reference(schema, item) {
            let is_known = |(known, other): &(String, Held)| known == name && other.id == item.id;
            if !self.referred.iter().any(is_known) {
                self.referred.push((name.into(), item.clone()));
            }
            return;
        }
        here.push(item.id);
        if item.has_untagged_variant {
            layout::allow_several_branches(schema);
        }
        layout::refine_records(schema, &(item.records)(), Types::LeftOut);
        for child in (item.children)() {
            if let Some(record) = layout::record(schema, &child.variant) {
                self.child(record, &child, here);
            }
        }
        here.pop();
    }

    fn child(&mut self, record: &mut Value, child: &Child, here: &mut Vec<TypeId>) {
        let Some(held) = &child.held else { return };
        match child.location {
            Location::Key(key) => {
                if let Some(schema) = layout::property(record, key) {
                    self.inside(schema, &held.containers, held, &mut Vec::new());
                }
            }
            Location::Position(position) => {
                if let Some(items) = layout::positions(record, child.members) {
                    self.inside(
                        &mut items[position],
                        &held.containers,
                        held,
                        &mut Vec::new(),
                    );
                }
            }
            Location::Whole => self.inside(record, &held.containers, held, here),
            // Its keys are among the record's own, or in a part of an `allOf`. Those of an optional
            // one are required only inside a part that may be `null`.
            Location::Flattened if held.is_optional() => {
                for part in layout::parts(record) {
                    if value::has_null_branch(part) {
                        self.inside(part, &held.containers, held, here);
                    }
                }
            }
            Location::Flattened => self.inside(record, &held.containers, held, here),
        }
    }

    /// Goes through the containers to the item's schema.
    fn inside(
        &mut self,
        schema: &mut Value,
        containers: &[Holding],
        item: &Held,
        here: &mut Vec<TypeId>,
    ) {
        // A reference is put into an `allOf` if it has limits or a description, or is flattened.
        for part in layout::parts(schema) {
            if !value::has_null_branch(part) || item.is_optional() {
                self.inside(part, containers, item, here);
            }
        }
        let Some((outer, inner)) = containers.split_last() else {
            return self.item(schema, item, here);
        };
        match outer {
            Holding::One => self.inside(schema, inner, item, here),
            Holding::OneOrNone => self.inside(value::without_null(schema), inner, item, here),
            Holding::Items => {
                for schema in layout::items(schema) {
                    self.inside(schema, inner, item, &mut Vec::new());
                }
            }
            Holding::Values => {
                for schema in value::map_values(schema, ListedKeys::MayBeMembers) {
                    self.inside(schema, inner, item, &mut Vec::new());
                }
            }
        }
    }

    /// `is_needed` is false inside a flattened `Option`, where no member is required.
    fn parameters(
        &mut self,
        parameters: &mut [Value],
        item: &Held,
        is_needed: bool,
        here: &mut Vec<TypeId>,
    ) {
        if here.contains(&item.id) {
            return;
        }
        here.push(item.id);
        // The limits of a variant do not hold for the others.
        for record in (item.records)()
            .iter()
            .filter(|record| matches!(record.variant, Variant::None))
        {
            for member in &record.members {
                let Location::Key(name) = member.location else {
                    continue;
                };
                let Some(parameter) = parameter(parameters, name) else {
                    continue;
                };
                if let Some(is_required) = member.is_required.or((!is_needed).then_some(false))
                    && parameter["in"] != "path"
                {
                    parameter["required"] = (is_required && is_needed).into();
                }
                if let Some(schema) = parameter.get_mut("schema") {
                    value::refine(schema, member, Types::LeftOut);
                }
            }
        }
        for child in (item.children)() {
            let (Variant::None, Some(held)) = (&child.variant, &child.held) else {
                continue;
            };
            match child.location {
                Location::Key(name) => {
                    if let Some(schema) =
                        parameter(parameters, name).and_then(|found| found.get_mut("schema"))
                    {
                        self.inside(schema, &held.containers, held, &mut Vec::new());
                    }
                }
                Location::Flattened | Location::Whole if !held.is_in_collection() => {
                    self.parameters(parameters, held, is_needed && !held.is_optional(), here);
                }
                Location::Flattened | Location::Whole | Location::Position(_) => {}
            }
        }
        here.pop();
    }
}
