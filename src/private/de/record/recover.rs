//! Reads a record from a tape, and goes on after a field of the wrong type.
//!
//! A constant chooses these functions, and may choose them for a wrapper around a tape too. Then
//! they stop at the first error, as a record does in any format.

use serde::de::{Error, MapAccess, SeqAccess};

use super::fields::{Fields, MOST_FIELDS};
use super::positions::{ReadItem, read_positions};
use super::type_errors::{TypeErrorList, TypeErrors};
use crate::__private::de::mode::{Failure, Mode, Reading};
use crate::__private::de::shape::Addressing;
use crate::__private::de::tape::request::OwnPaths;
use crate::__private::de::tape::{self, Payload};

/// False if the record surely stops at its first error. An untagged variant does, and an item's own
/// error has no paths.
pub(super) const fn may_recover<'de, F: Fields<'de>, M: Mode, A, E>() -> bool {
    tape::may_be_tape::<A, E>() && !M::STOPS_AT_MISSING && F::Error::IS_DATA
}

pub(super) fn read_map<'de, F: Fields<'de>, M: Mode, A: MapAccess<'de>>(
    mut map: A,
) -> Reading<F::Value, F::Error, A::Error> {
    if tape::is_tape::<A>() {
        OwnPaths::for_map(&mut map);
    }
    let list = TypeErrorList::new(F::SHAPE, Addressing::Keys);
    let errors = TypeErrors(tape::recovers::<A>().then_some(&list));
    let seen: &mut [bool] = if const { F::SHAPE.fields.len() <= 16 } {
        &mut [false; 16]
    } else {
        &mut [false; MOST_FIELDS]
    };
    let mut fields = F::EMPTY;
    fields.read_map::<M, A>(map, seen, errors)?;
    finish::<F, M, A::Error>(fields, errors)
}

pub(super) fn read_tuple<'de, F: Fields<'de>, M: Mode, A: SeqAccess<'de>>(
    mut sequence: A,
) -> Reading<F::Value, F::Error, A::Error> {
    if tape::is_tape::<A>() {
        OwnPaths::for_list(&mut sequence);
    }
    let list = TypeErrorList::new(F::SHAPE, Addressing::Positions);
    let errors = TypeErrors(tape::recovers::<A>().then_some(&list));
    let mut fields = F::EMPTY;
    read_positions(F::SHAPE, |field| {
        let item = ReadItem::<M, A>::read_item(&mut fields, field, &mut sequence);
        item.or_else(|error| errors.recover(field, error).map(Some))
    })?;
    finish::<F, M, A::Error>(fields, errors)
}

fn finish<'de, F: Fields<'de>, M: Mode, E: Error>(
    fields: F,
    errors: TypeErrors<'_>,
) -> Reading<F::Value, F::Error, E> {
    let outcome = fields.finish(errors);
    let Some(list) = errors.0.filter(|list| !list.is_empty()) else {
        return M::end(outcome);
    };
    match outcome.map_err(Failure::into_data) {
        Err(Ok(error)) => F::Error::from_data(error.into_malformed())
            .map(Err)
            .map_err(E::custom),
        Err(Err(own_error)) => Ok(Err(own_error)),
        // A draft has no report.
        Ok(_) => Err(tape::error_from(Payload::located(list.take_in_order()))),
    }
}
