//! The `#[serde(..)]` attributes of a struct that we deserialize.

use darling::ast::NestedMeta;
use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Attribute, ExprPath, Lit, LitStr, Meta};

use super::value::literal;
use super::{Given, Opt, entries};
use crate::errors::Errors;

#[derive(Default)]
pub(crate) struct SerdeContainer {
    /// What serde's derive can take as it is.
    pub(crate) forwarded: Vec<Meta>,
    pub(crate) bound: Vec<Meta>,
    pub(crate) rename_all: Option<LitStr>,
    pub(crate) default: Opt<Option<ExprPath>>,
    pub(crate) transparent: bool,
    pub(crate) has_name: bool,
    pub(crate) has_expecting: bool,
}

impl SerdeContainer {
    pub(crate) fn read(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut container = Self::default();
        for (key, entry) in serde_entries(attrs, errors) {
            match key.as_str() {
                "rename" => container.has_name = true,
                "expecting" => container.has_expecting = true,
                "rename_all" => container.rename_all = input_text(&entry),
                "transparent" => container.transparent = true,
                "deny_unknown_fields" | "tag" => {}
                "bound" => {
                    container.bound.push(entry);
                    continue;
                }
                "default" => {
                    container.default = default(&entry, errors);
                    continue;
                }
                // The facade's serde is that same crate.
                "crate" => continue,
                _ => {
                    refuse(&key, entry.path().span(), errors);
                    continue;
                }
            }
            container.forwarded.push(entry);
        }
        container
    }
}

#[derive(Default)]
pub(crate) struct SerdeField {
    /// What says where the field is in the input.
    pub(crate) placement: Vec<Meta>,
    /// What says how its value is read.
    pub(crate) reading: Vec<Meta>,
    pub(crate) bound: Vec<Meta>,
    pub(crate) rename: Option<LitStr>,
    pub(crate) default: Opt<Option<ExprPath>>,
    pub(crate) flatten: bool,
    pub(crate) skip: bool,
}

impl SerdeField {
    pub(crate) fn read(attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut field = Self::default();
        for (key, entry) in serde_entries(attrs, errors) {
            match key.as_str() {
                "rename" | "alias" | "flatten" => {
                    field.flatten |= key == "flatten";
                    field.rename = field.rename.or_else(|| input_text(&entry).filter(|_| key == "rename"));
                    field.placement.push(entry);
                }
                "with" | "deserialize_with" | "borrow" => field.reading.push(entry),
                "bound" => field.bound.push(entry),
                "default" => field.default = default(&entry, errors),
                "skip" | "skip_deserializing" if matches!(entry, Meta::Path(_)) => field.skip = true,
                // These are for `Serialize` alone.
                "skip_serializing" | "skip_serializing_if" | "serialize_with" => {}
                _ => refuse(&key, entry.path().span(), errors),
            }
        }
        field
    }
}

fn serde_entries(attrs: &[Attribute], errors: &mut Errors) -> Vec<(String, Meta)> {
    let mut found = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("serde")) {
        match &attr.meta {
            Meta::List(list) => found.extend(keyed(entries::split(list.tokens.clone(), errors))),
            other => errors.at(other.path().span(), "serde's options go in parentheses: write `#[serde(option)]`"),
        }
    }
    found
}

fn keyed(entries: Vec<NestedMeta>) -> impl Iterator<Item = (String, Meta)> {
    entries::metas(entries).map(|entry| (entries::key(&entry).to_string(), entry))
}

/// The string of `key = ".."` or of `key(deserialize = "..")`. serde's derive reports any other form.
fn input_text(entry: &Meta) -> Option<LitStr> {
    match entry {
        Meta::NameValue(pair) => match literal(&pair.value)? {
            Lit::Str(text) => Some(text.clone()),
            _ => None,
        },
        Meta::List(list) => keyed(entries::split(list.tokens.clone(), &mut Errors::default()))
            .find(|(key, _)| key == "deserialize")
            .and_then(|(_, inner)| input_text(&inner)),
        Meta::Path(_) => None,
    }
}

fn default(entry: &Meta, errors: &mut Errors) -> Opt<Option<ExprPath>> {
    let span = entry.path().span();
    let function = match entry {
        Meta::Path(_) => return Some(Given { span, value: None }),
        Meta::NameValue(_) => input_text(entry).and_then(|text| text.parse().ok()),
        Meta::List(_) => None,
    };
    if function.is_none() {
        errors.at(span, "`default` does not take this form; write `default` or `default = \"some::function\"`");
    }
    Some(Given { span, value: function })
}

fn refuse(key: &str, span: Span, errors: &mut Errors) {
    let message = format!(
        "`#[serde({key})]` cannot be honoured when input goes through the checks; \
         remove it, or implement `Deserialize` by hand and end in the builder"
    );
    errors.at(span, message);
}
