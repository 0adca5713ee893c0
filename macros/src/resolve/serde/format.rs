//! Decides how serde's attributes and the builder's options together say how a struct or a variant
//! is read.

use syn::Type;

use crate::lower::{Source, SourceMember};
use crate::model::{
    Absence, FieldInput, Form, Format, FormatField, Layout, Location, Member, Named, Place,
    Presence, ReadBy, Record, Role, SerdeDefault, Tags,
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
    pub(crate) serde_record: &'a SerdeVariant,
    pub(crate) product: Product,
}

impl SerdeRecord<'_> {
    /// `title` is the item's name, with the variant's.
    pub(crate) fn format(&self, title: &str) -> Format {
        let Self {
            source,
            item,
            serde_record,
            ..
        } = self;
        let form = self.form();
        let kind = match (self.layout(), source.is_struct()) {
            (Layout::Named, true) => "struct",
            (Layout::Tuple, true) => "tuple struct",
            (Layout::Unit, true) => "unit struct",
            (Layout::Named, false) => "struct variant",
            (Layout::Tuple | Layout::Unit, false) => "tuple variant",
        };
        let mut read = 0;
        let mut fields = Vec::new();
        for member in &self.record.members {
            fields.push(self.field(member, form, &mut read));
        }
        self.mark_trailing(form, &mut fields);
        Format {
            name: item.name.clone(),
            expecting: item
                .expecting
                .clone()
                .unwrap_or_else(|| format!("{kind} {title}")),
            form,
            denies_unknown: item.denies_unknown,
            default: item.default.clone(),
            with: serde_record.with.clone(),
            within: match &item.tags {
                _ if source.is_struct() || serde_record.is_untagged => None,
                Tags::External if form != Form::Unit => Some(serde_record.name.clone()),
                Tags::Adjacent(_, content) if form != Form::Unit => Some(content.clone()),
                _ => None,
            },
            wrapper_title: self.is_wrapper(form, &fields).then(|| title.to_owned()),
            fields,
        }
    }

    /// A struct with a required member may end early, where no value that it has can have moved up.
    fn mark_trailing(&self, form: Form, fields: &mut [FormatField]) {
        let as_value = SerdeRecord {
            product: Product::Value,
            ..*self
        };
        let mut has_required = false;
        let mut after_last_needed = 0;
        for member in &self.record.members {
            if fields[member.index].input.is_some() {
                has_required |= must_be_set(member);
                if matches!(
                    as_value.absence(member),
                    Absence::Required | Absence::AsksType
                ) {
                    after_last_needed = member.index + 1;
                }
            }
        }
        if !(has_required && self.source.is_struct() && matches!(form, Form::Struct | Form::Tuple))
        {
            return;
        }
        for (index, field) in fields.iter_mut().enumerate() {
            let Some(input) = &mut field.input else {
                continue;
            };
            if index >= after_last_needed {
                input.absence = Absence::Trailing;
            }
            if field.may_be_unwritten {
                break;
            }
        }
    }

    fn layout(&self) -> Layout {
        self.source.data().map_or(Layout::Named, |data| data.layout)
    }

    fn is_open(&self) -> bool {
        self.serde_record
            .fields
            .iter()
            .any(|field| field.is_flattened && !field.is_skipped)
    }

    /// Whether its one field is a child, and nothing else can fail before that has passed.
    fn is_wrapper(&self, form: Form, fields: &[FormatField]) -> bool {
        let is_silent = |(member, field): (&Member, &FormatField)| match field.input {
            Some(_) => member.given_child().is_some(),
            None => member.checks.is_empty() && member.nested.is_none(),
        };
        self.source.is_struct()
            && self.product == Product::Value
            && matches!(form, Form::Newtype | Form::Transparent)
            && self
                .source
                .options
                .error
                .as_ref()
                .or(self.source.options.errors.as_ref())
                .is_none()
            && self.record.rules.is_empty()
            && self.record.members.iter().zip(fields).all(is_silent)
    }

    fn form(&self) -> Form {
        let Self {
            item, serde_record, ..
        } = self;
        let is_open = self.is_open();
        let is_struct = self.source.is_struct();
        let is_buffered = !is_struct && (serde_record.is_untagged || item.tags != Tags::External);
        match (self.layout(), &serde_record.fields[..]) {
            _ if item.is_transparent || serde_record.with.is_some() => Form::Transparent,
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
            (Layout::Named, _)
                if matches!(item.tags, Tags::Internal(_))
                    && !serde_record.is_untagged
                    && !is_open =>
            {
                Form::BufferedStruct
            }
            (Layout::Named, _) => Form::BufferedMap,
        }
    }

    /// `read` counts the fields so far that are in the input.
    fn field(&self, member: &Member, form: Form, read: &mut usize) -> FormatField {
        let source = &self.source.members[member.index];
        let serde = &self.serde_record.fields[member.index];
        let is_read = match form {
            _ if self.serde_record.with.is_some() => false,
            Form::Transparent if self.item.is_transparent => serde.is_content,
            // serde's derive reads it even if it is skipped.
            Form::Newtype => true,
            _ => !serde.is_skipped,
        };
        let number = *read;
        *read += usize::from(is_read);
        let has_other_default =
            self.item.default.is_some() || member.fallback().is_some() || member.is_optional();
        let takes_trait_default =
            !is_read && self.serde_record.with.is_none() && !has_other_default;
        FormatField {
            may_be_unwritten: serde.may_be_unwritten,
            label: match &source.ident {
                Some(_) => serde.name.clone(),
                None => source
                    .declared()
                    .map_or_else(|| member.index.to_string(), unraw),
            },
            location: match form {
                Form::Tuple | Form::BufferedTuple if is_read => Location::Position(number),
                Form::Tuple
                | Form::BufferedTuple
                | Form::Newtype
                | Form::Transparent
                | Form::Unit => Location::Inline,
                _ if serde.is_flattened => Location::Inline,
                _ => Location::Key,
            },
            default: serde
                .default
                .clone()
                .or(takes_trait_default.then_some(SerdeDefault::Trait)),
            input: is_read.then(|| FieldInput {
                number,
                keys: serde.keys.clone(),
                place: self.place(member, serde),
                absence: self.absence(member),
                read_by: serde.read_by.clone(),
                is_own_slot: member.is_optional()
                    && self.product == Product::Value
                    && matches!(serde.read_by, ReadBy::Type)
                    && !(serde.is_flattened || member.nested.is_some() || member.parses())
                    && serde
                        .default
                        .as_ref()
                        .or(self.item.default.as_ref())
                        .is_none(),
            }),
        }
    }

    fn place(&self, member: &Member, serde: &SerdeField) -> Place {
        let is_child = member.given_child().is_some() && matches!(serde.read_by, ReadBy::Type);
        match (serde.is_flattened, self.product, is_child) {
            (false, ..) if matches!(member.role, Role::Skip(_)) => Place::Ignored,
            (false, ..) => Place::Keyed,
            (true, Product::Value, false) => Place::Flattened,
            (true, Product::Value, true) => Place::FlattenedChild,
            (true, Product::Draft, false) => Place::Layer,
            (true, Product::Draft, true) => Place::LayerChild,
        }
    }

    fn absence(&self, member: &Member) -> Absence {
        let source = &self.source.members[member.index];
        let serde = &self.serde_record.fields[member.index];
        let has_serde_default = serde.default.is_some() || self.item.default.is_some();
        let has_own_default = has_written_default(source, self.source)
            || matches!(member.role, Role::Skip(_) | Role::Field(_));
        let must_be_set = must_be_set(member);
        match () {
            _ if has_own_default => Absence::Defaulted,
            // serde gives a flattened field no default.
            _ if has_serde_default && serde.is_flattened && must_be_set => Absence::AsksType,
            _ if has_serde_default => Absence::Defaulted,
            // It does no harm to a draft, and tells the facade where serde's derive would stop.
            _ if self.product == Product::Draft && must_be_set && self.is_open() => {
                Absence::Required
            }
            // A draft takes a short sequence, unless the struct's own writer can leave a gap in
            // one.
            _ if self.product == Product::Draft
                && self
                    .serde_record
                    .fields
                    .iter()
                    .any(|field| field.may_be_unwritten && !field.is_skipped) =>
            {
                Absence::Optional
            }
            _ if self.product == Product::Draft => Absence::Defaulted,
            _ if !must_be_set => Absence::Optional,
            _ if asks_type(member, &serde.read_by) => Absence::AsksType,
            _ => Absence::Required,
        }
    }
}

fn must_be_set(member: &Member) -> bool {
    member
        .named()
        .map_or(member.fallback().is_none(), Named::must_be_set)
}

pub(crate) fn has_written_default(member: &SourceMember, item: &Source) -> bool {
    let options = &member.options;
    options.default.is_some()
        || options.field.as_deref().is_some_and(Option::is_some)
        || item.options.default.is_some()
}

/// Whether only its type can tell if a member with no default may be missing.
pub(crate) fn asks_type(member: &Member, read_by: &ReadBy) -> bool {
    let is_required = member
        .named()
        .is_none_or(|named| matches!(named.presence, Presence::Required));
    is_required
        && matches!(read_by, ReadBy::Type)
        && option_inner(&member.ty).is_none()
        && !is_never_missing(&member.ty)
}

/// These types refuse a missing key, so the code that would try one is left out.
fn is_never_missing(ty: &Type) -> bool {
    is_std_value(ty)
        || matches!(
            peel(ty),
            Type::Reference(_) | Type::Array(_) | Type::Tuple(_)
        )
}
