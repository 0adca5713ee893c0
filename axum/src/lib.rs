#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

/// Lets an extractor stand for its value, as those of axum do.
macro_rules! wraps_value {
    ($($extractor:ident),*) => {$(
        impl<T> std::ops::Deref for $extractor<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> std::ops::DerefMut for $extractor<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )*};
}

mod form;
mod json;
mod rejection;

pub use self::form::{Form, Path, Query};
pub use self::json::Json;
pub use self::rejection::Rejection;
