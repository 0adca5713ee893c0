//! The `#[serde(..)]` attributes of an item that we deserialize, as serde's own reader understands
//! them.

use proc_macro2::Span;
use syn::{DeriveInput, Lifetime, WherePredicate};

use crate::errors::Errors;
use crate::model::{ReadBy, SerdeDefault, Tags};

pub(crate) struct SerdeItem {
    pub(crate) name: String,
    pub(crate) expecting: Option<String>,
    pub(crate) denies_unknown: bool,
    pub(crate) is_transparent: bool,
    pub(crate) default: Option<SerdeDefault>,
    pub(crate) bound: Option<Vec<WherePredicate>>,
    pub(crate) tags: Tags,
    /// A struct has one.
    pub(crate) variants: Vec<SerdeVariant>,
}

#[derive(Default)]
pub(crate) struct SerdeVariant {
    pub(crate) name: String,
    /// Its name and its aliases.
    pub(crate) keys: Vec<String>,
    pub(crate) is_skipped: bool,
    pub(crate) is_other: bool,
    pub(crate) is_untagged: bool,
    pub(crate) with: Option<syn::ExprPath>,
    pub(crate) bound: Option<Vec<WherePredicate>>,
    pub(crate) fields: Vec<SerdeField>,
}

pub(crate) struct SerdeField {
    pub(crate) name: String,
    pub(crate) keys: Vec<String>,
    /// Only one that is written, not the one that `skip` implies.
    pub(crate) default: Option<SerdeDefault>,
    pub(crate) read_by: ReadBy,
    pub(crate) bound: Option<Vec<WherePredicate>>,
    pub(crate) borrowed: Vec<Lifetime>,
    pub(crate) is_skipped: bool,
    pub(crate) is_flattened: bool,
    /// Whether it is the one field of a `transparent` struct.
    pub(crate) is_content: bool,
    /// Whether `Serialize` may leave it out.
    pub(crate) may_be_unwritten: bool,
}

/// What `then` makes of the attributes. `asked_at` is the option that needs them.
///
/// Without the feature `then` is never called, so none of the code that it would reach is compiled.
#[expect(unused_variables, reason = "the feature chooses which are used")]
pub(crate) fn with_serde<T>(
    input: &DeriveInput,
    asked_at: Span,
    errors: &mut Errors,
    then: impl FnOnce(SerdeItem, &mut Errors) -> Option<T>,
) -> Option<T> {
    #[cfg(feature = "serde")]
    return then(internals::read(input, errors)?, errors);
    #[cfg(not(feature = "serde"))]
    {
        errors.at(
            asked_at,
            "this needs serde; turn on the `serde` feature of surebuild",
        );
        None
    }
}

#[cfg(feature = "serde")]
mod internals {
    use proc_macro2::Ident;
    use serde_derive_internals::ast::{Container, Data, Field, Variant};
    use serde_derive_internals::attr::{Default as Fallback, Identifier, TagType};
    use serde_derive_internals::{Ctxt, Derive};
    use syn::{Attribute, Meta};

    use super::{
        DeriveInput, Errors, ReadBy, SerdeDefault, SerdeField, SerdeItem, SerdeVariant, Span, Tags,
    };
    use crate::options::entries;
    use crate::syntax::SelfType;

    /// What serde's reader puts in a path that leads into serde's private module.
    const PRIVATE: &str = "__surebuild_private";

