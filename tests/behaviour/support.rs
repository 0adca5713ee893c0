//! What several modules of tests share.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use surebuild::{BuildError, Violation};

/// Each violation as it prints.
#[track_caller]
pub(crate) fn violations<T>(result: Result<T, BuildError>) -> Vec<String> {
    let Err(error) = result else {
        panic!("the value was accepted")
    };
    error.violations().map(ToString::to_string).collect()
}

pub(crate) fn block_on<F: IntoFuture>(future: F) -> F::Output {
    match pin!(future.into_future()).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => panic!("no test waits for anything"),
    }
}

/// An error type of a user's own.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Own {
    Violated(String),
    Text(&'static str),
    Number,
}

impl From<Violation> for Own {
    fn from(violation: Violation) -> Self {
        Self::Violated(violation.to_string())
    }
}

impl From<&'static str> for Own {
    fn from(text: &'static str) -> Self {
        Self::Text(text)
    }
}

impl From<std::num::ParseIntError> for Own {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

impl std::fmt::Display for Own {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

/// One test each for a struct, a variant, a function and a method with the same options and
/// members.
///
/// In the body the closure's parameter starts the builder, and `done()` gives the members as a
/// tuple.
macro_rules! on_every_item {
    ($test:ident, [$($option:tt)*] { $($(#[$attr:meta])* $member:ident: $ty:ty),* $(,)? } |$start:ident| $body:block) => {
        mod $test {
            #[allow(unused_imports, reason = "only some tests use more than the prelude")]
            use super::*;

            type Members = ($($ty,)*);

            #[derive(surebuild::Builder)]
            #[builder(finish_fn(name = done, into = Members), $($option)*)]
            struct Struct { $($(#[$attr])* $member: $ty),* }

            impl From<Struct> for Members {
                fn from(Struct { $($member),* }: Struct) -> Self { ($($member,)*) }
            }

            #[derive(surebuild::Builder)]
            #[builder(finish_fn(name = done, into = Members), $($option)*)]
            enum Enum { Variant { $($(#[$attr])* $member: $ty),* } }

            impl From<Enum> for Members {
                fn from(Enum::Variant { $($member),* }: Enum) -> Self { ($($member,)*) }
            }

            #[surebuild::builder(finish_fn = done, $($option)*)]
            fn function($($(#[$attr])* $member: $ty),*) -> Members { ($($member,)*) }

            struct Owner;

            #[surebuild::builders]
            impl Owner {
                #[builder(finish_fn = done, $($option)*)]
                fn method($($(#[$attr])* $member: $ty),*) -> Members { ($($member,)*) }
            }

            #[test]
            fn on_a_struct() { let $start = Struct::builder; $body }
            #[test]
            fn on_a_variant() { let $start = Enum::variant_builder; $body }
            #[test]
            fn on_a_function() { let $start = function; $body }
            #[test]
            fn on_a_method() { let $start = Owner::method; $body }
        }
    };
}
pub(crate) use on_every_item;

#[cfg(feature = "serde")]
#[track_caller]
pub(crate) fn json<'a, T: serde::Deserialize<'a>>(text: &'a str) -> T {
    serde_json::from_str(text).unwrap()
}

/// Each violation of the JSON as its pointer and how it prints.
#[cfg(feature = "serde")]
#[track_caller]
pub(crate) fn located<T>(text: &str) -> Vec<String>
where
    surebuild::Checked<T>: serde::de::DeserializeOwned,
{
    let surebuild::Checked::<T>(Err(error)) = json(text) else {
        panic!("the input was accepted")
    };
    error
        .violations()
        .map(|violation| format!("{} {violation}", violation.path().pointer()))
        .collect()
}
