//! The violations that one way in can report.

use super::entry_point::EntryPoint;
use crate::model::{
    Check, CheckTarget, Format, Layout, Location, Member, Record, Rule, Site, SiteId, SitePath,
    SiteText, Target,
};

pub(crate) struct Sites<'a> {
    record: &'a Record,
    /// With this, members have the names that the input uses.
    format: Option<&'a Format>,
    entry_point: EntryPoint,
    pub(crate) all: Vec<Site>,
}

impl<'a> Sites<'a> {
    pub(crate) fn new(
        record: &'a Record,
        format: Option<&'a Format>,
        entry_point: EntryPoint,
    ) -> Self {
        Self {
            record,
            format,
            entry_point,
            all: Vec::new(),
        }
    }

    /// What the next site will be.
    pub(crate) fn next(&self) -> SiteId {
        SiteId(self.all.len())
    }

    pub(crate) fn missing(&mut self, member: &Member) -> SiteId {
        self.add(self.path(member), None, None)
    }

    /// For a failure that brings its own code and message.
    pub(crate) fn conversion(&mut self, member: &Member) -> SiteId {
        let path = match self.path(member) {
            SitePath::Unkeyed(_, position) if member.nested.is_some() => {
                position.map_or(SitePath::Empty, SitePath::Position)
            }
            path => path,
        };
        self.add(path, Some(generated("")), None)
    }

    pub(crate) fn rule(&mut self, rule: &Rule) -> SiteId {
        let text = rule.describe(&|member| self.label(member));
        let site = self.add(
            SitePath::Empty,
            Some(SiteText::Generated(text)),
            Some(generated(rule.kind.keyword())),
        );
        let mut names = Vec::new();
        for &member in &rule.members {
            names.push(self.label(member));
        }
        self.all[site.0].members = Some(names.join(", "));
        site
    }

    pub(crate) fn check(&mut self, check: &Check, member: Option<&Member>) -> SiteId {
        let text = match &check.message {
            Some(message) => SiteText::Written(message.clone()),
            // `BuildError::redacted` looks for these words.
            None => SiteText::Generated(format!("must satisfy `{}`", check.text)),
        };
        let path = member.map_or(SitePath::Empty, |member| self.path(member));
        let site = self.add(path, Some(text), check.code.clone().map(SiteText::Written));
        self.all[site.0].counts_in_input =
            check.reach == CheckTarget::Each && self.entry_point.counts_in_input();
        site
    }

    /// For a check on the built value, which is not under a variant's key.
    pub(crate) fn of_whole(&mut self, site: SiteId) {
        self.all[site.0].within = None;
    }

    fn add(&mut self, path: SitePath, text: Option<SiteText>, code: Option<SiteText>) -> SiteId {
        let id = self.next();
        let within = self.format.and_then(|format| format.within.clone());
        self.all.push(Site {
            path,
            within,
            counts_in_input: false,
            follows: false,
            text,
            code,
            members: None,
        });
        id
    }

    fn path(&self, member: &Member) -> SitePath {
        let label = self.label(member.index).to_owned();
        // Without a builder, a tuple field need not have a name.
        let goes_by_position = match &self.record.target {
            Target::Struct(data) => {
                !self.record.has_builder && matches!(data.layout, Layout::Tuple)
            }
            Target::Variant(_) => true,
            Target::Function(..) => false,
        };
        let location = match self.format {
            Some(format) => format.fields[member.index].location,
            None if !(self.entry_point.is_value() && goes_by_position)
                || member.declared.is_some() =>
            {
                Location::Key
            }
            None if self.record.members.len() == 1 => Location::Inline,
            None => Location::Position(member.index),
        };
        match location {
            Location::Key => SitePath::Name(label),
            Location::Position(position) if goes_by_position => SitePath::Position(position),
            Location::Position(position) => SitePath::Unkeyed(label, Some(position)),
            Location::Inline if goes_by_position => SitePath::Empty,
            Location::Inline => SitePath::Unkeyed(label, None),
        }
    }

    fn label(&self, member: usize) -> &'a str {
        self.format
            .map_or(&self.record.members[member].label, |format| {
                &format.fields[member].label
            })
    }
}

fn generated(text: &str) -> SiteText {
    SiteText::Generated(text.to_owned())
}
