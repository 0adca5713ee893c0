//! Turns common mistakes in a check into one error that gives the fix.
//!
//! The method that rustc finds for a mistake has a bound that cannot hold, and that carries the
//! message.

use core::marker::PhantomData;

use crate::__private::values::never;

#[diagnostic::on_unimplemented(
    message = "a path in a check must be a function of one parameter",
    label = "this is called with a reference to the value",
    note = "a standard check is made by a call, as in `email()`, and a constant that is a `Check` is borrowed, as in `&LIMIT`"
)]
pub trait Function<Argument> {
    type Output;

    fn call(&self, argument: Argument) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<F: Fn(Argument) -> Output, Argument, Output> Function<Argument> for F {
    type Output = Output;

    #[inline]
    fn call(&self, argument: Argument) -> Output {
        self(argument)
    }
}

/// `path(&function).get()` is `&function`.
#[inline]
pub fn path<F, Output>(function: &F) -> Path<'_, F, Output> {
    Path {
        next: WithParameters {
            function,
            output: PhantomData,
        },
    }
}

pub struct Path<'f, F, Output> {
    next: WithParameters<'f, F, Output>,
}

pub struct WithParameters<'f, F, Output> {
    function: &'f F,
    output: PhantomData<Output>,
}

#[diagnostic::on_unimplemented(
    message = "this function takes no value, so it cannot check one",
    label = "call it to make the check, as in `email()`"
)]
pub trait TakesValue {}

impl<F: Fn() -> Output, Output> Path<'_, F, Output> {
    pub fn get<T: ?Sized>(&self) -> &fn(&T) -> bool
    where
        Output: TakesValue,
    {
        never()
    }
}

impl<'f, F> WithParameters<'f, F, ()> {
    #[inline]
    pub fn get(&self) -> &'f F {
        self.function
    }
}

/// `function(&path).check(value)` is `path(value)`.
#[inline]
pub fn function<F: Function<Argument>, Argument>(
    function: &F,
) -> Takes<'_, F, Argument, F::Output> {
    Takes {
        function,
        call: F::call,
        next: ByValue(PhantomData),
    }
}

pub struct Takes<'f, F, Argument, Output> {
    function: &'f F,
    call: fn(&F, Argument) -> Output,
    next: ByValue<Argument>,
}

pub struct ByValue<Argument>(PhantomData<Argument>);

impl<'a, F, T: ?Sized, Output> Takes<'_, F, &'a T, Output> {
    #[inline]
    pub fn check(self, value: &'a T) -> Output {
        (self.call)(self.function, value)
    }
}

#[diagnostic::on_unimplemented(
    message = "a check gets a shared reference, but this function takes `{Self}`",
    label = "make its parameter a `&` reference, or call it from a closure: `|value| function(*value)`"
)]
pub trait SharedReference {}

impl<Argument> ByValue<Argument> {
    pub fn check<T>(&self, _: T) -> bool
    where
        Argument: SharedReference,
    {
        never()
    }
}

/// A check may use a member's name without taking it as a parameter. Unless the user has a constant
/// of that name, it resolves to a generated constant of this type, which gets our error.
type Undeclared = [[(); 0]; 0];

/// `*outer(&name).get()` is `name`.
#[inline]
pub fn outer<T: ?Sized>(name: &T) -> Outer<'_, T> {
    Outer {
        next: Declared(name),
    }
}

pub struct Outer<'a, T: ?Sized> {
    next: Declared<'a, T>,
}

pub struct Declared<'a, T: ?Sized>(&'a T);

#[diagnostic::on_unimplemented(
    message = "a member's check sees no other member unless it names it as a parameter",
    label = "write a closure with this name as a further parameter: `|value, this_name| ..`",
    note = "the other member must be declared above this one"
)]
pub trait Parameter<'a> {
    type Type: 'a;
}

impl<'a> Outer<'a, Undeclared> {
    pub fn get<T>(self) -> &'a T
    where
        (): Parameter<'a, Type = T>,
    {
        never()
    }
}

impl<'a, T: ?Sized> Declared<'a, T> {
    #[inline]
    pub fn get(&self) -> &'a T {
        self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "`build(&self)` copies the draft, but `{Self}` is not `Clone`",
    label = "call `finish()`, which takes the draft by value",
    note = "the draft of a `nested` member is `Clone` with `draft(derive(Clone))`"
)]
pub trait IsClone: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> IsClone for T {}

falls_back! {
    impl['f, F, Output] Path<'f, F, Output> => WithParameters<'f, F, Output>;
    impl[F, Argument, Output] Takes<'_, F, Argument, Output> => ByValue<Argument>;
    impl['a, T: ?Sized] Outer<'a, T> => Declared<'a, T>;
}
