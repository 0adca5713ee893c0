//! What `each`, `each_key` and `each_value` go through. They are traits of their own for the sake
//! of their messages.

use core::fmt::Display;

use crate::check::shape::Collection;

/// Where the iterators of sets are declared. No trait says that a collection is a set, and a
/// wrapper around one has a name of its own, but the set's iterator.
const SET_MODULES: &[&str] = &[
    "alloc::collections::binary_heap::",
    "alloc::collections::btree::set::",
    "std::collections::hash::set::",
    "hashbrown::set::",
    "heapless::index_set::",
    "heapless::indexset::",
    "im::hash::set::",
    "im_rc::hash::set::",
    "imbl::hash::set::",
    "indexmap::set::",
];

#[diagnostic::on_unimplemented(
    message = "`each` needs a collection of items, and `{Self}` is not one",
    label = "remove `each`, or for a map write `each_key` or `each_value`"
)]
pub trait HasItems<'a, M> {
    type Item: ?Sized + 'a;

    fn each(&'a self) -> impl Iterator<Item = &'a Self::Item>;

    /// Whether its items are in another order than they were put in, or some were dropped.
    fn is_set() -> bool;
}

#[diagnostic::do_not_recommend]
impl<'a, C: Collection<M, Items: 'a> + ?Sized, M> HasItems<'a, M> for C
where
    &'a C::Items: IntoIterator<Item: Item<'a>>,
{
    type Item = <<&'a C::Items as IntoIterator>::Item as Item<'a>>::Target;

    #[inline]
    fn each(&'a self) -> impl Iterator<Item = &'a Self::Item> {
        self.items().into_iter().map(Item::get)
    }

    #[cold]
    fn is_set() -> bool {
        let iterator = core::any::type_name::<<&'a C::Items as IntoIterator>::IntoIter>();
        SET_MODULES
            .iter()
            .any(|module| iterator.starts_with(module))
    }
}

#[diagnostic::on_unimplemented(
    message = "`each_key` and `each_value` need a map whose keys are `Display`, and `{Self}` is not one",
    label = "for a list or a set write `each`"
)]
pub trait HasEntries<'a, M> {
    type Key: Display + 'a;
    type Value: 'a;

    fn entries(&'a self) -> impl Iterator<Item = (&'a Self::Key, &'a Self::Value)>;
}

#[diagnostic::do_not_recommend]
impl<'a, C: Collection<M, Items: 'a> + ?Sized, M> HasEntries<'a, M> for C
where
    &'a C::Items: IntoIterator<Item: Pair<'a>>,
{
    type Key = <<&'a C::Items as IntoIterator>::Item as Pair<'a>>::Key;
    type Value = <<&'a C::Items as IntoIterator>::Item as Pair<'a>>::Value;

    #[inline]
    fn entries(&'a self) -> impl Iterator<Item = (&'a Self::Key, &'a Self::Value)> {
        self.items().into_iter().map(Pair::get)
    }
}

pub trait Item<'a> {
    type Target: ?Sized + 'a;

    fn get(self) -> &'a Self::Target;
}

impl<'a, T: ?Sized> Item<'a> for &'a T {
    type Target = T;

    #[inline]
    fn get(self) -> Self {
        self
    }
}

pub trait Pair<'a> {
    type Key: Display + 'a;
    type Value: 'a;

    fn get(self) -> (&'a Self::Key, &'a Self::Value);
}

impl<'a, K: Display, V> Pair<'a> for (&'a K, &'a V) {
    type Key = K;
    type Value = V;

    #[inline]
    fn get(self) -> Self {
        self
    }
}
