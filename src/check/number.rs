//! Checks of numbers, and of other values with an order.

use core::fmt::{self, Debug, Display};
use core::ops::Bound::{self, Excluded, Included, Unbounded};
use core::ops::RangeBounds;

use crate::text::Debugged;
use crate::{Check, Violation};

/// Passes a value within the bounds: a number, a `char`, a `Duration`, or any other that is
/// `PartialOrd`. NaN fails.
///
/// Code `range`. Params `min`, `max`, `exclusive_min` and `exclusive_max`, those that apply.
///
/// ```
/// use surebuild::{Check, check::range};
///
/// assert!(range(1..=8).check(&8).is_ok());
/// assert_eq!(range(1..=8).check(&9).unwrap_err().message(), "must be from 1 to 8");
/// assert_eq!(range(..1.0).check(&f64::NAN).unwrap_err().message(), "must be less than 1.0");
/// ```
#[must_use]
#[inline]
pub const fn range<B>(bounds: B) -> Range<B> {
    Range(bounds)
}

/// The check that [`range`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Range<B>(B);

impl<T: PartialOrd + Debug, B: BoundsOf<T>> Check<T> for Range<B> {
    // NaN is within `..`, as there is no bound to compare it with.
    standard!(
        T,
        |Range(bounds), value| bounds.contains(value)
            && (is_bounded(bounds) || value.partial_cmp(value).is_some()),
        out_of_range(as_debug(bounds.start_bound()), as_debug(bounds.end_bound()))
    );
}

/// What [`range`] takes for a `T`: any of Rust's ranges of that type, such as `1..=8`.
#[diagnostic::on_unimplemented(
    message = "the bounds of `range` must have the type of the value, which is `{T}`",
    label = "this is a `{Self}`",
    note = "write a range, such as `1..=8` for an integer or `0.0..=100.0` for a float",
    note = "for a length write `len(..)` or `chars(..)`; to check each item, add `each`: `#[invariant(CHECK, each)]`"
)]
pub trait BoundsOf<T>: RangeBounds<T> {}

#[diagnostic::do_not_recommend]
impl<T, B: RangeBounds<T>> BoundsOf<T> for B {}

#[inline]
fn is_bounded<T>(bounds: &impl RangeBounds<T>) -> bool {
    !matches!(
        (bounds.start_bound(), bounds.end_bound()),
        (Unbounded, Unbounded)
    )
}

/// Passes a value above `bound`, for which a range has no syntax. NaN fails.
///
/// Code `range`. Param `exclusive_min`.
///
/// ```
/// use surebuild::{Check, check::greater_than};
///
/// assert!(greater_than(0.0).check(&0.1).is_ok());
/// assert_eq!(greater_than(0.0).check(&0.0).unwrap_err().message(), "must be greater than 0.0");
/// ```
#[must_use]
#[inline]
pub const fn greater_than<T>(bound: T) -> GreaterThan<T> {
    GreaterThan(bound)
}

/// The check that [`greater_than`] makes.
#[derive(Clone, Copy, Debug)]
pub struct GreaterThan<T>(T);

impl<T: PartialOrd + Debug> Check<T> for GreaterThan<T> {
    standard!(
        T,
        |GreaterThan(bound), value| value > bound,
        out_of_range(Excluded(bound), Unbounded)
    );
}

/// Passes an `f32` or `f64` that is neither infinite nor NaN.
///
/// Code `finite`.
///
/// ```
/// use surebuild::{Check, check::finite};
///
/// assert!(finite().check(&f32::MAX).is_ok());
/// assert_eq!(finite().check(&f64::INFINITY).unwrap_err().message(), "must be a finite number");
/// ```
#[must_use]
#[inline]
pub const fn finite() -> Finite {
    Finite(())
}

/// The check that [`finite`] makes.
#[derive(Clone, Copy, Debug)]
pub struct Finite(());

impl Check<f32> for Finite {
    standard!(f32, |_, value| value.is_finite(), not_finite());
}

impl Check<f64> for Finite {
    standard!(f64, |_, value| value.is_finite(), not_finite());
}

fn not_finite() -> Violation {
    Violation::new("finite", "must be a finite number")
}

fn as_debug<T: Debug>(bound: Bound<&T>) -> Bound<&dyn Debug> {
    bound.map(|bound| bound as _)
}

fn out_of_range(start: Bound<&dyn Debug>, end: Bound<&dyn Debug>) -> Violation {
    let violation = Violation::formatted("range", Message { start, end }, "is out of range");
    [
        (start, "min", "exclusive_min"),
        (end, "max", "exclusive_max"),
    ]
    .into_iter()
    .fold(
        violation,
        |violation, (bound, included, excluded)| match bound {
            Included(bound) => violation.with_param(included, Debugged(bound)),
            Excluded(bound) => violation.with_param(excluded, Debugged(bound)),
            Unbounded => violation,
        },
    )
}

struct Message<'a> {
    start: Bound<&'a dyn Debug>,
    end: Bound<&'a dyn Debug>,
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.start, self.end) {
            (Included(min), Included(max)) => write!(f, "must be from {min:?} to {max:?}"),
            (Included(min), Excluded(max)) => {
                write!(f, "must be at least {min:?} and less than {max:?}")
            }
            (Included(min), Unbounded) => write!(f, "must be at least {min:?}"),
            (Excluded(min), Included(max)) => {
                write!(f, "must be greater than {min:?} and at most {max:?}")
            }
            (Excluded(min), Excluded(max)) => {
                write!(f, "must be greater than {min:?} and less than {max:?}")
            }
            (Excluded(min), Unbounded) => write!(f, "must be greater than {min:?}"),
            (Unbounded, Included(max)) => write!(f, "must be at most {max:?}"),
            (Unbounded, Excluded(max)) => write!(f, "must be less than {max:?}"),
            (Unbounded, Unbounded) => f.write_str("must be a number"),
        }
    }
}
