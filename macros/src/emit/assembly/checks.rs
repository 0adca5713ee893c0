//! Runs checks and rules, and records what fails in the local `__sb_report`.

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

use crate::emit::common::context::Cx;
use crate::emit::common::fragment::Fragment;
use crate::model::{Check, Code, ErrorType, Format, Member, Rule, RuleKind, Test};
use crate::syntax::is_named;

const IS_REQUIRED: &str = "is required";

/// Where the failures of one way in go.
pub(crate) struct Reporter<'a> {
    cx: &'a Cx<'a>,
    report: TokenStream,
    /// What the function returns for `__sb_error`.
    refusal: TokenStream,
    /// Whose names to use instead of the members' own.
    format: Option<&'a Format>,
    /// The report's table of checks. Code must be asked for in the order in which it runs.
    sites: RefCell<Vec<TokenStream>>,
}

impl<'a> Reporter<'a> {
    fn new(cx: &'a Cx<'a>, sink: &TokenStream, refusal: TokenStream) -> Self {
        let rt = &cx.rt;
        Self { cx, report: code!(#rt::Report::<#sink>), refusal, format: None, sites: RefCell::default() }
    }

    /// For a function that returns a `Result` with the item's error, or with one that converts from it.
    pub(crate) fn for_result(cx: &'a Cx<'a>, converts: bool) -> Self {
        let rt = &cx.rt;
        let sink = match &cx.model.error {
            ErrorType::Build => code!(#rt::Violations),
            ErrorType::First(error) => code!(#rt::First<#error>),
            ErrorType::All(error) => code!(#rt::All<#error>),
        };
        if !converts {
            return Self::new(cx, &sink, code!(#rt::Err(__sb_error)));
        }
        let span = cx.model.output().span();
        let rt = rt.at(span);
        Self::new(cx, &sink, code!(@span => #rt::Err(#rt::From::from(__sb_error))))
    }

    pub(crate) fn for_option(cx: &'a Cx<'a>) -> Self {
        let rt = &cx.rt;
        let reporter = Self::new(cx, &code!(#rt::Any), code!(#rt::None));
        if cx.model.is_const { Self { report: code!(#rt::ConstReport), ..reporter } } else { reporter }
    }

    pub(crate) fn for_serde(cx: &'a Cx<'a>, format: &'a Format) -> Self {
        let (rt, title) = (cx.rt.at(format.span), &cx.model.title);
        let (sink, error) = match &cx.model.error {
            ErrorType::Build => (code!(#rt::Violations), code!(#rt::serde::de::Error::custom(__sb_error))),
            ErrorType::First(error) | ErrorType::All(error) => {
                (code!(#rt::Listed<#error>), code!(@format.span => #rt::list_error(#title, &__sb_error)))
            }
        };
        Self { format: Some(format), ..Self::new(cx, &sink, code!(#rt::Err(#error))) }
    }

    /// Puts the report in front of all the code that uses it.
    pub(crate) fn open(&self, statements: &TokenStream) -> TokenStream {
        let (rt, report, title, sites) = (&self.cx.rt, &self.report, &self.cx.model.title, self.sites.take());
        code!(let mut __sb_report = #report::new(const { &#rt::Plan { item: #title, sites: &[#(#rt::site #sites),*] } }); #statements)
    }

    /// Leaves the function if anything has failed.
    pub(crate) fn flush(&self) -> TokenStream {
        let (rt, refusal) = (&self.cx.rt, &self.refusal);
        code!(if let #rt::Some(__sb_error) = __sb_report.take_error() { return #refusal; })
    }

    fn label(&self, index: usize) -> &str {
        self.format.map_or(&self.cx.model.members[index].label, |format| &format.fields[index].label)
    }

    /// An expression that records the verdict, and says whether it passed.
    fn record(
        &self,
        verdict: &TokenStream,
        span: Span,
        member: Option<&Member>,
        text: &dyn ToTokens,
        is_message: bool,
    ) -> TokenStream {
        let member = member.map(|member| self.label(member.index)).unwrap_or_default();
        let mut sites = self.sites.borrow_mut();
        let site = Literal::usize_unsuffixed(sites.len());
        sites.push(code!((#member, #text)));
        code!(@span => __sb_report.record_check(#verdict, #site, #is_message))
    }

    pub(crate) fn missing(&self, member: &Member) -> TokenStream {
        self.record(&code!(false), member.field.span(), Some(member), &IS_REQUIRED, true)
    }

    fn check(&self, check: &Check, member: Option<&Member>, subjects: &[Fragment]) -> TokenStream {
        let subjects: Vec<Fragment> = subjects.iter().map(|subject| subject.at(check.span)).collect();
        let verdict = match &check.test {
            Test::Call(path) => code!(@check.span => #path(#(#subjects),*)),
            Test::Closure(closure) => {
                let bindings = closure.params.iter().zip(subjects).map(|((pattern, ty), subject)| {
                    let ty = ty.iter();
                    code!(@check.span => let #pattern #(: #ty)* = #subject;)
                });
                let body = &closure.body.tokens;
                let tokens = code!(@check.span => { #(#bindings)* #body });
                self.cx.contained(&Code { tokens, ..closure.body }, closure.output.as_ref())
            }
        };
        match &check.message {
            Some((message, _)) => self.record(&verdict, check.span, member, message, true),
            None => self.record(&verdict, check.span, member, &format!("must satisfy `{}`", check.text), false),
        }
    }

    /// A member's checks on `place`, which holds it as it is or, if `may_be_absent`, in an `Option`.
    ///
    /// With `is_unproved` there is no type state that vouches for `each(at_least_one)`.
    pub(crate) fn member(
        &self,
        member: &Member,
        place: &dyn ToTokens,
        may_be_absent: bool,
        is_unproved: bool,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let depth = usize::from(may_be_absent) + usize::from(member.is_option);
        let subject = [Fragment::from(if depth == 0 { code!(&#place) } else { code!(__sb_value) })];
        let has_items = member.non_empty_collection().filter(|_| is_unproved).map(|collection| {
            let [subject] = &subject;
            let items = if is_named(collection, "String") { code!(#rt::str::chars(#subject)) } else { code!(#subject) };
            self.record(&code!(#rt::has_items(#items)), member.field.span(), Some(member), &IS_REQUIRED, true)
        });
        let checks = chain(
            has_items.into_iter().chain(member.checks.iter().map(|check| self.check(check, Some(member), &subject))),
        );
        if depth == 0 || checks.is_empty() {
            return checks;
        }
        let pattern = (0..depth).fold(code!(__sb_value), |inner, _| code!(#rt::Some(#inner)));
        code!(if let #pattern = &#place { #checks })
    }

    /// The checks whose parameters name members.
    pub(crate) fn across_members(&self, place: impl Fn(&Member) -> Ident) -> TokenStream {
        let model = self.cx.model;
        chain(model.member_checks.iter().map(|(check, members)| {
            let subjects = members.iter().map(|&index| place(&model.members[index]));
            self.check(check, None, &subjects.map(|place| code!(&#place).into()).collect::<Vec<_>>())
        }))
    }

    pub(crate) fn whole_value(&self, reference: TokenStream) -> TokenStream {
        let subject = [reference.into()];
        chain(self.cx.model.value_checks.iter().map(|check| self.check(check, None, &subject)))
    }

    /// Finds out which rules hold. They are reported after the members, but a default may rely on them.
    pub(crate) fn evaluate_rules(&self, place: impl Fn(&Member) -> TokenStream) -> TokenStream {
        let Cx { model, rt, .. } = self.cx;
        let evaluate = |(index, rule): (usize, &Rule)| {
            let places = rule.members.iter().map(|&member| place(&model.members[member]));
            let present: Vec<TokenStream> = places.map(|place| code!(#rt::Option::is_some(&#place))).collect();
            let holds = match (rule.kind, &present[..]) {
                (RuleKind::Requires, [owner, needed]) => code!(!#owner || #needed),
                (RuleKind::AtLeastOne, _) => code!(#rt::count(&[#(#present),*]) >= 1),
                (RuleKind::AtMostOne, _) => code!(#rt::count(&[#(#present),*]) <= 1),
                _ => code!(#rt::count(&[#(#present),*]) == 1),
            };
            let local = rule_local(index);
            code!(let #local = #holds;)
        };
        model.rules.iter().enumerate().map(evaluate).collect()
    }

    pub(crate) fn report_rules(&self) -> TokenStream {
        let report = |(index, rule): (usize, &Rule)| {
            let (local, text) = (rule_local(index), rule.describe(|member| self.label(member)));
            let record = self.record(&code!(#local), rule.span, None, &text, true);
            code!(#record;)
        };
        self.cx.model.rules.iter().enumerate().map(report).collect()
    }

    /// Whether nothing has failed so far, and the first `rules` rules hold.
    pub(crate) fn is_clean(rules: usize) -> TokenStream {
        let rules = (0..rules).map(rule_local);
        code!(__sb_report.is_clean() #(&& #rules)*)
    }
}

fn rule_local(index: usize) -> Ident {
    Ident::new(&format!("__sb_rule_{index}"), Span::mixed_site())
}

/// A statement that runs the checks until one fails.
fn chain(checks: impl Iterator<Item = TokenStream>) -> TokenStream {
    match &checks.collect::<Vec<_>>()[..] {
        [] => TokenStream::new(),
        [one] => code!(#one;),
        several => code!(let _ = #(#several)&&*;),
    }
}
