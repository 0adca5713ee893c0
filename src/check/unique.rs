//! The check that no item is there twice.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::shape::{Collection, Direct};
use crate::{Check, Violation};

/// Passes a collection of `Ord` items in which none is there twice. It sorts references to them, on
/// the heap.
///
/// Code `unique`.
///
/// ```
/// use surebuild::{Check, check::unique};
///
/// assert!(unique().check(&["a", "b"]).is_ok());
/// assert_eq!(unique().check(&[1, 2, 1]).unwrap_err().message(), "must not have duplicates");
/// ```
#[must_use]
#[inline]
pub const fn unique<M>() -> Unique<M> {
    Unique(PhantomData)
}

/// The check that [`unique`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Unique<M = Direct>(PhantomData<M>);

impl<T: Distinct<M> + ?Sized, M> Check<T> for Unique<M> {
    standard!(
        T,
        |_, value| value.is_distinct(),
        Violation::new("unique", "must not have duplicates")
    );
}

/// What [`unique`] takes: a [`Collection`] whose items are `Ord`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection of `Ord` items",
    label = "this check sorts a collection's items"
)]
pub trait Distinct<M> {
    #[doc(hidden)]
    fn is_distinct(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<C: Collection<M> + ?Sized, M> Distinct<M> for C
where
    for<'a> &'a C::Items: IntoIterator<Item: Ord>,
{
    fn is_distinct(&self) -> bool {
        let mut items = Vec::from_iter(self.items());
        items.sort_unstable();
        items.is_sorted_by(|earlier, later| earlier < later)
    }
}
