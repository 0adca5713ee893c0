//! How an item stands in serde's input.

use proc_macro2::{Ident, Span};
use syn::{ExprPath, Lifetime, WherePredicate};

/// What is common to the impls that read one type.
pub(crate) struct ImplHeader {
    /// The option that asked for it.
    pub(crate) span: Span,
    /// serde's derive under the name that the user imported, which would otherwise go unused.
    pub(crate) imported: Option<Ident>,
    /// They may name the lifetime `'de`.
    pub(crate) bounds: Vec<WherePredicate>,
}

/// A struct or a variant.
pub(crate) struct Format {
    pub(crate) name: String,
    pub(crate) expecting: String,
    pub(crate) form: Form,
    pub(crate) denies_unknown: bool,
    pub(crate) default: Option<SerdeDefault>,
    /// A variant's `deserialize_with`, which gives all its members at once.
    pub(crate) with: Option<ExprPath>,
    /// The key that a variant's members are under.
    pub(crate) within: Option<String>,
    /// For a struct whose violations are all those of one `nested` member, with no key: the
    /// struct's name.
    pub(crate) wrapper_title: Option<String>,
    /// One for each member.
    pub(crate) fields: Vec<FormatField>,
}

impl Format {
    pub(crate) fn is_own_slot(&self, member: usize) -> bool {
        self.fields[member]
            .input
            .as_ref()
            .is_some_and(|input| input.is_own_slot)
    }

    /// Whether the member's value comes from a `deserialize_with` function, its own or its
    /// variant's.
    pub(crate) fn is_read_by_function(&self, member: usize) -> bool {
        let input = self.fields[member].input.as_ref();
        self.with.is_some()
            || input.is_some_and(|input| matches!(input.read_by, ReadBy::Function(_)))
    }
}

/// The facade's enum of this name explains these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Struct,
    OpenStruct,
    Tuple,
    Newtype,
    Unit,
    Transparent,
    BufferedStruct,
    BufferedMap,
    BufferedTuple,
}

pub(crate) struct FormatField {
    /// The name that the input uses.
    pub(crate) label: String,
    pub(crate) location: Location,
    pub(crate) default: Option<SerdeDefault>,
    /// Whether `Serialize` may leave it out.
    pub(crate) may_be_unwritten: bool,
    /// `None` for a field that is not in the input.
    pub(crate) input: Option<FieldInput>,
}

impl FormatField {
    pub(crate) fn is_flattened(&self) -> bool {
        self.input
            .as_ref()
            .is_some_and(|input| input.place.is_flattened())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Location {
    Key,
    Position(usize),
    /// It is flattened, or it is all that there is.
    Inline,
}

pub(crate) struct FieldInput {
    /// Its index among the fields that are in the input.
    pub(crate) number: usize,
    /// Its name and its aliases.
    pub(crate) keys: Vec<String>,
    pub(crate) place: Place,
    pub(crate) absence: Absence,
    pub(crate) read_by: ReadBy,
    /// Whether it is optional, and `null` means the same as nothing. Its slot then needs no
    /// `Option` of its own.
    pub(crate) is_own_slot: bool,
}

/// The facade's enum of this name explains these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    Keyed,
    Ignored,
    Flattened,
    FlattenedChild,
    Layer,
    LayerChild,
}

impl Place {
    pub(crate) fn is_flattened(self) -> bool {
        !matches!(self, Self::Keyed | Self::Ignored)
    }
}

/// The facade's enum of this name explains these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Absence {
    Required,
    AsksType,
    Optional,
    Defaulted,
    Trailing,
}

#[derive(Clone)]
pub(crate) enum ReadBy {
    Type,
    Function(Box<ExprPath>),
    /// A `Cow` with `#[serde(borrow)]`, and the lifetimes that its type names.
    BorrowedCow(Vec<Lifetime>),
}

#[derive(Clone)]
pub(crate) enum SerdeDefault {
    Trait,
    Function(Box<ExprPath>),
}

/// How the input says which variant of an enum it is.
pub(crate) struct Tagging {
    pub(crate) name: String,
    pub(crate) expecting: Option<String>,
    pub(crate) denies_unknown: bool,
    pub(crate) tags: Tags,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Tags {
    External,
    /// With the tag's key.
    Internal(String),
    /// With the keys of the tag and the content.
    Adjacent(String, String),
    None,
    FieldIdentifier,
    VariantIdentifier,
}

pub(crate) struct Tag {
    pub(crate) ident: Ident,
    pub(crate) name: String,
    /// Its name and its aliases.
    pub(crate) keys: Vec<String>,
    pub(crate) is_other: bool,
    pub(crate) is_untagged: bool,
    /// Whether its content may be left out although a function reads it, and so cannot be asked
    /// about that.
    pub(crate) has_optional_content: bool,
}
