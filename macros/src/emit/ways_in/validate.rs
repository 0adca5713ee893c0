//! `validate`: the checks and rules, on a value that exists.

use proc_macro2::TokenStream;

use crate::emit::assembly::checks::Reporter;
use crate::emit::common::context::Cx;
use crate::model::{Fallback, Member, Role};

pub(crate) fn impl_validate(cx: &Cx<'_>) -> TokenStream {
    let (model, rt) = (cx.model, &cx.rt);
    let reporter = Reporter::for_result(cx, false);
    let place = |Member { access, .. }: &Member| code!(self.#access);
    let members: TokenStream = model
        .members
        .iter()
        .map(|member| {
            let checks = reporter.member(member, &place(member), false, true);
            // A build would not have computed it after a failure, and the two must report the same.
            if matches!(member.role, Role::Skip(Fallback::Computed(_))) && !checks.is_empty() {
                let is_clean = Reporter::is_clean(model.rules.len());
                return code!(if #is_clean { #checks });
            }
            checks
        })
        .collect();
    let (rules, report_rules, flush) = (reporter.evaluate_rules(place), reporter.report_rules(), reporter.flush());
    let whole = reporter.whole_value(code!(self));
    validate_impl(
        cx,
        &cx.error_type(),
        &reporter.open(&code!(#rules #members #report_rules #flush #whole #flush #rt::Ok(()))),
    )
}

pub(crate) fn validate_impl(cx: &Cx<'_>, error: &TokenStream, body: &TokenStream) -> TokenStream {
    let Cx { facade, rt, attrs, params, predicates, .. } = cx;
    let item = cx.model.output();
    code! {
        #attrs #[automatically_derived]
        impl<#params> #facade::Validate for #item #predicates {
            type Error = #error;

            fn validate(&self) -> #rt::Result<(), #error> { #body }
        }
    }
}
