//! What a draft holds for a `nested` member, and what it does with that.

use super::recheck::Recheck;
use crate::BuildError;

child_trait! {
    #[error(
        message = "`{Self}` cannot be a `nested` member of a draft",
        label = "either the child lacks `#[builder(draft)]`, or `nested` does not know its container",
        note = "the draft must be as visible as its struct, and an enum needs `#[builder(deserialize)]` instead"
    )]
    pub trait Drafted: Recheck + Sized {
        type Draft;

        fn finish(draft: Self::Draft) -> Result<Self, BuildError>;

        fn merge(lower: &mut Self::Draft, upper: Self::Draft) {
            *lower = upper;
        }

        /// Where a draft notes that a `null` stood below it, so that it is not merged into what
        /// stood below that.
        fn hides_lower(_draft: &mut Self::Draft) -> Option<&mut bool> {
            None
        }

        /// The draft to use for a member that was not given. With `None`, the member is required.
        fn absent() -> Option<Self::Draft> {
            None
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be turned back into its draft",
    label = "this needs `#[builder(draft(from))]`",
    note = "a `nested` member needs that if it has a default, or if its parent has `draft(from)`"
)]
pub trait IntoDraft: Drafted {
    fn into_draft(self) -> Self::Draft;
}

pub const fn has_draft<T: Drafted>() -> bool {
    true
}

/// `T`, unless `OK` is a constant that did not compile.
pub type Gated<T, const OK: bool> = <Gate<OK> as Passes<T>>::Same;

pub struct Gate<const OK: bool>;

pub trait Passes<T> {
    type Same;
}

impl<T> Passes<T> for Gate<true> {
    type Same = T;
}

pub fn merged<T: Drafted>(lower: Option<T::Draft>, upper: Option<T::Draft>) -> Option<T::Draft> {
    match (lower, upper) {
        (Some(mut lower), Some(upper)) => {
            T::merge(&mut lower, upper);
            Some(lower)
        }
        (lower, upper) => upper.or(lower),
    }
}

/// Like [`merged`], but gives `None` if `upper` is `None`.
pub fn merge_if_given<T: Drafted>(
    lower: Option<T::Draft>,
    upper: Option<T::Draft>,
) -> Option<T::Draft> {
    upper.and_then(|upper| merged::<T>(lower, Some(upper)))
}

/// [`merged`] for a member that is not `nested`.
#[inline]
pub fn overwrite<T>(lower: &mut Option<T>, upper: Option<T>) {
    if upper.is_some() {
        *lower = upper;
    }
}

pub fn is_null<T>(read: &Option<Option<T>>) -> bool {
    matches!(read, Some(None))
}

/// What was given, merged over the member's default. `None` if that could not be made.
pub fn finish_over<T: IntoDraft>(
    default: Option<T>,
    given: Option<T::Draft>,
) -> Option<Result<T, BuildError>> {
    let Some(given) = given else {
        return default.map(Ok);
    };
    let mut draft = default?.into_draft();
    T::merge(&mut draft, given);
    Some(T::finish(draft))
}
