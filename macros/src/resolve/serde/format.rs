//! Decides how serde's attributes and the builder's options together say how a struct or a variant is read.

use syn::Type;

use crate::lower::{Source, SourceMember};
use crate::model::{
    Absence, FieldInput, Form, Format, FormatField, Layout, Location, Member, Place, Presence, ReadBy, Record, Role,
    SerdeDefault, Tags,
};
use crate::options::{SerdeField, SerdeItem, SerdeVariant};
use crate::syntax::{is_std_value, option_inner, peel, unraw};

/// What the input is read into.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Product {
    Value,
    Draft,
}

pub(crate) struct SerdeRecord<'a> {
    pub(crate) source: &'a Source,
    pub(crate) record: &'a Record,
    pub(crate) item: &'a SerdeItem,
    pub(crate) own: &'a SerdeVariant,
    pub(crate) product: Product,
}

impl SerdeRecord<'_> {
    /// `title` is the item's name, with the variant's.
    pub(crate) fn format(&self, title: &str) -> Format {
        let Self { source, item, own, .. } = self;
        let form = self.form();
        let kind = match (self.layout(), source.is_struct()) {
            (Layout::Named, true) => "struct",
            (Layout::Tuple, true) => "tuple struct",
            (Layout::Unit, true) => "unit struct",
            (Layout::Named, false) => "struct variant",
            (Layout::Tuple | Layout::Unit, false) => "tuple variant",
        };
        let mut read = 0;
        Format {
            name: item.name.clone(),
            expecting: item.expecting.clone().unwrap_or_else(|| format!("{kind} {title}")),
            form,
            denies_unknown: item.denies_unknown,
            default: item.default.clone(),
            with: own.with.clone(),
            within: match &item.tags {
                _ if source.is_struct() || own.is_untagged => None,
                Tags::External if form != Form::Unit => Some(own.name.clone()),
                Tags::Adjacent(_, content) if form != Form::Unit => Some(content.clone()),
                _ => None,
            },
            fields: self.record.members.iter().map(|member| self.field(member, form, &mut read)).collect(),
        }
    }

    fn layout(&self) -> Layout {
        self.source.data().map_or(Layout::Named, |data| data.layout)
    }

    fn form(&self) -> Form {
        let Self { item, own, .. } = self;
        let is_open = own.fields.iter().any(|field| field.is_flattened && !field.is_skipped);
        let is_struct = self.source.is_struct();
        let is_buffered = !is_struct && (own.is_untagged || item.tags != Tags::External);
        match (self.layout(), &own.fields[..]) {
            _ if item.is_transparent || own.with.is_some() => Form::Transparent,
            (Layout::Unit, _) => Form::Unit,
            (Layout::Tuple, [_]) if is_struct => Form::Newtype,
            (Layout::Tuple, [only]) if only.is_skipped => Form::Unit,
            (Layout::Tuple, [_]) => Form::Transparent,
            (Layout::Tuple, _) if is_buffered => Form::BufferedTuple,
            (Layout::Tuple, _) => Form::Tuple,
            (Layout::Named, _) if !is_buffered => {
                if is_open {
                    Form::OpenStruct
                } else {
                    Form::Struct
                }
            }
            (Layout::Named, _) if matches!(item.tags, Tags::Internal(_)) && !own.is_untagged && !is_open => {
                Form::BufferedStruct
            }
            (Layout::Named, _) => Form::BufferedMap,
        }
    }

    /// `read` counts the fields so far that are in the input.
    fn field(&self, member: &Member, form: Form, read: &mut usize) -> FormatField {
        let source = &self.source.members[member.index];
        let serde = &self.own.fields[member.index];
        let is_read = match form {
            _ if self.own.with.is_some() => false,
            Form::Transparent if self.item.is_transparent => serde.is_content,
            // serde's derive reads it even if it is skipped.
            Form::Newtype => true,
            _ => !serde.is_skipped,
        };
        let number = *read;
        *read += usize::from(is_read);
        let has_other_default = self.item.default.is_some() || member.fallback().is_some() || member.is_optional();
        let takes_trait_default = !is_read && self.own.with.is_none() && !has_other_default;
        FormatField {
            label: match &source.ident {
                Some(_) => serde.name.clone(),
                None => source.declared().map_or_else(|| member.index.to_string(), unraw),
            },
            location: match form {
                Form::Tuple | Form::BufferedTuple if is_read => Location::Position(number),
                Form::Tuple | Form::BufferedTuple | Form::Newtype | Form::Transparent | Form::Unit => Location::Inline,
                _ if serde.is_flattened => Location::Inline,
                _ => Location::Key,
            },
            default: serde.default.clone().or(takes_trait_default.then_some(SerdeDefault::Trait)),
            input: is_read.then(|| FieldInput {
                number,
                keys: serde.keys.clone(),
                place: self.place(member, serde),
                absence: self.absence(member, source, serde),
                read_by: serde.read_by.clone(),
            }),
        }
    }

    fn place(&self, member: &Member, serde: &SerdeField) -> Place {
        let is_nested_option = member.given_child().is_some() && option_inner(&member.ty).is_some();
        match (serde.is_flattened, self.product) {
            (false, _) if matches!(member.role, Role::Skip(_)) => Place::Ignored,
            (false, _) => Place::Keyed,
            (true, Product::Draft) => Place::FlattenedIfGiven,
            (true, Product::Value) if is_nested_option && matches!(serde.read_by, ReadBy::Type) => {
                Place::FlattenedOption
            }
            (true, Product::Value) => Place::Flattened,
        }
    }

    fn absence(&self, member: &Member, source: &SourceMember, serde: &SerdeField) -> Absence {
        let is_defaulted = serde.default.is_some()
            || self.item.default.is_some()
            || has_written_default(source, self.source)
            || matches!(member.role, Role::Skip(_) | Role::Field(_));
        match member.named() {
            _ if is_defaulted => Absence::Defaulted,
            // A draft takes a short sequence, unless the struct's own writer can leave a gap in one.
            _ if self.product == Product::Draft
                && self.own.fields.iter().any(|field| field.may_be_unwritten && !field.is_skipped) =>
            {
                Absence::Optional
            }
            _ if self.product == Product::Draft => Absence::Defaulted,
            Some(named) if !named.must_be_set() => Absence::Optional,
            _ if asks_type(member, &serde.read_by) => Absence::AsksType,
            _ => Absence::Required,
        }
    }
}

pub(crate) fn has_written_default(member: &SourceMember, item: &Source) -> bool {
    let options = &member.options;
    options.default.is_some() || options.field.as_deref().is_some_and(Option::is_some) || item.options.default.is_some()
}

/// Whether only its type can tell if a member with no default may be missing.
pub(crate) fn asks_type(member: &Member, read_by: &ReadBy) -> bool {
    let is_required = member.named().is_none_or(|named| matches!(named.presence, Presence::Required));
    is_required
        && matches!(read_by, ReadBy::Type)
        && option_inner(&member.ty).is_none()
        && !is_never_missing(&member.ty)
}

/// These types refuse a missing key, so the code that would try one is left out.
fn is_never_missing(ty: &Type) -> bool {
    is_std_value(ty) || matches!(peel(ty), Type::Reference(_) | Type::Array(_) | Type::Tuple(_))
}
