//! One reason why a value was rejected.

use core::fmt::{self, Display};

#[cfg(feature = "alloc")]
type Text = alloc::borrow::Cow<'static, str>;
#[cfg(not(feature = "alloc"))]
type Text = &'static str;

/// One failed check, broken rule or missing member.
///
/// It prints as `member: message`, or as the message alone if it is about the whole item.
/// surebuild never puts a member's value in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    member: Option<&'static str>,
    message: Text,
}

impl Violation {
    pub(crate) const fn new(member: Option<&'static str>, message: &'static str) -> Self {
        #[cfg(feature = "alloc")]
        let message = Text::Borrowed(message);
        Self { member, message }
    }

    /// The same with the text of `error`, if there is anywhere to store that.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub(crate) fn with_text(&self, error: &dyn Display) -> Self {
        #[cfg(feature = "alloc")]
        let message = Text::Owned(alloc::string::ToString::to_string(error));
        #[cfg(not(feature = "alloc"))]
        let message = self.message;
        Self { member: self.member, message }
    }

    /// The member's name, or `None` for a rule or a check on the whole item.
    #[must_use]
    pub fn member(&self) -> Option<&'static str> {
        self.member
    }

    /// The check's `message`, else the text of its error, else ``must satisfy `<the check>` ``.
    ///
    /// Without the `alloc` feature an error's text cannot be kept, so the last form stands in for it.
    #[must_use]
    pub fn message(&self) -> &str {
        AsRef::as_ref(&self.message)
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(member) = self.member {
            write!(f, "{member}: ")?;
        }
        // A check's own error may span lines, and a report must stay on one.
        write_joined(f, self.message().lines(), " ")
    }
}

impl core::error::Error for Violation {}

pub(crate) fn write_joined(
    f: &mut fmt::Formatter<'_>,
    parts: impl IntoIterator<Item: Display>,
    separator: &str,
) -> fmt::Result {
    for (index, part) in parts.into_iter().enumerate() {
        write!(f, "{}{part}", if index == 0 { "" } else { separator })?;
    }
    Ok(())
}
