//! Where in a value a [`Violation`](crate::Violation) is.

use core::fmt::{self, Debug, Display, Write};

/// The way from an item down to one of its parts. It is empty for the item itself.
///
/// Without the `alloc` feature it is only the first name.
///
/// The keys of maps come from the input. So that a small request cannot get a large reply, a
/// printed path or pointer ends in `…` in place of the key that would take it over 512 bytes of
/// keys. [`segments`](Self::segments) gives them all.
///
/// ```
/// use surebuild::check::range;
/// use surebuild::path::Segment;
///
/// #[derive(surebuild::Builder, Debug)]
/// struct Quota {
///     #[builder(each = limit)]
///     #[invariant(range(1..), each_value)]
///     limits: std::collections::BTreeMap<&'static str, u32>,
/// }
///
/// let error = Quota::builder().limit("eu/west", 0).build().unwrap_err();
/// let path = error.violations().next().unwrap().path();
/// assert_eq!(path.to_string(), r#"limits["eu/west"]"#);
/// assert_eq!(path.pointer().to_string(), "/limits/eu~1west");
/// assert!(path.segments().eq([Segment::Member("limits"), Segment::Key("eu/west")]));
/// ```
#[derive(Clone)]
pub struct Path {
    /// The last step. It needs no heap, so a violation of one member has a path even without one.
    last: Option<OwnedSegment>,
    /// The steps before it, innermost first, as each parent adds its own on the way out.
    #[cfg(feature = "alloc")]
    outer: alloc::vec::Vec<OwnedSegment>,
}

/// One step of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segment<'a> {
    /// A member, by its name.
    Member(&'static str),
    /// An item of a collection, counted from 0.
    Index(usize),
    /// An entry of a map, by the `Display` text of its key. One of more than 256 bytes is cut
    /// there, and ends in `…`.
    Key(&'a str),
}

impl From<&'static str> for Segment<'_> {
    fn from(member: &'static str) -> Self {
        Self::Member(member)
    }
}

impl From<usize> for Segment<'_> {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// A [`Segment`] that owns its key.
#[derive(Clone)]
pub(crate) enum OwnedSegment {
    Member(&'static str),
    Index(usize),
    /// A member that the input has no key for: it is at this position, or else stands for its whole
    /// struct. Its name is shown only if nothing else would be.
    Unkeyed(&'static str, Option<u16>),
    #[cfg(feature = "alloc")]
    Key(alloc::boxed::Box<str>),
    /// A member whose name has passed through an error as text. It is a [`Segment::Key`] that
    /// prints as a member.
    #[cfg(all(feature = "alloc", feature = "serde", not(feature = "std")))]
    Name(alloc::boxed::Box<str>),
}

impl OwnedSegment {
    #[cfg(feature = "alloc")]
    pub(crate) fn new(segment: Segment<'_>) -> Self {
        match segment {
            Segment::Member(name) => Self::Member(name),
            Segment::Index(index) => Self::Index(index),
            Segment::Key(key) => Self::Key(crate::text::cut(&key).into()),
        }
    }

    /// The text of a map's key.
    fn key(&self) -> Option<&str> {
        match self {
            #[cfg(feature = "alloc")]
            Self::Key(key) => Some(key),
            _ => None,
        }
    }

    pub(crate) fn in_input(&self) -> Option<Segment<'_>> {
        Some(match self {
            Self::Member(name) => Segment::Member(name),
            Self::Index(index) => Segment::Index(*index),
            Self::Unkeyed(_, position) => Segment::Index((*position)?.into()),
            #[cfg(feature = "alloc")]
            Self::Key(key) => Segment::Key(key),
            #[cfg(all(feature = "alloc", feature = "serde", not(feature = "std")))]
            Self::Name(name) => Segment::Key(name),
        })
    }
}

impl Path {
    pub(crate) const fn new(last: Option<OwnedSegment>) -> Self {
        Self {
            last,
            #[cfg(feature = "alloc")]
            outer: alloc::vec::Vec::new(),
        }
    }

    /// The segments, from the item down.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Segment<'_>> + Clone {
        self.shown().map(|(_, segment)| segment)
    }

    fn shown(&self) -> impl DoubleEndedIterator<Item = (&OwnedSegment, Segment<'_>)> + Clone {
        let is_alone = self.innermost_first().nth(1).is_none();
        self.innermost_first()
            .rev()
            .filter_map(move |step| match step {
                OwnedSegment::Unkeyed(name, _) if is_alone => Some((step, Segment::Member(name))),
                _ => Some((step, step.in_input()?)),
            })
    }

    /// Whether this is the path of the item itself.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.segments().next().is_none()
    }

    /// Prints as a JSON Pointer (RFC 6901), such as `/workers/2/limits/eu`.
    #[must_use]
    pub fn pointer(&self) -> Pointer<'_> {
        Pointer(self)
    }

    /// The segments that the input has.
    #[cfg(all(feature = "alloc", feature = "serde"))]
    pub(crate) fn in_input(&self) -> impl Iterator<Item = Segment<'_>> {
        self.innermost_first()
            .rev()
            .filter_map(OwnedSegment::in_input)
    }

    /// Puts `outer` in front.
    #[cfg(all(feature = "alloc", feature = "serde"))]
    pub(crate) fn prepend(&mut self, outer: &Self) {
        for step in outer.innermost_first() {
            self.prepend_step(step.clone());
        }
    }

    pub(crate) fn prepend_step(&mut self, step: OwnedSegment) {
        #[cfg(feature = "alloc")]
        if self.last.is_some() {
            return self.outer.push(step);
        }
        self.last = Some(step);
    }

    pub(crate) fn innermost_first(&self) -> impl DoubleEndedIterator<Item = &OwnedSegment> + Clone {
        let steps = self.last.iter();
        #[cfg(feature = "alloc")]
        let steps = steps.chain(&self.outer);
        steps
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        self.segments().eq(other.segments())
    }
}

