//! Plans the steps of each way in. They all come from here, so they cannot disagree.

use std::rc::Rc;

use crate::model::{
    Assembly, Check, CheckOfMembers, Conversion, Evaluation, Fallback, Format, Held, Items, Member, MemberStep, Need,
    Otherwise, Presence, Question, Record, Role, Site, SiteId, SiteText, Step, Subject, Trial,
};
use crate::syntax::is_named;

const IS_REQUIRED: &str = "is required";

/// Where the members come from, and so what is known about them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrival {
    /// A complete builder, whose type state has proved the required members and the rules.
    Builder,
    /// The same, but `into_builder` may have filled it from a value that was changed after it was built.
    PrefilledBuilder,
    /// A draft or serde's input, where any member may be missing.
    Partial,
    /// A value that exists, for `validate`.
    Value,
}

/// The finish of a builder that has nothing to report.
pub(super) fn infallible(record: &Record) -> Assembly {
    let mut planner = Planner::new(record, Arrival::Builder, None);
    planner.plan_members();
    planner.plan_construction();
    Assembly { sites: None, steps: planner.steps }
}

/// With `format`, violations have the names that the input uses.
pub(super) fn fallible(record: &Record, arrival: Arrival, format: Option<&Format>) -> Assembly {
    let mut planner = Planner::new(record, arrival, format);
    planner.plan_members();
    planner.plan_rules();
    // A function's own `Result` has to accept our error even before there is a check.
    let has_item_checks = !(record.member_checks.is_empty() && record.value_checks.is_empty());
    if planner.may_have_failed || !has_item_checks {
        planner.steps.push(Step::StopIfFailed);
    }
    planner.plan_construction();
    Assembly { sites: Some(planner.sites), steps: planner.steps }
}

struct Planner<'a> {
    record: &'a Record,
    arrival: Arrival,
    format: Option<&'a Format>,
    /// For each member, after the steps so far.
    held: Vec<Held>,
    /// For each member, whether a later step has to know if it passed.
    is_watched: Vec<bool>,
    /// Whether one of the steps so far can fail.
    may_have_failed: bool,
    sites: Vec<Site>,
    steps: Vec<Step>,
}

impl<'a> Planner<'a> {
    fn new(record: &'a Record, arrival: Arrival, format: Option<&'a Format>) -> Self {
        let mut is_watched = vec![false; record.members.len()];
        for member in record.members.iter().filter(|_| arrival == Arrival::Partial) {
            if let Role::Field(fallback) = &member.role {
                fallback.sees().iter().for_each(|&seen| is_watched[seen] = true);
            }
        }
        let held = vec![Held::Directly; record.members.len()];
        Self { record, arrival, format, held, is_watched, may_have_failed: false, sites: Vec::new(), steps: Vec::new() }
    }

    /// The rules that no type state vouches for.
    fn tested_rules(&self) -> std::ops::Range<usize> {
        0..if self.arrival == Arrival::Builder { 0 } else { self.record.rules.len() }
    }

    fn plan_members(&mut self) {
        let members = &self.record.members;
        if !self.tested_rules().is_empty() {
            self.steps.push(Step::TestRules);
            self.may_have_failed = true;
        }
        let based = members.iter().filter(|member| matches!(member.fallback(), Some(Fallback::Base)));
        let based: Vec<usize> = based.map(|member| member.index).collect();
        if !based.is_empty() && self.arrival != Arrival::Value {
            self.steps.push(Step::FillFromBase(based));
        }
        let early: Vec<&Member> = members.iter().filter(|member| self.is_seen_from_above(member)).collect();
        for member in &early {
            self.plan_member(member);
            self.steps.push(Step::SetAside(member.index));
        }
        for member in members {
            if early.iter().any(|early| early.index == member.index) {
                self.steps.push(Step::Restore(member.index));
            } else {
                self.plan_member(member);
            }
        }
    }

    /// A `field` sees every `start_fn` member, also one that is declared after it.
    fn is_seen_from_above(&self, member: &Member) -> bool {
        let sees = |above: &Member| above.fallback().is_some_and(|fallback| fallback.sees().contains(&member.index));
        self.is_watched[member.index] && self.record.members[..member.index].iter().any(sees)
    }

    fn plan_member(&mut self, member: &Member) {
        let steps = [self.value_step(member), self.check_step(member)].into_iter().flatten().collect();
        self.steps.push(Step::Member(member.index, steps));
    }

