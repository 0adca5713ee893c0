//! The check that a value is one of a few.

use core::fmt::Debug;
use core::marker::PhantomData;

use super::shape::{Behind, Direct, Text};
use crate::text::{Joined, Spelled};
use crate::{Check, Violation};

/// Passes a value that equals one of these, given as an array, a slice or a `Vec`. `&str`s serve
/// for any string.
///
/// Code `one_of`. Param `allowed`: their `Debug` texts, joined with `, `.
///
/// ```
/// use surebuild::{Check, check::one_of};
///
/// assert!(one_of([80, 443]).check(&443).is_ok());
/// let violation = one_of(["de", "en"]).check(&String::from("fr")).unwrap_err();
/// assert_eq!(violation.message(), r#"must be one of "de", "en""#);
/// ```
#[must_use]
#[inline]
pub const fn one_of<A, M>(allowed: A) -> OneOf<A, M> {
    OneOf(allowed, PhantomData)
}

/// The check that [`one_of`] makes.
#[derive(Clone, Copy, Debug)]
pub struct OneOf<A, M = Direct>(A, PhantomData<M>);

impl<T: Equals<A::Choice, M> + ?Sized, A: Choices, M> Check<T> for OneOf<A, M> {
    standard!(
        T,
        |OneOf(allowed, _), value| allowed.choices().iter().any(|choice| value.equals(choice)),
        not_one_of(allowed.choices())
    );
}

pub(crate) fn not_one_of(allowed: &[impl Debug]) -> Violation {
    let allowed = Joined {
        items: allowed.iter().map(Spelled),
        separator: ", ",
    };
    Violation::formatted(
        "one_of",
        format_args!("must be one of {allowed}"),
        "is not one of the allowed values",
    )
    .with_param("allowed", &allowed)
}

/// What [`one_of`] takes: an array, a slice or a `Vec` of values that are `Debug`.
#[diagnostic::on_unimplemented(
    message = "`one_of` takes an array, a slice or a `Vec` of `Debug` values, not `{Self}`"
)]
pub trait Choices {
    /// The type of one of the values.
    type Choice: Debug;

    #[doc(hidden)]
    fn choices(&self) -> &[Self::Choice];
}

macro_rules! choices {
    ($([$($more:tt)*] $list:ty;)*) => {$(
        impl<V: Debug, $($more)*> Choices for $list {
            type Choice = V;

            #[inline]
            fn choices(&self) -> &[V] {
                &self[..]
            }
        }
    )*};
}

choices!([const N: usize] [V; N]; [const N: usize] &[V; N]; [] &[V];);
#[cfg(feature = "alloc")]
choices!([] alloc::vec::Vec<V>; [] &alloc::vec::Vec<V>;);

/// A value that [`one_of`] can compare with a `V`: one that is `PartialEq<V>`, or any string if `V`
/// is `&str`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with `{V}`",
    label = "this lists `{V}`s"
)]
pub trait Equals<V, M> {
    #[doc(hidden)]
    fn equals(&self, choice: &V) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq<V> + ?Sized, V> Equals<V, Direct> for T {
    #[inline]
    fn equals(&self, choice: &V) -> bool {
        self == choice
    }
}

/// The strings that std does not compare with a `&str`.
macro_rules! equals_text {
    ($([$($params:tt)*] $string:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<M, $($params)*> Equals<&str, Behind<M>> for $string
        where
            Self: Text<M>,
        {
            #[inline]
            fn equals(&self, choice: &&str) -> bool {
                self.text() == *choice
            }
        }
    )*};
}

equals_text!([] str; [T: ?Sized] &&T;);
#[cfg(feature = "alloc")]
equals_text! {
    [T: ?Sized] alloc::boxed::Box<T>;
    [T: ?Sized] &alloc::boxed::Box<T>;
    [T: ?Sized] alloc::rc::Rc<T>;
    [T: ?Sized] &alloc::rc::Rc<T>;
    [T: Clone] alloc::borrow::Cow<'_, T>;
}
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
equals_text!([T: ?Sized] alloc::sync::Arc<T>; [T: ?Sized] &alloc::sync::Arc<T>;);
