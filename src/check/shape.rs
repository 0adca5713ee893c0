//! Finds the string or the collection in a value, behind any pointers.
//!
//! Impls for a pointer would overlap with the one for every string or collection. So each has a
//! marker of its own as the trait's parameter, which rustc infers, as only one impl fits a given
//! type.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, borrow::ToOwned, boxed::Box, rc::Rc};
use core::marker::PhantomData;

/// The value is the string or the collection.
#[derive(Clone, Copy, Debug)]
pub struct Direct;

/// The value points to one that has the marker `M`.
#[derive(Clone, Copy, Debug)]
pub struct Behind<M>(PhantomData<M>);

/// A string: any type that is `AsRef<str>`, also behind a reference, `Box`, `Rc`, `Arc` or `Cow`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a string",
    label = "this check needs a string",
    note = "`len(..)` counts a collection's items; to check each item, add `each`: `#[invariant(CHECK, each)]`"
)]
pub trait Text<M> {
    #[doc(hidden)]
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text<Direct> for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// `Rc<str>` is `AsRef<str>`, and `Rc<String>` is not. So `T` is `Sized` here.
macro_rules! text_behind {
    ($([$($bound:tt)*] $pointer:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<M, T: $($bound)*> Text<Behind<M>> for $pointer {
            #[inline]
            fn text(&self) -> &str {
                T::text(self)
            }
        }
    )*};
}

text_behind!([Text<Behind<M>>] &T; [Text<Behind<M>>] &mut T;);
#[cfg(feature = "alloc")]
text_behind!([Text<M>] Box<T>; [Text<M>] Rc<T>; [Text<M> + Clone] Cow<'_, T>;);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
text_behind!([Text<M>] alloc::sync::Arc<T>;);

/// A collection: any type `C` for which `&C` is `IntoIterator`, also behind a pointer. An `Option`
/// does not count.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection",
    label = "this needs a collection",
    note = "a string has two lengths: write `chars(..)` to count its characters, or `bytes(..)` for its UTF-8 bytes",
    note = "a collection is any type `C` for which `&C` implements `IntoIterator`"
)]
pub trait Collection<M> {
    #[doc(hidden)]
    type Items: ?Sized;

    #[doc(hidden)]
    fn items(&self) -> &Self::Items;
    #[doc(hidden)]
    fn count(&self) -> usize;
}

#[diagnostic::do_not_recommend]
impl<C: ?Sized> Collection<Direct> for C
where
    for<'a> &'a C: IntoIterator,
{
    type Items = C;

    #[inline]
    fn items(&self) -> &C {
        self
    }

    #[inline]
    fn count(&self) -> usize {
        let items = self.into_iter();
        match items.size_hint() {
            (least, Some(most)) if least == most => least,
            _ => items.count(),
        }
    }
}

macro_rules! collection_behind {
    ($([$($bound:tt)*] $pointer:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<M, C: Collection<M> $($bound)*> Collection<Behind<M>> for $pointer {
            type Items = C::Items;

            #[inline]
            fn items(&self) -> &C::Items {
                C::items(self)
            }

            #[inline]
            fn count(&self) -> usize {
                C::count(self)
            }
        }
    )*};
}

collection_behind!([+ ?Sized] &C; [+ ?Sized] &mut C;);
// A boxed slice is a collection already.
#[cfg(feature = "alloc")]
collection_behind!([] Box<C>; [+ ?Sized] Rc<C>; [+ ToOwned + ?Sized] Cow<'_, C>;);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
collection_behind!([+ ?Sized] alloc::sync::Arc<C>;);

/// An `Option` can be iterated, so `len(1..)` would ask whether it is `Some`, whatever it holds. A
/// second impl that fits makes that an error, in which rustc shows this name.
pub struct AnOptionIsNotACollection;

#[diagnostic::do_not_recommend]
impl<T> Collection<AnOptionIsNotACollection> for Option<T> {
    type Items = Self;

    fn items(&self) -> &Self {
        self
    }

    fn count(&self) -> usize {
        self.iter().count()
    }
}

/// What [`not_empty`](crate::check::not_empty) takes: a [`Text`], a [`Collection`], a `CStr` or an
/// `OsStr`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a string nor a collection",
    label = "this check needs a string or a collection"
)]
pub trait Emptiness<M> {
    #[doc(hidden)]
    fn is_empty(&self) -> bool;
}

/// The value of an [`Emptiness`] is a string with the marker `M`.
pub struct AsText<M>(PhantomData<M>);
/// The value of an [`Emptiness`] is a collection with the marker `M`.
pub struct AsCollection<M>(PhantomData<M>);
pub struct AsCString;
#[cfg(feature = "std")]
pub struct AsOsString;

#[diagnostic::do_not_recommend]
impl<M, T: Text<M> + ?Sized> Emptiness<AsText<M>> for T {
    #[inline]
    fn is_empty(&self) -> bool {
        self.text().is_empty()
    }
}

#[diagnostic::do_not_recommend]
impl<M, C: Collection<M> + ?Sized> Emptiness<AsCollection<M>> for C {
    #[inline]
    fn is_empty(&self) -> bool {
        self.count() == 0
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<core::ffi::CStr> + ?Sized> Emptiness<AsCString> for T {
    #[inline]
    fn is_empty(&self) -> bool {
        self.as_ref().to_bytes().is_empty()
    }
}

// `AsRef` would fit `String` too.
#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: core::borrow::Borrow<std::ffi::OsStr> + ?Sized> Emptiness<AsOsString> for T {
    #[inline]
    fn is_empty(&self) -> bool {
        std::ffi::OsStr::is_empty(self.borrow())
    }
}