    /// The step that gives the member its value, unless it arrives with it.
    fn value_step(&mut self, member: &Member) -> Option<MemberStep> {
        let conversion = member.parses().then_some(Conversion::Parsed);
        let obtain = |otherwise, held| (MemberStep::Obtain { conversion, otherwise, held }, held);
        let or_unconverted = |held| if conversion.is_some() { Held::UnlessFailed } else { held };
        let (step, held) = match (&member.role, member.fallback()) {
            _ if self.arrival == Arrival::Value => return None,
            (Role::Field(_), _) if self.arrival != Arrival::Partial => return None,
            (_, Some(Fallback::Base)) => obtain(Otherwise::Unreachable, or_unconverted(Held::Directly)),
            (Role::Skip(fallback), _) => {
                let evaluation = self.evaluation(fallback);
                let held = evaluation.held();
                (MemberStep::Compute(evaluation), held)
            }
            (_, Some(fallback)) => {
                let evaluation = self.evaluation(fallback);
                let held = or_unconverted(evaluation.held());
                obtain(Otherwise::Evaluate(evaluation), held)
            }
            // After a failed conversion `None` does no harm: it is not checked, and nothing is built from it.
            (Role::Named(named), None) if matches!(named.presence, Presence::Optional) => {
                conversion.map(|_| obtain(Otherwise::StayNone, Held::Directly))?
            }
            (_, None) if self.arrival == Arrival::Partial => {
                obtain(Otherwise::ReportMissing(self.required_site(member)), Held::UnlessFailed)
            }
            (_, None) => (MemberStep::Convert(conversion?), Held::UnlessFailed),
        };
        self.held[member.index] = held;
        self.may_have_failed |= conversion.is_some() || held == Held::UnlessFailed;
        Some(step)
    }

    fn evaluation(&self, fallback: &Fallback) -> Evaluation {
        let lent: Vec<(usize, Held)> = fallback.sees().iter().map(|&seen| (seen, self.held[seen])).collect();
        let mut needs = Vec::new();
        if matches!(fallback, Fallback::Computed(_)) && self.may_have_failed {
            needs = self.all_is_well();
        }
        needs.extend(lent.iter().filter(|(_, held)| *held == Held::UnlessFailed).map(|&(seen, _)| Need::Present(seen)));
        if matches!(fallback, Fallback::Initial(_)) {
            let is_checked = |seen: &usize| !self.record.members[*seen].checks.is_empty();
            needs.extend(fallback.sees().iter().copied().filter(is_checked).map(Need::Passed));
        }
        Evaluation { fallback: fallback.clone(), needs, lent }
    }

    fn all_is_well(&self) -> Vec<Need> {
        [Need::NothingFailed].into_iter().chain(self.tested_rules().map(Need::RuleHolds)).collect()
    }

    fn check_step(&mut self, member: &Member) -> Option<MemberStep> {
        let mut trials = Vec::new();
        if let Some(collection) = member.non_empty_collection().filter(|_| self.arrival != Arrival::Builder) {
            let items = if is_named(collection, "String") { Items::Chars } else { Items::ByReference };
            let site = self.required_site(member);
            trials.push(Trial { question: Question::HasItems(items), site, span: member.field.span() });
        }
        trials.extend(member.checks.iter().map(|check| self.trial(check, Some(member), vec![Subject::OwnValue])));
        if trials.is_empty() {
            return None;
        }
        self.may_have_failed = true;
        // A build would not have computed this member after a failure, and `validate` must report the same.
        let is_computed = self.arrival == Arrival::Value && matches!(member.role, Role::Skip(Fallback::Computed(_)));
        let needs = if is_computed { self.all_is_well() } else { Vec::new() };
        Some(MemberStep::Check {
            needs,
            held: self.held[member.index],
            trials,
            is_watched: self.is_watched[member.index],
        })
    }

    fn plan_rules(&mut self) {
        for rule in self.tested_rules() {
            let text = self.record.rules[rule].describe(|member| self.label(member));
            let site = self.site(None, SiteText::Generated(text));
            self.steps.push(Step::ReportRule { rule, site });
        }
    }

    /// What follows once all members have passed.
    fn plan_construction(&mut self) {
        let record = self.record;
        self.steps
            .push(Step::Unwrap((0..self.held.len()).filter(|&index| self.held[index] == Held::UnlessFailed).collect()));
        let across_members = record.member_checks.iter().map(|CheckOfMembers { check, members }| {
            self.trial(check, None, members.iter().copied().map(Subject::Member).collect())
        });
        let trials = across_members.collect();
        self.plan_item_checks(trials);
        if record.constructor().is_some() && self.arrival != Arrival::Value {
            self.steps.push(Step::Construct);
        }
        let trials: Vec<Trial> =
            record.value_checks.iter().map(|check| self.trial(check, None, vec![Subject::Item])).collect();
        self.plan_item_checks(trials);
    }

    fn plan_item_checks(&mut self, trials: Vec<Trial>) {
        if !trials.is_empty() {
            self.steps.extend([Step::Check(trials), Step::StopIfFailed]);
        }
    }

    fn trial(&mut self, check: &Rc<Check>, member: Option<&Member>, subjects: Vec<Subject>) -> Trial {
        let text = match &check.message {
            Some(message) => SiteText::Written(message.clone()),
            None => SiteText::Generated(format!("must satisfy `{}`", check.text)),
        };
        Trial { question: Question::Check(Rc::clone(check), subjects), site: self.site(member, text), span: check.span }
    }

    fn required_site(&mut self, member: &Member) -> SiteId {
        self.site(Some(member), SiteText::Generated(IS_REQUIRED.into()))
    }

    fn site(&mut self, member: Option<&Member>, text: SiteText) -> SiteId {
        self.sites.push(Site { member: member.map(|member| self.label(member.index).to_owned()), text });
        SiteId(self.sites.len() - 1)
    }

    fn label(&self, member: usize) -> &'a str {
        self.format.map_or(&self.record.members[member].label, |format| &format.fields[member].label)
    }
}