    pub(super) fn read(input: &DeriveInput, errors: &mut Errors) -> Option<SerdeItem> {
        let context = Ctxt::new();
        let container = Container::from_ast(
            &context,
            input,
            Derive::Deserialize,
            &Ident::new(PRIVATE, Span::call_site()),
        );
        errors.keep(context.check());
        for key in keys(&input.attrs) {
            if key != "from" && key != "try_from" && key != "remote" {
                continue;
            }
            let message = format!(
                "`#[serde({key})]` cannot be honoured when input goes through the checks; \
                 remove it, or implement `Deserialize` by hand and end in the builder"
            );
            errors.at(key.span(), message);
        }
        let Container { attrs, data, .. } = container?;
        let mut item = SerdeItem {
            name: attrs.name().deserialize_name().to_string(),
            expecting: attrs.expecting().map(str::to_owned),
            denies_unknown: attrs.deny_unknown_fields(),
            is_transparent: attrs.transparent(),
            default: default(attrs.default()),
            bound: attrs.de_bound().map(<[_]>::to_vec),
            tags: match (attrs.identifier(), attrs.tag()) {
                (Identifier::Field, _) => Tags::FieldIdentifier,
                (Identifier::Variant, _) => Tags::VariantIdentifier,
                (Identifier::No, TagType::External) => Tags::External,
                (Identifier::No, TagType::Internal { tag }) => Tags::Internal(tag.clone()),
                (Identifier::No, TagType::Adjacent { tag, content }) => {
                    Tags::Adjacent(tag.clone(), content.clone())
                }
                (Identifier::No, TagType::None) => Tags::None,
            },
            variants: variants(&data),
        };
        let name = &input.ident;
        let arguments = input.generics.split_for_impl().1;
        write_out_self(
            &mut item,
            &SelfType(Some(syn::parse_quote!(#name #arguments))),
        );
        Some(item)
    }

    /// The paths go into the impl of a hidden type, where `Self` is that type.
    fn write_out_self(item: &mut SerdeItem, self_type: &SelfType) {
        let in_default = |default: &mut Option<SerdeDefault>| {
            if let Some(SerdeDefault::Function(path)) = default {
                **path = self_type.in_syntax(&**path);
            }
        };
        in_default(&mut item.default);
        for variant in &mut item.variants {
            if let Some(path) = &mut variant.with {
                *path = self_type.in_syntax(path);
            }
            for field in &mut variant.fields {
                in_default(&mut field.default);
                if let ReadBy::Function(path) = &mut field.read_by {
                    **path = self_type.in_syntax(&**path);
                }
            }
        }
    }

    fn variants(data: &Data<'_>) -> Vec<SerdeVariant> {
        let mut all = Vec::new();
        match data {
            Data::Enum(variants) => {
                for one in variants {
                    all.push(variant(one));
                }
            }
            Data::Struct(_, all_fields) => all.push(SerdeVariant {
                fields: fields(all_fields),
                ..SerdeVariant::default()
            }),
        }
        all
    }

    fn variant(variant: &Variant<'_>) -> SerdeVariant {
        let attrs = &variant.attrs;
        SerdeVariant {
            name: attrs.name().deserialize_name().to_string(),
            keys: attrs.aliases().iter().map(ToString::to_string).collect(),
            is_skipped: attrs.skip_deserializing(),
            is_other: attrs.other(),
            is_untagged: attrs.untagged(),
            with: attrs.deserialize_with().cloned(),
            bound: attrs.de_bound().map(<[_]>::to_vec),
            fields: fields(&variant.fields),
        }
    }

    fn fields(fields: &[Field<'_>]) -> Vec<SerdeField> {
        let mut all = Vec::new();
        for one in fields {
            all.push(field(one));
        }
        all
    }

    fn field(
        Field {
            attrs, original, ..
        }: &Field<'_>,
    ) -> SerdeField {
        let mut borrowed = Vec::new();
        let mut parameters = Vec::new();
        for lifetime in attrs.borrowed_lifetimes() {
            borrowed.push(lifetime.clone());
            if lifetime.ident != "static" {
                parameters.push(lifetime.clone());
            }
        }
        SerdeField {
            name: attrs.name().deserialize_name().to_string(),
            keys: attrs.aliases().iter().map(ToString::to_string).collect(),
            default: default(attrs.default())
                .filter(|_| keys(&original.attrs).iter().any(|key| key == "default")),
            read_by: match attrs.deserialize_with() {
                None => ReadBy::Type,
                Some(path)
                    if path
                        .path
                        .segments
                        .iter()
                        .any(|segment| segment.ident == PRIVATE) =>
                {
                    ReadBy::BorrowedCow(parameters)
                }
                Some(path) => ReadBy::Function(Box::new(path.clone())),
            },
            bound: attrs.de_bound().map(<[_]>::to_vec),
            borrowed,
            is_skipped: attrs.skip_deserializing(),
            is_flattened: attrs.flatten(),
            is_content: attrs.transparent(),
            may_be_unwritten: attrs.skip_serializing() || attrs.skip_serializing_if().is_some(),
        }
    }

    fn default(default: &Fallback) -> Option<SerdeDefault> {
        match default {
            Fallback::None => None,
            Fallback::Default => Some(SerdeDefault::Trait),
            Fallback::Path(path) => Some(SerdeDefault::Function(Box::new(path.clone()))),
        }
    }

    /// serde's reader does not say where an option stands, or whether a default was written.
    fn keys(attrs: &[Attribute]) -> Vec<Ident> {
        let mut keys = Vec::new();
        for attr in attrs {
            if let Meta::List(list) = &attr.meta
                && list.path.is_ident("serde")
            {
                for entry in entries::split(list.tokens.clone(), &mut Errors::default()) {
                    keys.push(entry.key().clone());
                }
            }
        }
        keys
    }
}
