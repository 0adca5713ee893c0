//! The kinds of failure that a check can give, and how each becomes a violation or the item's own
//! error.

use core::fmt::Display;

use super::plan::{Part, Site};
use crate::Violation;

/// A check has returned `false`.
pub struct Bare;

/// A violation inside a `nested` member.
pub struct OfChild(pub(super) Violation);

/// A list of violations.
pub struct Several<List>(pub(crate) List);

/// An error of the user's.
pub struct Foreign<E>(pub(crate) E);

/// A failure that a `BuildError` can hold.
pub trait Describe {
    fn describe(self, site: &Site, part: Part<'_>) -> Violation;
}

impl Describe for Bare {
    fn describe(self, site: &Site, part: Part<'_>) -> Violation {
        site.bare(part)
    }
}

impl Describe for Violation {
    /// A violation from another build keeps only its text: its path and code are about another
    /// value.
    fn describe(self, site: &Site, part: Part<'_>) -> Violation {
        if self.is_foreign() {
            site.with_text(&self, part)
        } else {
            site.refine(self, part)
        }
    }
}

impl Describe for OfChild {
    fn describe(self, site: &Site, part: Part<'_>) -> Violation {
        site.locate(self.0, part)
    }
}

impl<E: Display> Describe for Foreign<E> {
    fn describe(self, site: &Site, part: Part<'_>) -> Violation {
        site.with_text(&self.0, part)
    }
}

/// A failure that converts into the item's own error `E`.
pub trait Convert<E> {
    fn convert(self, site: &Site, part: Part<'_>) -> E;
}

impl<E: FromViolation> Convert<E> for Bare {
    fn convert(self, site: &Site, part: Part<'_>) -> E {
        E::from_violation(site.bare(part))
    }
}

impl<E: FromViolation> Convert<E> for Violation {
    fn convert(self, site: &Site, part: Part<'_>) -> E {
        E::from_violation(if self.is_foreign() {
            self
        } else {
            site.refine(self, part)
        })
    }
}

impl<E: FromViolation> Convert<E> for OfChild {
    fn convert(self, site: &Site, part: Part<'_>) -> E {
        E::from_violation(self.describe(site, part))
    }
}

impl<E, List: Into<E>> Convert<E> for Several<List> {
    fn convert(self, _: &Site, _: Part<'_>) -> E {
        self.0.into()
    }
}

// With `E: From<Own>`, rustc would guess `Own` from the impls that exist, and blame the check for
// another type.
impl<E, Own: Into<E>> Convert<E> for Foreign<Own> {
    fn convert(self, _: &Site, _: Part<'_>) -> E {
        self.0.into()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` must implement `From<surebuild::Violation>`",
    label = "a `bool` check, a standard check, a missing member or a rule is reported as a `Violation`",
    note = "implement that, or make every check return `Result<(), {Self}>`"
)]
pub trait FromViolation {
    fn from_violation(violation: Violation) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E> FromViolation for E
where
    Violation: Into<E>,
{
    fn from_violation(violation: Violation) -> Self {
        violation.into()
    }
}
