//! Small helpers for storing and converting the values of members.

/// Holds a required member. `Option` would fold its tag into the value; this tag stays a constant
/// that the optimiser can see, so the test in the finishing function costs nothing.
#[derive(Clone)]
#[repr(u8)]
pub enum Slot<T> {
    Vacant,
    Full(T),
}

/// Stands where the type state, or a report without failures, has unreachable_state that a value is
/// there.
#[cold]
pub const fn unreachable_state() -> ! {
    panic!("a private field of a builder was changed by hand")
}

/// A value for a branch that is never taken. Unlike `!`, it does not tell the compiler so.
#[cold]
pub const fn never<T>() -> T {
    unreachable_state()
}

/// Runs a user's expression so that a `return` or `?` in it ends only that expression.
#[inline(always)]
pub fn scoped<R>(expression: impl FnOnce() -> R) -> R {
    expression()
}

/// The collection of an `each` member, started on first use.
#[inline]
pub fn started<C>(slot: &mut Option<C>, start: impl FnOnce() -> C) -> &mut C {
    slot.get_or_insert_with(start)
}

#[inline]
pub fn has_items(collection: impl IntoIterator) -> bool {
    collection.into_iter().next().is_some()
}

/// How many of a rule's members are set, at run time.
#[inline]
pub const fn count(mut present: &[bool]) -> usize {
    let mut count = 0;
    while let [first, rest @ ..] = present {
        count += *first as usize;
        present = rest;
    }
    count
}

/// Names the halves of a map's item where the map's own type does not spell them.
pub trait Entry {
    type Key;
    type Value;
}

impl<K, V> Entry for (K, V) {
    type Key = K;
    type Value = V;
}

/// Tells the `Result` of std from a type of the same name, and names its parts where an alias hides
/// them.
pub trait Fallible {
    type Value;
    type Error;

    fn into_result(self) -> Result<Self::Value, Self::Error>;
}

impl<T, E> Fallible for Result<T, E> {
    type Value = T;
    type Error = E;

    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

/// What a builder's `Debug` prints for a `parse` member whose input was refused.
#[derive(Debug)]
pub struct Invalid;

/// `*value`, but with an error that names `Copy` where that is missing.
#[inline]
pub const fn copied<T: Copy>(value: &T) -> T {
    *value
}

/// Stands in for a builder whose options were wrong. `ERROR` is the `compile_error!` that says so.
pub struct Failed<const ERROR: usize>;

/// Unwraps a member after the report has shown that it did not fail.
#[inline]
pub const fn present<T>(member: &Option<T>) -> &T {
    let Some(value) = member else {
        unreachable_state()
    };
    value
}

/// `function(value)`, but with one error, on the function, if it has another type.
#[inline]
pub fn normalize<T>(value: T, function: impl FnOnce(T) -> T) -> T {
    function(value)
}
