//! Text that is kept on the heap if there is one.

use core::fmt::{self, Display};

#[cfg(feature = "alloc")]
pub(crate) type Text = alloc::borrow::Cow<'static, str>;
#[cfg(not(feature = "alloc"))]
pub(crate) type Text = &'static str;

pub(crate) const fn fixed(text: &'static str) -> Text {
    #[cfg(feature = "alloc")]
    let text = Text::Borrowed(text);
    text
}

/// `text`, or `otherwise` without a heap.
#[expect(unused_variables, reason = "the features choose one")]
pub(crate) fn formatted(text: &dyn Display, otherwise: Text) -> Text {
    #[cfg(feature = "alloc")]
    {
        // Most messages fit, so that the text need not grow.
        let mut owned = alloc::string::String::with_capacity(48);
        let _ = fmt::write(&mut owned, format_args!("{text}"));
        Text::Owned(owned)
    }
    #[cfg(not(feature = "alloc"))]
    otherwise
}

/// The text of a key, up to 256 bytes. Each violation below a key has a copy of it.
#[cfg(feature = "alloc")]
pub(crate) fn cut(key: &dyn Display) -> alloc::string::String {
    struct Cut(alloc::string::String);

    impl fmt::Write for Cut {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for letter in text.chars() {
                if self.0.len() + letter.len_utf8() > 256 {
                    return Err(fmt::Error);
                }
                self.0.push(letter);
            }
            Ok(())
        }
    }

    let mut cut = Cut(alloc::string::String::new());
    if fmt::write(&mut cut, format_args!("{key}")).is_err() {
        cut.0.push('…');
    }
    cut.0
}

/// The text of a param. Most are short numbers, and a large input may fail many checks, so those
/// take no allocation.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) enum ParamText {
    Short { length: u8, bytes: [u8; 15] },
    Long(alloc::string::String),
}

#[cfg(feature = "alloc")]
impl ParamText {
    pub(crate) fn of(value: &dyn Display) -> Self {
        let mut text = Self::Short {
            length: 0,
            bytes: [0; 15],
        };
        let _ = fmt::write(&mut text, format_args!("{value}"));
        text
    }

    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Short { length, bytes } => {
                core::str::from_utf8(&bytes[..usize::from(*length)]).unwrap_or_default()
            }
            Self::Long(text) => text,
        }
    }
}

#[cfg(feature = "alloc")]
impl fmt::Write for ParamText {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        match self {
            Self::Long(text) => text.push_str(more),
            Self::Short { length, bytes } => {
                match bytes[usize::from(*length)..].get_mut(..more.len()) {
                    Some(free) => {
                        free.copy_from_slice(more.as_bytes());
                        *length += more.len() as u8;
                    }
                    None => *self = Self::Long([self.as_str(), more].concat()),
                }
            }
        }
        Ok(())
    }
}

/// The message of a violation: a `&'static str`, or with the feature `alloc` a `String` or a
/// `Cow<'static, str>`.
#[diagnostic::on_unimplemented(
    message = "a message is a `&'static str` or a `String`, not `{Self}`"
)]
pub trait IntoText {
    #[doc(hidden)]
    fn into_text(self) -> Text;
}

impl IntoText for &'static str {
    fn into_text(self) -> Text {
        fixed(self)
    }
}

#[cfg(feature = "alloc")]
impl IntoText for alloc::string::String {
    fn into_text(self) -> Text {
        Text::Owned(self)
    }
}

#[cfg(feature = "alloc")]
impl IntoText for Text {
    fn into_text(self) -> Text {
        self
    }
}

/// Prints the items with a separator between them.
pub(crate) struct Joined<I> {
    pub(crate) items: I,
    pub(crate) separator: &'static str,
}

impl<I: Iterator<Item: Display> + Clone> Display for Joined<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for item in self.items.clone() {
            write!(f, "{separator}{item}")?;
            separator = self.separator;
        }
        Ok(())
    }
}

/// Prints a value as `Debug` does.
pub(crate) struct Debugged<T>(pub(crate) T);

impl<T: fmt::Debug> Display for Debugged<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Prints a value as `Debug` does, but leaves combining marks as they are. Many scripts have them
/// in most words.
pub(crate) struct Spelled<T>(pub(crate) T);

impl<T: fmt::Debug> Display for Spelled<T> {
    #[cfg(not(feature = "alloc"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }

    #[cfg(feature = "alloc")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let debugged = alloc::format!("{:?}", self.0);
        let mut rest = debugged.as_str();
        while let Some((before, escape)) = rest.split_once('\\') {
            if let Some((mark, after)) = combining_mark(escape) {
                write!(f, "{before}{mark}")?;
                rest = after;
            } else {
                // The second of two backslashes starts no escape.
                let second;
                (second, rest) = escape.split_at(usize::from(escape.starts_with('\\')));
                write!(f, "{before}\\{second}")?;
            }
        }
        f.write_str(rest)
    }
}

/// The mark that `u{..}` at the start of the text stands for, and the text after that.
#[cfg(feature = "alloc")]
fn combining_mark(escape: &str) -> Option<(char, &str)> {
    let (digits, after) = escape.strip_prefix("u{")?.split_once('}')?;
    let letter = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    // After a letter, `escape_debug` leaves a mark alone, and still escapes what cannot be seen.
    let is_mark = alloc::format!("a{letter}").escape_debug().count() == 2;
    is_mark.then_some((letter, after))
}
