//! Runs a member's normalizers.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;

use crate::emit::common::context::{Cx, local};
use crate::emit::common::values::in_options;
use crate::model::{Local, Member, Transform};

/// The value of the member's local, normalized.
pub(crate) fn normalized(cx: &Cx<'_>, member: &Member, held: Local) -> TokenStream {
    let ty = member.checked_type();
    let local = local(member);
    let steps = member
        .normalizers
        .iter()
        .map(|normalizer| match &normalizer.transform {
            Transform::Call(path) if cx.model.is_const => {
                code!(@path.span() => let __sb_value: #ty = #path(__sb_value);)
            }
            Transform::Call(path) => {
                let rt = cx.rt.at(path.span());
                code!(@path.span() => let __sb_value = #rt::normalize::<#ty>(__sb_value, #path);)
            }
            Transform::Closure(closure) => {
                let span = closure.body.span;
                let value = cx.inlined(closure, &[code!(@span => __sb_value).into()], Some(ty));
                code!(@span => let __sb_value: #ty = #value;)
            }
        });
    let value = in_options(cx, member, held).unwrap_or_else(|| code!(__sb_value));
    let otherwise =
        (held == Local::Optional || member.is_option).then(|| code!(__sb_other => __sb_other));
    code!(match #local { #value => { #(#steps)* #value } #otherwise })
}
