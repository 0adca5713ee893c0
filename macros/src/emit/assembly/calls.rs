//! Runs checks and rules, and records what fails.

use proc_macro2::{Span, TokenStream};

use syn::spanned::Spanned;

use super::locals::{Storage, absent_local, check_local, condition, rule_local, site_number};
use crate::emit::common::context::{Cx, word};
use crate::emit::common::fragment::Fragment;
use crate::emit::common::values;
use crate::model::{
    Check, CheckCall, CheckKind, CheckTarget, ChildCheck, ErrorType, Items, Local, PathStyle,
    RuleKind, SiteId, Subject, Test,
};

pub(super) struct CheckPrinter<'a> {
    pub(super) cx: &'a Cx<'a>,
    pub(super) storage: Storage,
    /// In a `const fn` every check must give a `bool`.
    pub(super) is_const: bool,
}

impl CheckPrinter<'_> {
    /// An expression that runs the calls until one fails, and says whether none did.
    /// `member_value` is a reference to the member that they belong to.
    pub(super) fn run(&self, calls: &[CheckCall], member_value: &Fragment) -> TokenStream {
        let mut outcomes = Vec::new();
        for call in calls {
            outcomes.push(self.if_guards_hold(call, self.call(call, member_value)));
        }
        code!(#(#outcomes)&&*)
    }

    /// A call whose guards do not hold has passed.
    fn if_guards_hold(&self, call: &CheckCall, outcome: TokenStream) -> TokenStream {
        match condition(self.cx, &call.guards) {
            Some(condition) => code!((!(#condition) || #outcome)),
            None => outcome,
        }
    }

    fn call(
        &self,
        &CheckCall {
            ref kind,
            site,
            span,
            ..
        }: &CheckCall,
        member_value: &Fragment,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        match kind {
            CheckKind::HasItems(Items::Chars) => require(
                self.cx,
                &code!(#rt::has_items(#rt::str::chars(#member_value))),
                site,
                span,
            ),
            CheckKind::HasItems(Items::ByReference) => {
                require(self.cx, &code!(#rt::has_items(#member_value)), site, span)
            }
            CheckKind::StillHasItems(items) => {
                let site = site_number(site);
                let items = if let Items::Chars = items {
                    code!(#rt::str::as_bytes(#member_value))
                } else {
                    code!(#member_value)
                };
                code!(#rt::recount(&mut __sb_report, #items).require_item(#site))
            }
            CheckKind::ChildIsValid(child_check) => {
                self.descend(*child_check, &member_value.at(span), site, span)
            }
            CheckKind::EachItem(parts) => self.each_item(parts, member_value, span),
            CheckKind::Check(check, subjects) => {
                self.check(check, &self.references(subjects, member_value, span), site)
            }
        }
    }

    fn descend(
        &self,
        child_check: ChildCheck,
        child: &Fragment,
        site: SiteId,
        span: Span,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let site = site_number(site);
        let validate = |has_reference: bool| {
            if has_reference {
                code!(@span => __sb_report.record_checked(#rt::referring(#child).descend(), #site))
            } else {
                code!(@span => __sb_report.descend(#child, #site))
            }
        };
        let recheck = |way: TokenStream| {
            let span = conversion_span(self.cx).unwrap_or(span);
            code!(@span => __sb_report.record_checked(#rt::child(#child).recheck(#way), #site))
        };
        let for_way = |way: PathStyle| {
            let way = word(way);
            recheck(code!(#rt::PathStyle::#way))
        };
        match child_check {
            ChildCheck::Validate { has_reference } => validate(has_reference),
            ChildCheck::Recheck(way) => for_way(way),
            ChildCheck::RecheckIfAbsent(way, member) => {
                let is_absent = absent_local(member);
                let passes = for_way(way);
                code!((if #is_absent { #passes } else { true }))
            }
            ChildCheck::SameAsCaller {
                validates: false, ..
            } => recheck(code!(__sb_style)),
            ChildCheck::SameAsCaller {
                validates: true,
                has_reference,
            } => {
                let validates = validate(has_reference);
                let passes = recheck(code!(__sb_style));
                code!((if let #rt::PathStyle::Validate = __sb_style { #validates } else { #passes }))
            }
        }
    }

    fn references(
        &self,
        subjects: &[Subject],
        member_value: &Fragment,
        span: Span,
    ) -> Vec<Fragment> {
        let mut references = Vec::new();
        for &subject in subjects {
            references.push(self.reference(subject, member_value).at(span));
        }
        references
    }

    fn reference(&self, subject: Subject, member_value: &Fragment) -> Fragment {
        let place = |index: usize| self.storage.member(&self.cx.model.record.members[index]);
        match (subject, self.storage) {
            (Subject::OwnValue, _) => return member_value.clone(),
            (Subject::Member(index, Local::Plain), _) => {
                let place = place(index);
                code!(&#place)
            }
            (Subject::Member(index, Local::Optional), _) => {
                let rt = &self.cx.rt;
                let place = place(index);
                code!(#rt::present(&#place))
            }
            (Subject::Item, Storage::Locals) => code!(&__sb_built),
            (Subject::Item, Storage::Fields | Storage::Matched) => code!(self),
        }
        .into()
    }

    fn check(&self, check: &Check, subjects: &[Fragment], site: SiteId) -> TokenStream {
        if self.is_const || matches!(check.test, Test::Condition(_)) {
            return require(self.cx, &self.outcome(check, subjects), site, check.span);
        }
        let call = self.record(&code!(__sb_report), check, subjects, site);
        if needs_local(check) {
            self.with_values(&[(check, site)], &call)
        } else {
            call
        }
    }

    fn each_item(&self, parts: &[CheckCall], member: &Fragment, span: Span) -> TokenStream {
        let mut checks = Vec::new();
        let mut outcomes = Vec::new();
        for part in parts {
            let CheckKind::Check(check, subjects) = &part.kind else {
                continue;
            };
            let item = if check.reach == CheckTarget::EachKey {
                code!(__sb_key)
            } else {
                code!(__sb_item)
            }
            .into();
            let subjects = self.references(subjects, &item, part.span);
            outcomes.push(self.if_guards_hold(
                part,
                self.record(&code!(__sb_at), check, &subjects, part.site),
            ));
            checks.push((&**check, part.site));
        }
        let (first, _) = checks[0];
        self.in_collection(first, &member.at(span), &|collection| {
            let call = match first.reach {
                CheckTarget::Each => code! { @span =>
                    __sb_report.each_item(#collection, |__sb_at, __sb_item| #(#outcomes)&&*)
                },
                _ => {
                    code! { @span =>
                        __sb_report.each_entry(
                            #collection,
                            |__sb_at, __sb_key, __sb_item| #(#outcomes)&&*
                        )
                    }
                }
            };
            self.with_values(&checks, &call)
        })
    }

    /// An expression that runs the check, has `report` record its failure, and says whether it
    /// passed.
    fn record(
        &self,
        report: &TokenStream,
        check: &Check,
        subjects: &[Fragment],
        site: SiteId,
    ) -> TokenStream {
        let span = check.span;
        let rt = self.cx.rt.at(span);
        let number = site_number(site);
        let error_span = conversion_span(self.cx);
        if !matches!(check.test, Test::Value(_)) {
            let verdict = self.outcome(check, subjects);
            let failure = code!(@span => #rt::verdict(#verdict).failure());
            return match error_span {
                Some(error) => {
                    code! { @error =>
                        ({ let __sb_failure = #failure; #report.record(__sb_failure, #number) })
                    }
                }
                None => code!(@span => #report.record(#failure, #number)),
            };
        }
        let method = code!(@error_span.unwrap_or(span) => check);
        if !needs_local(check) {
            let value = self.outcome(check, &[]);
            return code!(@span => #report.#method(#(#subjects,)* &(#value), #number));
        }
        let mut local = check_local(site);
        local.set_span(local.span().located_at(span));
        if check.options.around_value == 0 {
            return code!(@span => #report.#method(#(#subjects,)* #local, #number));
        }
        let steps = (0..check.options.around_value).map(|_| code!(@span => .step()));
        code! { @span =>
            (match #rt::through_options(#rt::Some(#(#subjects)*), #local)#(#steps)*.value() {
                #rt::Some(__sb_inner) => #report.#method(__sb_inner, #local, #number),
                #rt::None => true,
            })
        }
    }

    /// `body`, with a reference to each check that is a value in its local.
    fn with_values(&self, checks: &[(&Check, SiteId)], body: &TokenStream) -> TokenStream {
        let mut locals = Vec::new();
        let mut values = Vec::new();
        for &(check, site) in checks {
            if matches!(check.test, Test::Value(_)) {
                locals.push(check_local(site));
                values.push(self.outcome(check, &[]));
            }
        }
        if locals.is_empty() {
            body.clone()
        } else {
            code!((match (#(&(#values),)*) { (#(#locals,)*) => #body }))
        }
    }

    /// Runs `body` on the collection inside the `Option`s of `member_value`, and passes if there is
    /// none.
    fn in_collection(
        &self,
        check: &Check,
        member_value: &Fragment,
        body: &dyn Fn(&Fragment) -> TokenStream,
    ) -> TokenStream {
        if check.options.around_collection == 0 {
            return body(member_value);
        }
        let collection = code!(@check.span => __sb_collection);
        let pattern =
            values::in_somes(self.cx, check.options.around_collection, collection.clone());
        let body = body(&collection.into());
        code!((match #member_value { #pattern => #body, _ => true }))
    }

    /// What a function or a closure gives for the subjects, or else the `Check` value.
    fn outcome(&self, check: &Check, subjects: &[Fragment]) -> TokenStream {
        match &check.test {
            Test::Call(path) if self.is_const => code!(@check.span => #path(#(#subjects),*)),
            Test::Call(path) => {
                let rt = self.cx.rt.at(check.span);
                code!(@check.span => #rt::function(#rt::path(&#path).get()).check(#(#subjects),*))
            }
            Test::Closure(closure) | Test::Condition(closure) => {
                self.cx.inlined(closure, subjects, None)
            }
            Test::Value(code) => self.cx.contained(code, None),
        }
    }
}

/// Whether a check that is a value is used several times, for items or on the way through
/// `Option`s, and so is made once.
fn needs_local(check: &Check) -> bool {
    check.reach != CheckTarget::Whole || check.options.around_value > 0
}

/// With `error = E`, a missing conversion is reported at `E`, and so once for all the checks that
/// need it.
pub(super) fn conversion_span(cx: &Cx<'_>) -> Option<Span> {
    match cx.error {
        ErrorType::Build => None,
        ErrorType::First(error) | ErrorType::All(error) => Some(error.span()),
    }
}

/// An expression that reports `site` unless `condition`, a `bool`, holds, and that says whether it
/// held.
pub(super) fn require(
    cx: &Cx<'_>,
    condition: &TokenStream,
    site: SiteId,
    span: Span,
) -> TokenStream {
    let site = site_number(site);
    let span = conversion_span(cx).unwrap_or(span);
    code!(@span => __sb_report.require(#condition, #site))
}

/// Leaves in each [`rule_local`] whether that rule holds.
pub(super) fn test_rules(cx: &Cx<'_>, storage: Storage, fields: &[Option<usize>]) -> TokenStream {
    let rt = &cx.rt;
    let record = &cx.model.record;
    let mut tests = Vec::new();
    for (index, rule) in record.rules.iter().enumerate() {
        let mut present = Vec::new();
        for &member in &rule.members {
            let place = storage.member(&record.members[member]);
            present.push(match fields[member] {
                Some(field) => {
                    code!((#rt::Option::is_some(&#place) || __sb_type_errors.has(#field)))
                }
                None => code!(#rt::Option::is_some(&#place)),
            });
        }
        let holds = match (rule.kind, &present[..]) {
            (RuleKind::Requires, [owner, needed]) => code!(!#owner || #needed),
            (RuleKind::AtLeastOne, _) => code!(#rt::count(&[#(#present),*]) >= 1),
            (RuleKind::AtMostOne, _) => code!(#rt::count(&[#(#present),*]) <= 1),
            _ => code!(#rt::count(&[#(#present),*]) == 1),
        };
        let local = rule_local(index);
        tests.push(code!(let #local = #holds;));
    }
    code!(#(#tests)*)
}
