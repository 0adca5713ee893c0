//! What serde's attributes say about the fields of a struct or a variant, or about the variants of
//! an enum.

pub struct Shape {
    /// The type's name in the input.
    pub name: &'static str,
    pub expecting: &'static str,
    /// The fields that are in the input, in the order declared.
    pub fields: &'static [Field],
    /// Every name and alias, as formats ask for them.
    pub keys: &'static [&'static str],
    /// Each alias, with the index of its field.
    pub aliases: &'static [(&'static str, usize)],
    pub unknown: Unknown,
    /// The key that a variant's fields are under.
    pub within: Option<&'static str>,
}

/// How the fields of a record stand in the input.
#[derive(Clone, Copy)]
pub enum Form {
    Struct,
    /// A struct with a flattened field.
    OpenStruct,
    Tuple,
    Newtype,
    Unit,
    /// A record that is read as its one field is.
    Transparent,
    /// A struct variant beside an internal tag.
    BufferedStruct,
    /// Any other struct variant that serde would buffer.
    BufferedMap,
    BufferedTuple,
}

impl Form {
    pub(super) const fn takes_map(self) -> bool {
        matches!(
            self,
            Self::Struct | Self::OpenStruct | Self::BufferedStruct | Self::BufferedMap
        )
    }

    pub(super) const fn takes_sequence(self) -> bool {
        matches!(
            self,
            Self::Struct | Self::Tuple | Self::Newtype | Self::BufferedStruct | Self::BufferedTuple
        )
    }
}

/// A field of a record, or a variant of an enum.
pub struct Field {
    pub name: &'static str,
    pub place: Place,
    pub absence: Absence,
    /// Where in `Plan::sites` this field's type errors are listed.
    pub first_site: u16,
}

impl Field {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_key(&self, key: &[u8]) -> bool {
        self.name.as_bytes() == key && !self.place.is_flattened()
    }
}

/// Where a field is in the input, and what becomes of it.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// Under its name, or at its position.
    Keyed,
    /// Under its name or at its position, for a `skip` member. Any value will do.
    Ignored,
    Flattened,
    /// Flattened and `nested`.
    FlattenedChild,
    /// Flattened in a draft, where it is left unset unless the input names it.
    Layer,
    /// Flattened in a draft, and `nested`.
    LayerChild,
}

/// What it means if the input lacks a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Absence {
    Required,
    /// Its type decides, as it may be an `Option` by another name.
    AsksType,
    /// It may be missing from a map, but not from a sequence: a later value could have moved up
    /// into its place.
    Optional,
    Defaulted,
    /// A sequence may end before it, whatever follows.
    Trailing,
}

/// What becomes of a key that is none of the shape's.
#[derive(Clone, Copy, PartialEq)]
pub enum Unknown {
    Passes,
    IsWrongField,
    IsWrongVariant,
}

/// How the input says which field a value is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Addressing {
    Keys,
    Positions,
}

impl Place {
    pub(super) const fn is_flattened(self) -> bool {
        !matches!(self, Self::Keyed | Self::Ignored)
    }

    pub(super) fn is_child(self) -> bool {
        matches!(self, Self::FlattenedChild | Self::LayerChild)
    }

    pub(super) fn is_in_layer(self) -> bool {
        matches!(self, Self::Layer | Self::LayerChild)
    }
}

impl Shape {
    #[cfg(debug_assertions)]
    pub(super) fn getter(&'static self) -> impl Fn() -> &'static Self + Copy {
        move || self
    }
    /// The index of the field with this key. Input is usually in order, so among many `guess` is
    /// tried first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, key: &[u8], guess: usize) -> Option<usize> {
        let is_it = |field: &Field| field.has_key(key);
        if self.fields.len() > 16 && self.fields.get(guess).is_some_and(is_it) {
            return Some(guess);
        }
        let by_alias = || {
            self.aliases
                .iter()
                .find(|(alias, _)| alias.as_bytes() == key)
                .map(|&(_, field)| field)
        };
        self.fields.iter().position(is_it).or_else(by_alias)
    }

    /// Whether it can matter which entries the flattened fields read.
    pub(super) const fn logs_keys(&self) -> bool {
        self.has(Some(Place::FlattenedChild), None) || self.is_open_draft()
    }

    /// Whether it is that of a draft with a flattened field.
    pub(super) const fn is_open_draft(&self) -> bool {
        self.has(Some(Place::Layer), None) || self.has(Some(Place::LayerChild), None)
    }

    /// Whether a field has this place or absence. It is `const`, so that a type gets no code for a
    /// kind of field that it lacks.
    pub(super) const fn has(&self, place: Option<Place>, absence: Option<Absence>) -> bool {
        let mut rest = self.fields;
        while let [
            Field {
                place: own_place,
                absence: own_absence,
                ..
            },
            later @ ..,
        ] = rest
        {
            if matches!(place, Some(place) if place as u8 == *own_place as u8)
                || matches!(absence, Some(absence) if absence as u8 == *own_absence as u8)
            {
                return true;
            }
            rest = later;
        }
        false
    }
}
