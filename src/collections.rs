//! Literals for collections, which convert each element with [`Into`].
//!
//! The type that is expected decides what the elements become, so a setter that takes any `Into`
//! needs an annotation. Import them by name: a glob import makes `vec!` ambiguous with that of
//! `std`.
//!
//! ```
//! use std::collections::HashMap;
//! use surebuild::collections::{map, vec};
//!
//! #[derive(surebuild::Builder)]
//! struct Command {
//!     args: Vec<String>,
//!     env: HashMap<String, String>,
//! }
//! let command = Command::builder().args(vec!["-v", 'x']).env(map! { "LANG": "C" }).build();
//! assert_eq!((&*command.args[1], &*command.env["LANG"]), ("x", "C"));
//! ```

/// A `Vec`, with each element converted. It needs the feature `alloc`.
///
/// ```
/// use surebuild::collections::vec;
///
/// let words: Vec<String> = vec!["one", '2'];
/// let blanks: Vec<String> = vec![""; 2];
/// assert_eq!([words, blanks], [["one", "2"], ["", ""]]);
/// ```
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_vec {
    ($($element:expr),* $(,)?) => {
        $crate::__private::vec![$($crate::__private::Into::into($element)),*]
    };
    ($element:expr; $count:expr) => {
        $crate::__private::vec![$crate::__private::Into::into($element); $count]
    };
}

/// An array, with each element converted. As in any array, an element that is repeated must become
/// a `Copy` type.
///
/// ```
/// use surebuild::collections::arr;
///
/// let sizes: [u64; 2] = arr![1_u8, true];
/// let repeated: [u64; 2] = arr![1_u16; 2];
/// assert_eq!(sizes, repeated);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_arr {
    ($($element:expr),* $(,)?) => { [$($crate::__private::Into::into($element)),*] };
    ($element:expr; $count:expr) => { [$crate::__private::Into::into($element); $count] };
}

/// Whichever collection is expected, from these elements, each converted.
///
/// ```
/// use std::collections::BTreeSet;
///
/// let tags: BTreeSet<String> = surebuild::collections::set!["b", 'a'];
/// assert!(tags.iter().eq(["a", "b"]));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_set {
    ($($element:expr),* $(,)?) => {
        $crate::__private::FromIterator::from_iter([$($crate::__private::Into::into($element)),*])
    };
}

/// Whichever map is expected, from `key: value` pairs, with each key and value converted.
///
/// A key is any expression. The map decides what a repeated key means; those of `std` keep the last
/// value.
///
/// ```
/// use std::collections::BTreeMap;
///
/// let limits: BTreeMap<String, u64> = surebuild::collections::map! { "files": 8_u8, "a".repeat(2): 1_u32 };
/// assert_eq!((limits["files"], limits["aa"]), (8, 1));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __surebuild_map {
    ($($entries:tt)*) => {
        $crate::__private::FromIterator::from_iter($crate::__private::pairs!($crate $($entries)*))
    };
}

#[cfg(feature = "alloc")]
#[doc(inline)]
pub use crate::__surebuild_vec as vec;
#[doc(inline)]
pub use crate::{__surebuild_arr as arr, __surebuild_map as map, __surebuild_set as set};
