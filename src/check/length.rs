//! Checks of a length, each in a unit of its own.

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};

use super::shape::{AsText, Collection, Direct, Emptiness, Text};
use crate::{Check, Violation};

/// Passes a string or a collection that is not empty. White space counts, so `normalize = trim`
/// goes well with it.
///
/// Code `not_empty`.
///
/// ```
/// use surebuild::{Check, check::not_empty};
///
/// assert!(not_empty().check(&vec![0]).is_ok());
/// assert_eq!(not_empty().check("").unwrap_err().message(), "must not be empty");
/// ```
#[must_use]
#[inline]
pub const fn not_empty<M>() -> NotEmpty<M> {
    NotEmpty(PhantomData)
}

/// The check that [`not_empty`] makes.
#[derive(Clone, Copy, Debug)]
pub struct NotEmpty<M = AsText<Direct>>(PhantomData<M>);

impl<T: Emptiness<M> + ?Sized, M> Check<T> for NotEmpty<M> {
    standard!(
        T,
        |_, value| !Emptiness::is_empty(value),
        Violation::new("not_empty", "must not be empty")
    );
}

/// Passes a collection with that many items: any `C` for which `&C` is `IntoIterator`, but for an
/// `Option`.
///
/// For a string, choose [`chars`] or [`bytes`].
///
/// Code `len`. Params `min` and `max`, both inclusive, those that apply.
///
/// ```
/// use surebuild::{Check, check::len};
///
/// assert!(len(..=3).check(&[1, 2, 3]).is_ok());
/// assert_eq!(len(..3).check(&[1, 2, 3]).unwrap_err().message(), "must have at most 2 items");
/// ```
#[must_use]
#[inline]
pub const fn len<B, M>(bounds: B) -> Len<B, M> {
    Len(bounds, PhantomData)
}

/// The check that [`len`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Len<B, M = Direct>(B, PhantomData<M>);

impl<T: Collection<M> + ?Sized, B: RangeBounds<usize>, M> Check<T> for Len<B, M> {
    standard!(
        T,
        |Len(bounds, _), value| bounds.contains(&Collection::count(value)),
        Length::new(bounds, "item").violation("len")
    );
}

/// Passes a string with that many `char`s. What a reader sees as one character, such as a flag, may
/// be several.
///
/// Code `chars`. Params `min` and `max`, both inclusive, those that apply.
///
/// ```
/// use surebuild::{Check, check::chars};
///
/// assert!(chars(4..=4).check("grün").is_ok());
/// assert_eq!(chars(2..=2).check("grün").unwrap_err().message(), "must have exactly 2 characters");
/// ```
#[must_use]
#[inline]
pub const fn chars<B, M>(bounds: B) -> Chars<B, M> {
    Chars(bounds, PhantomData)
}

/// The check that [`chars`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Chars<B, M = Direct>(B, PhantomData<M>);

impl<T: Text<M> + ?Sized, B: RangeBounds<usize>, M> Check<T> for Chars<B, M> {
    standard!(
        T,
        |Chars(bounds, _), value| bounds.contains(&value.text().chars().count()),
        Length::new(bounds, "character").violation("chars")
    );
}

/// Passes a string with that many bytes in UTF-8.
///
/// Code `bytes`. Params `min` and `max`, both inclusive, those that apply.
///
/// ```
/// use surebuild::{Check, check::bytes};
///
/// assert!(bytes(..=5).check("grün").is_ok());
/// assert_eq!(bytes(..=4).check("grün").unwrap_err().message(), "must have at most 4 bytes");
/// ```
#[must_use]
#[inline]
pub const fn bytes<B, M>(bounds: B) -> Bytes<B, M> {
    Bytes(bounds, PhantomData)
}

/// The check that [`bytes`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Bytes<B, M = Direct>(B, PhantomData<M>);

impl<T: Text<M> + ?Sized, B: RangeBounds<usize>, M> Check<T> for Bytes<B, M> {
    standard!(
        T,
        |Bytes(bounds, _), value| bounds.contains(&value.text().len()),
        Length::new(bounds, "byte").violation("bytes")
    );
}

/// Inclusive bounds. They are signed and wide, as `..0` has the maximum -1.
struct Length {
    min: Option<i128>,
    max: Option<i128>,
    unit: &'static str,
}

impl Length {
    fn new(bounds: &impl RangeBounds<usize>, unit: &'static str) -> Self {
        let inclusive = |bound: Bound<&usize>, step: i128| match bound {
            Bound::Included(&bound) => Some(bound as i128),
            Bound::Excluded(&bound) => Some(bound as i128 + step),
            Bound::Unbounded => None,
        };
        Self {
            min: inclusive(bounds.start_bound(), 1),
            max: inclusive(bounds.end_bound(), -1),
            unit,
        }
    }

    fn violation(&self, code: &'static str) -> Violation {
        let params = [("min", self.min), ("max", self.max)]
            .into_iter()
            .filter_map(|(name, bound)| Some((name, bound?)));
        let violation = Violation::formatted(code, self, "has the wrong length");
        params.fold(violation, |violation, (name, bound)| {
            violation.with_param(name, bound)
        })
    }
}

impl Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("must have ")?;
        let last = match (self.min, self.max) {
            (Some(min), Some(max)) if min == max => f.write_str("exactly").map(|()| max),
            (Some(min), Some(max)) => write!(f, "from {min} to").map(|()| max),
            (None, Some(max)) => f.write_str("at most").map(|()| max),
            (min, None) => f.write_str("at least").map(|()| min.unwrap_or(0)),
        }?;
        write!(
            f,
            " {last} {}{}",
            self.unit,
            if last == 1 { "" } else { "s" }
        )
    }
}
