//! Reads the fields of a record from a sequence.

use core::fmt::{self, Formatter};

use serde::de::{Error, Expected};

use crate::__private::de::shape::{Absence, Field, Shape};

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
