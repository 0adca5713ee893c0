//! Functions for `normalize = ..`, which changes a value before it is checked.
//!
//! ```
//! use surebuild::normalize::{lowercase, trim};
//!
//! #[derive(surebuild::Builder)]
//! struct Account {
//!     #[builder(into, normalize = trim, normalize = lowercase)]
//!     login: String,
//! }
//! assert_eq!(Account::builder().login(" Ada\n").build().login, "ada");
//! ```

use alloc::string::String;

/// Removes white space from both ends, as [`str::trim`] does, and keeps the allocation.
///
/// ```
/// assert_eq!(surebuild::normalize::trim("\u{a0} a b\n".into()), "a b");
/// ```
#[must_use]
#[inline]
pub fn trim(mut text: String) -> String {
    text.truncate(text.trim_end().len());
    text.drain(..text.len() - text.trim_start().len());
    text
}

/// Converts to lower case, as [`str::to_lowercase`] does. It allocates only to change a letter
/// outside ASCII.
///
/// ```
/// assert_eq!(surebuild::normalize::lowercase("GRÜN".into()), "grün");
/// ```
#[must_use]
#[inline]
pub fn lowercase(mut text: String) -> String {
    if text
        .chars()
        .any(|letter| !letter.is_ascii() && !letter.to_lowercase().eq([letter]))
    {
        return text.to_lowercase();
    }
    text.make_ascii_lowercase();
    text
}
