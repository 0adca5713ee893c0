//! The variables of an assembly, and the conditions on them.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;

use crate::emit::common::context::{Cx, local};
use crate::emit::common::fragment::Fragment;
use crate::model::{Guard, Member, SiteId};

/// Where an assembly finds the members and the item.
#[derive(Clone, Copy)]
pub(crate) enum Storage {
    /// In variables of its own. The item is `__sb_built`.
    Locals,
    /// In `self`.
    Fields,
    /// Behind references in its variables, from a pattern on `self`.
    Matched,
}

impl Storage {
    pub(super) fn member(self, member: &Member) -> Fragment {
        let access = &member.access;
        match self {
            Self::Locals => [local(member).into()].into(),
            Self::Fields => code!(self.#access).into(),
            Self::Matched => {
                let local = local(member);
                code!(*#local).into()
            }
        }
    }
}

/// `None` if there are no guards.
pub(super) fn condition(cx: &Cx<'_>, guards: &[Guard]) -> Option<TokenStream> {
    let rt = &cx.rt;
    let terms = guards.iter().map(|guard| match *guard {
        Guard::NothingFailed => code!(__sb_report.is_clean()),
        Guard::NoTypeError => code!(__sb_type_errors.is_empty()),
        Guard::HasRightType(field) => code!(!__sb_type_errors.has(#field)),
        Guard::RuleHolds(rule) => rule_local(rule).into_token_stream(),
        Guard::Passed(index) => passed_local(index).into_token_stream(),
        Guard::Present(index) => {
            let local = local(&cx.model.record.members[index]);
            code!(#rt::Option::is_some(&#local))
        }
    });
    (!guards.is_empty()).then(|| code!(#(#terms)&&*))
}

pub(super) fn rule_local(rule: usize) -> Ident {
    numbered("rule", rule)
}

pub(super) fn passed_local(member: usize) -> Ident {
    numbered("passed", member)
}

pub(super) fn absent_local(member: usize) -> Ident {
    numbered("absent", member)
}

pub(super) fn set_aside_local(member: usize) -> Ident {
    numbered("early", member)
}

pub(super) fn check_local(site: SiteId) -> Ident {
    numbered("check", site.0)
}

pub(super) fn site_number(site: SiteId) -> Literal {
    Literal::usize_unsuffixed(site.0)
}

fn numbered(kind: &str, number: usize) -> Ident {
    Ident::new(&format!("__sb_{kind}_{number}"), Span::mixed_site())
}
