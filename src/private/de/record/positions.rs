//! Reads the fields of a record from a sequence.

use core::fmt::{self, Formatter};

use serde::de::{Error, Expected, SeqAccess};

use super::fields::{Fields, Value};
use crate::__private::de::mode::Mode;
use crate::__private::de::shape::{Absence, Addressing, Field, Shape};

/// [`Fields`] as a trait object, for one mode and one kind of sequence.
pub(super) trait ReadItem<'de, M, A: SeqAccess<'de>> {
    /// Reads the field from the next item. Gives `None` if the sequence has ended.
    fn read_item(&mut self, field: usize, sequence: &mut A) -> Result<Option<()>, A::Error>;
}

impl<'de, F: Fields<'de>, M: Mode, A: SeqAccess<'de>> ReadItem<'de, M, A> for F {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_item(&mut self, field: usize, sequence: &mut A) -> Result<Option<()>, A::Error> {
        sequence.next_element_seed(Value::<F, M>::new(self, field, Addressing::Positions))
    }
}

/// Reads the fields from a sequence, up to its end or to the first error.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_items<'de, M, A: SeqAccess<'de>>(
    fields: &mut (impl ReadItem<'de, M, A> + ?Sized),
    sequence: &mut A,
    shape: &'static Shape,
) -> Result<(), A::Error> {
    read_positions(shape, |field| fields.read_item(field, sequence))
}

/// Has `next` read each field of a sequence, until that ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_positions<E: Error>(
    shape: &'static Shape,
    mut next: impl FnMut(usize) -> Result<Option<()>, E>,
) -> Result<(), E> {
    for (field, Field { absence, .. }) in shape.fields.iter().enumerate() {
        match next(field)? {
            Some(()) => {}
            None if *absence == Absence::Defaulted => {}
            None if *absence == Absence::Trailing => break,
            None => return Err(Error::invalid_length(field, &Length(shape))),
        }
    }
    Ok(())
}

/// What a sequence of the wrong length was expected to be.
pub(super) struct Length(pub(super) &'static Shape);

impl Expected for Length {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let count = self.0.fields.len();
        write!(
            f,
            "{} with {count} element{}",
            self.0.expecting,
            if count == 1 { "" } else { "s" }
        )
    }
}
