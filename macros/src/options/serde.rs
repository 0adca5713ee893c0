//! The `#[serde(..)]` attributes of a struct that we deserialize.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, ExprPath, Lit, LitStr, Meta};

use super::entries::{self, Entry, Form};
use super::value::{Given, Opt, literal};
use crate::errors::Errors;

#[derive(Default)]
pub(crate) struct SerdeContainer {
    /// What serde's derive can take as it is.
    pub(crate) forwarded: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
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
                    container.bound.push(entry.into_token_stream());
                    continue;
                }
                "default" => {
                    container.default = default(&entry, errors);
                    continue;
                }
                // The facade's serde is that same crate.
                "crate" => continue,
                _ => {
                    refuse(&key, entry.key.span(), errors);
                    continue;
                }
            }
            container.forwarded.push(entry.into_token_stream());
        }
        container
    }
}

#[derive(Default)]
pub(crate) struct SerdeField {
    /// What says where the field is in the input.
    pub(crate) placement: Vec<TokenStream>,
    /// What says how its value is read.
    pub(crate) reading: Vec<TokenStream>,
    pub(crate) bound: Vec<TokenStream>,
    pub(crate) rename: Option<LitStr>,
    pub(crate) default: Opt<Option<ExprPath>>,
    pub(crate) borrows: bool,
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
                    field.placement.push(entry.into_token_stream());
                }
                "with" | "deserialize_with" | "borrow" => {
                    field.borrows |= key == "borrow";
                    field.reading.push(entry.into_token_stream());
                }
                "bound" => field.bound.push(entry.into_token_stream()),
                "default" => field.default = default(&entry, errors),
                "skip" | "skip_deserializing" if matches!(entry.form, Form::Word) => field.skip = true,
                // These are for `Serialize` alone.
                "skip_serializing" | "skip_serializing_if" | "serialize_with" => {}
                _ => refuse(&key, entry.key.span(), errors),
            }
        }
        field
    }
}

fn serde_entries(attrs: &[Attribute], errors: &mut Errors) -> Vec<(String, Entry)> {
    let mut found = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.path().is_ident("serde")) {
        match &attr.meta {
            Meta::List(list) => found.extend(entries::split(list.tokens.clone(), errors)),
            other => errors.at(other.path().span(), "serde's options go in parentheses: write `#[serde(option)]`"),
        }
    }
    found.into_iter().map(|entry| (entry.key.to_string(), entry)).collect()
}

/// The string of `key = ".."` or of `key(deserialize = "..")`. serde's derive reports any other form.
fn input_text(entry: &Entry) -> Option<LitStr> {
    match &entry.form {
        Form::Assigned(value) => match literal(value)? {
            Lit::Str(text) => Some(text.clone()),
            _ => None,
        },
        _ => entry.inner().iter().find(|inner| inner.key == "deserialize").and_then(input_text),
    }
}

fn default(entry: &Entry, errors: &mut Errors) -> Opt<Option<ExprPath>> {
    let span = entry.key.span();
    let function = match entry.form {
        Form::Word => return Some(Given { span, value: None }),
        Form::Assigned(_) => input_text(entry).and_then(|text| text.parse().ok()),
        Form::List(_) | Form::Block(_) => None,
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
