//! The markers that say whether a member of a builder has been set.
//!
//! Each builder's own state module exports these too, beside its `State` trait, whose associated
//! types are the markers of its members. The traits are for bounds; do not implement them.

use crate::__private::bits::{Flag, No, Yes};

/// The marker of a member that has been set.
#[derive(Clone, Copy, Debug)]
pub struct Set;

/// The marker of a member that has not been set.
#[derive(Clone, Copy, Debug)]
pub struct Unset;

/// Holds for a member that has a value: `where S::Width: IsSet`.
#[diagnostic::on_unimplemented(
    message = "this member is not set yet",
    label = "call its setter first",
    note = "code that is generic over the state needs a bound such as `S::Member: IsSet`"
)]
pub trait IsSet: Flag<Present = Yes> {}

/// Holds for a member whose setter may be called: `where S::Width: IsUnset`.
#[diagnostic::on_unimplemented(
    message = "this member is already set",
    label = "already set",
    note = "remove one of the calls, or mark the member `#[builder(overwritable)]`",
    note = "code that is generic over the state needs a bound such as `S::Member: IsUnset`"
)]
pub trait IsUnset: Flag<Absent = Yes> {}

#[diagnostic::do_not_recommend]
impl IsSet for Set {}
#[diagnostic::do_not_recommend]
impl IsUnset for Unset {}

impl Flag for Set {
    type Present = Yes;
    type Absent = No;
}

impl Flag for Unset {
    type Present = No;
    type Absent = Yes;
}
