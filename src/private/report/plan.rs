//! What is known of a build before it runs: each place where it can fail, and what is reported
//! then.

use core::fmt::Display;

use crate::path::{OwnedSegment, Path};
use crate::violation::{Cause, MISSING_CODE, MISSING_MESSAGE};
use crate::{Violation, text};

pub struct Plan {
    pub item: &'static str,
    /// In the order in which violations are listed.
    pub sites: &'static [Site],
}

impl Plan {
    /// The site among whose violations one of this site and part is listed.
    pub(super) fn rank(&self, site: usize, part: Part<'_>) -> usize {
        let followers = self.sites[..=site]
            .iter()
            .rev()
            .take_while(|site| site.follows);
        if matches!(part, Part::Whole) {
            site
        } else {
            site - followers.count()
        }
    }
}

/// One check, rule or member that can fail.
pub struct Site {
    /// The way from the item to the member, if it is about one.
    step: Option<Step>,
    /// The key that a variant's members are under in the input.
    within: Option<&'static str>,
    /// The code and the message for a failure that has none of its own.
    code: &'static str,
    message: &'static str,
    /// The names in the message of a rule.
    members: Option<&'static str>,
    cause: Cause,
    /// Whether an index has to be that of the input, which a set does not keep.
    pub(super) counts_in_input: bool,
    /// Whether it runs in one step with the site before it, so that their violations are listed
    /// item by item.
    follows: bool,
    /// Whether the user wrote the message, so that it wins over that of the check's error.
    has_message: bool,
    has_code: bool,
}

#[derive(Clone, Copy)]
enum Step {
    Member(&'static str),
    Position(usize),
    /// A member that the input has no key for, with its position if it has one.
    Unkeyed(&'static str, Option<u16>),
}

/// Which part of a member a failure is in.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    Whole,
    Index(usize),
    Key(&'a dyn Display),
}

pub const fn site(member: &'static str, text: &'static str) -> Site {
    let mut site = Site::OF_CHECK;
    site.step = Some(Step::Member(member));
    site.message = text;
    site
}

/// A site with an empty path.
pub const fn item_site(text: &'static str) -> Site {
    Site {
        message: text,
        ..Site::OF_CHECK
    }
}

/// Shorthand for the site of a missing member.
pub const fn missing(member: &'static str) -> Site {
    let mut site = const { Site::OF_CHECK.missing() };
    site.step = Some(Step::Member(member));
    site
}

pub const fn site_at(position: usize, text: &'static str) -> Site {
    Site {
        step: Some(Step::Position(position)),
        ..item_site(text)
    }
}

pub const fn unkeyed_site(member: &'static str, position: Option<u16>, text: &'static str) -> Site {
    Site {
        step: Some(Step::Unkeyed(member, position)),
        ..item_site(text)
    }
}

impl Site {
    /// rustc interprets the functions above for each site of each item, so the usual two only copy
    /// a constant and set what differs.
    const OF_CHECK: Self = Self {
        step: None,
        within: None,
        code: "invariant",
        message: "",
        members: None,
        cause: Cause::Check,
        counts_in_input: false,
        follows: false,
        has_message: false,
        has_code: false,
    };

    /// Gives the site the code and the message of a missing member.
    pub const fn missing(self) -> Self {
        Self {
            message: MISSING_MESSAGE,
            cause: Cause::Missing,
            ..self
        }
        .code(MISSING_CODE)
    }

    pub const fn within(mut self, key: &'static str) -> Self {
        self.within = Some(key);
        self
    }

    pub const fn members(mut self, members: &'static str) -> Self {
        self.members = Some(members);
        self
    }

    pub const fn in_input(mut self) -> Self {
        self.counts_in_input = true;
        self
    }

    pub const fn following(mut self) -> Self {
        self.follows = true;
        self
    }

    /// Marks the text as a `message` that the user wrote.
    pub const fn written(mut self) -> Self {
        self.has_message = true;
        self
    }

    pub const fn code(mut self, code: &'static str) -> Self {
        (self.code, self.has_code) = (code, true);
        self
    }

    /// The violation for a failure that says nothing itself.
    pub(crate) fn bare(&self, part: Part<'_>) -> Violation {
        let mut violation = Violation::new(self.code, self.message);
        violation.cause = self.cause;
        if let Some(members) = self.members {
            violation = violation.with_param("members", members);
        }
        self.locate(violation, part)
    }

    /// The violation for an error that has only a text.
    pub(crate) fn with_text(&self, error: &dyn Display, part: Part<'_>) -> Violation {
        let mut violation = self.bare(part);
        if !self.has_message {
            violation.message = text::formatted(error, violation.message);
        }
        violation
    }

    /// A check's own violation, with what the site says in place of its code and message.
    pub(crate) fn refine(&self, mut violation: Violation, part: Part<'_>) -> Violation {
        violation.cause = Cause::Check;
        if self.has_message {
            violation.message = text::fixed(self.message);
        }
        if self.has_code {
            violation.code = self.code;
        }
        self.locate(violation, part)
    }

    /// Puts the way to this site in front of the violation's path.
    pub(crate) fn locate(&self, mut violation: Violation, part: Part<'_>) -> Violation {
        violation.is_relative = false;
        part.prepend_to(&mut violation.path);
        match self.step {
            Some(Step::Member(name)) => violation.path.prepend_step(OwnedSegment::Member(name)),
            Some(Step::Position(position)) => {
                violation.path.prepend_step(OwnedSegment::Index(position))
            }
            Some(Step::Unkeyed(name, position)) => violation
                .path
                .prepend_step(OwnedSegment::Unkeyed(name, position)),
            None => {}
        }
        if let Some(key) = self.within {
            violation.path.prepend_step(OwnedSegment::Member(key));
        }
        violation
    }
}

impl Part<'_> {
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub(crate) fn prepend_to(self, path: &mut Path) {
        #[cfg(feature = "alloc")]
        match self {
            Self::Whole => {}
            Self::Index(index) => path.prepend_step(OwnedSegment::Index(index)),
            Self::Key(key) => path.prepend_step(OwnedSegment::Key(text::cut(key).into())),
        }
    }
}