impl Eq for Path {}

/// How many bytes of keys a printed path may have.
const MAX_KEY_BYTES: usize = 512;

impl Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut key_bytes = 0;
        for (depth, (step, segment)) in self.shown().enumerate() {
            key_bytes += step.key().map_or(0, str::len);
            match segment {
                _ if key_bytes > MAX_KEY_BYTES => return f.write_char('…'),
                Segment::Index(index) => write!(f, "[{index}]")?,
                // A key comes from the input, and must not break a line of a log or pass for more
                // of the path.
                Segment::Key(key) if step.key().is_some() => write!(f, "[{key:?}]")?,
                Segment::Member(name) | Segment::Key(name) if depth == 0 => f.write_str(name)?,
                Segment::Member(name) | Segment::Key(name) => write!(f, ".{name}")?,
            }
        }
        Ok(())
    }
}

impl Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Path({self})")
    }
}

/// A [`Path`] that prints as a JSON Pointer. [`Path::pointer`] gives it.
#[derive(Clone, Copy, Debug)]
pub struct Pointer<'a>(&'a Path);

impl Display for Pointer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut key_bytes = 0;
        for step in self.0.innermost_first().rev() {
            key_bytes += step.key().map_or(0, str::len);
            match step.in_input() {
                _ if key_bytes > MAX_KEY_BYTES => return f.write_str("/…"),
                Some(Segment::Index(index)) => write!(f, "/{index}")?,
                Some(Segment::Member(name) | Segment::Key(name)) => write_escaped(name, f)?,
                None => {}
            }
        }
        Ok(())
    }
}

fn write_escaped(name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('/')?;
    for letter in name.chars() {
        match letter {
            '~' => f.write_str("~0")?,
            '/' => f.write_str("~1")?,
            _ => f.write_char(letter)?,
        }
    }
    Ok(())
}
