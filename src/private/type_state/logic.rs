//! The conditions by which the compiler decides whether a state is complete.
//!
//! rustc merges errors whose innermost failed bound is the same. So every condition carries a
//! number, `ID`, down to that bound, and each missing member or broken rule keeps its own error.

use crate::__private::bits::{Bit, Flag, Operators, Yes};
use crate::state::IsSet;

type And<A, B> = <A as Operators>::And<B>;
type Or<A, B> = <A as Operators>::Or<B>;

#[diagnostic::on_unimplemented(
    message = "a required member is not set, or a rule is broken; the notes say which"
)]
pub trait Holds<const ID: usize> {}
impl<const ID: usize> Holds<ID> for Yes {}

/// `IsSet`, for the required member number `ID`.
pub trait IsGiven<const ID: usize>: IsSet {}
impl<const ID: usize, F: IsSet + Flag<Present: Holds<ID>>> IsGiven<ID> for F {}

/// How many of a rule's members are set. A group is one marker in a tuple, or a pair of groups.
pub trait Group {
    type Any: Bit;
    type None: Bit;
    type AtMostOne: Bit;
}

impl<F: Flag> Group for (F,) {
    type Any = F::Present;
    type None = F::Absent;
    type AtMostOne = Yes;
}

impl<A: Group, B: Group> Group for (A, B) {
    type Any = Or<A::Any, B::Any>;
    type None = And<A::None, B::None>;
    type AtMostOne = Or<And<A::None, B::AtMostOne>, And<B::None, A::AtMostOne>>;
}

// A rule is a bound on its first member, so that `IsComplete` can imply it. `Rest` is the others.

pub trait AtLeastOne<Rest, const ID: usize> {}
impl<F, Rest, const ID: usize> AtLeastOne<Rest, ID> for F where ((F,), Rest): Group<Any: Holds<ID>> {}

pub trait AtMostOne<Rest, const ID: usize> {}
impl<F, Rest, const ID: usize> AtMostOne<Rest, ID> for F where
    ((F,), Rest): Group<AtMostOne: Holds<ID>>
{
}

pub trait ExactlyOne<Rest, const ID: usize> {}
impl<F: AtLeastOne<Rest, ID> + AtMostOne<Rest, ID>, Rest, const ID: usize> ExactlyOne<Rest, ID>
    for F
{
}

pub trait Requires<Rest, const ID: usize> {}
impl<F: Flag, Rest: Group, const ID: usize> Requires<Rest, ID> for F where
    Or<F::Absent, Rest::Any>: Holds<ID>
{
}
