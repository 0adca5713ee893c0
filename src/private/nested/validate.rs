//! `validate` for a `nested` member.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::fmt::Display;

use super::gather::{FailedEntries, FailedItems};
use crate::__private::report::{Absorb, OfChild, Report, Sink};
use crate::check::shape::{Behind, Direct};
use crate::{BuildError, Validate};

/// `M` keeps the impl for every child apart from those for the containers, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be validated as a `nested` member",
    label = "this needs `#[builder(validate)]`, without `error` or `errors`",
    note = "the type may be inside an `Option`, `Box`, `Vec`, `VecDeque`, `BTreeMap` or `HashMap` whose keys are `Display`"
)]
pub trait Descend<M> {
    fn descend(&self) -> Result<(), BuildError>;
}

impl<S: Sink + Absorb<OfChild>> Report<S> {
    /// Says whether the member validates.
    #[inline]
    pub fn descend<T: Descend<M> + ?Sized, M>(&mut self, member: &T, site: usize) -> bool {
        self.record_nested(member.descend(), site).is_some()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Validate<Error = BuildError> + ?Sized> Descend<Direct> for T {
    #[inline]
    fn descend(&self) -> Result<(), BuildError> {
        self.validate()
    }
}

macro_rules! containers {
    ($([$($params:tt)*] $container:ty => |$all:ident| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<M, T: Descend<M> $($params)*> Descend<Behind<M>> for $container {
            fn descend(&self) -> Result<(), BuildError> {
                let $all = self;
                $body
            }
        }
    )*};
}

containers! {
    [] Option<T> => |child| child.as_ref().map_or(Ok(()), T::descend);
    [+ ?Sized] Box<T> => |child| T::descend(child);
    [] Vec<T> => |items| FailedItems::try_each(items.iter().map(T::descend), drop);
    [] VecDeque<T> => |items| FailedItems::try_each(items.iter().map(T::descend), drop);
    [, K: Ord + Display] BTreeMap<K, T> => |map| entries(map, |key| key);
}

#[cfg(feature = "std")]
containers! {
    [, K: Display, S] std::collections::HashMap<K, T, S> => |map| entries(map, alloc::string::ToString::to_string);
}

fn entries<'a, K: 'a, T: Descend<M> + 'a, M, Rank: Ord + Display>(
    map: impl IntoIterator<Item = (&'a K, &'a T)>,
    rank: impl Fn(&'a K) -> Rank,
) -> Result<(), BuildError> {
    let mut failed = FailedEntries::default();
    for (key, child) in map {
        if let Err(error) = child.descend() {
            failed.add(rank(key), error);
        }
    }
    failed.or(())
}
