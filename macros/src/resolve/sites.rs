//! The violations that one way in can report.

use crate::model::{Check, Format, Member, Record, Rule, Site, SiteId, SiteText};

pub(super) struct Sites<'a> {
    record: &'a Record,
    /// With this, members have the names that the input uses.
    format: Option<&'a Format>,
    pub(super) all: Vec<Site>,
}

impl<'a> Sites<'a> {
    pub(super) fn new(record: &'a Record, format: Option<&'a Format>) -> Self {
        Self { record, format, all: Vec::new() }
    }

    /// What the next site will be.
    pub(super) fn next(&self) -> SiteId {
        SiteId(self.all.len())
    }

    pub(super) fn missing(&mut self, member: &Member) -> SiteId {
        self.add(Some(member), generated("is required"), Some(generated("required")))
    }

    /// For a failure that brings its own code and message.
    pub(super) fn conversion(&mut self, member: &Member) -> SiteId {
        self.add(Some(member), generated(""), None)
    }

    pub(super) fn rule(&mut self, rule: &Rule) -> SiteId {
        let text = rule.describe(|member| self.label(member));
        self.add(None, SiteText::Generated(text), Some(generated(rule.kind.keyword())))
    }

    pub(super) fn check(&mut self, check: &Check, member: Option<&Member>) -> SiteId {
        let text = match &check.message {
            Some(message) => SiteText::Written(message.clone()),
            None => SiteText::Generated(format!("must satisfy `{}`", check.text)),
        };
        self.add(member, text, check.code.clone().map(SiteText::Written))
    }

    fn add(&mut self, member: Option<&Member>, text: SiteText, code: Option<SiteText>) -> SiteId {
        let id = self.next();
        self.all.push(Site { member: member.map(|member| self.label(member.index).to_owned()), text, code });
        id
    }

    fn label(&self, member: usize) -> &'a str {
        self.format.map_or(&self.record.members[member].label, |format| &format.fields[member].label)
    }
}

fn generated(text: &str) -> SiteText {
    SiteText::Generated(text.to_owned())
}
