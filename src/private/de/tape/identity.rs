//! Tells generic code whether it reads from a tape.
//!
//! The answer comes from a type's id, which is known only at run time. The `may_be_` constants
//! compare layouts, and serve only to leave the code for tapes out of the readers of other formats.

use super::error::{Misfit, TapeError};
use super::list::{Access, ListReader};
use super::map::MapReader;
use super::reader::Reader;

const fn has_layout_of<A, B>() -> bool {
    size_of::<A>() == size_of::<B>() && align_of::<A>() == align_of::<B>()
}

#[inline]
fn is<A, B>() -> bool {
    typeid::of::<A>() == typeid::of::<B>()
}

/// False if `E` is surely not the error that holds violations.
pub(crate) const fn may_be_tape_error<E>() -> bool {
    has_layout_of::<E, TapeError>()
}

/// False if nothing with the error `E` can come from a tape, even through a wrapper or one of
/// serde's buffers.
pub(crate) const fn may_be_from_tape<E>() -> bool {
    may_be_tape_error::<E>() || has_layout_of::<E, Misfit>()
}

/// False if the deserializer or access `X`, whose error is `E`, is surely not the tape's own.
pub(crate) const fn may_be_tape<X, E>() -> bool {
    may_be_from_tape::<E>() && align_of::<X>() == align_of::<Reader<'_, '_, TapeError>>()
}

/// Whether `E` is the error that holds violations.
#[inline]
pub(crate) fn is_tape_error<E>() -> bool {
    is::<E, TapeError>()
}

/// Whether what has the error `E` comes from a tape, perhaps through a wrapper or one of serde's
/// buffers.
#[inline]
pub(crate) fn is_from_tape<E>() -> bool {
    is::<E, TapeError>() || is::<E, Misfit>()
}

/// Whether the deserializer or access `X` is the tape's own, and so answers requests.
#[inline]
pub(crate) fn is_tape<X>() -> bool {
    recovers::<X>() || is_reader_with::<X, Misfit>()
}

/// Whether `X` is the tape's own and no untagged variant is being tried, so that reading can go on
/// after an error.
#[inline]
pub(crate) fn recovers<X>() -> bool {
    is_reader_with::<X, TapeError>()
}

#[inline]
fn is_reader_with<X, E>() -> bool {
    is::<X, Access<'_, MapReader<'_, '_, E>>>()
        || is::<X, Reader<'_, '_, E>>()
        || is::<X, Access<'_, ListReader<'_, '_, E>>>()
}
