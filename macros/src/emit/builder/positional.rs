//! The members that are parameters of the start or the finishing function.

use proc_macro2::{Ident, TokenStream};

use crate::emit::common::context::Cx;
use crate::model::{Member, Positional};

#[derive(Default)]
pub(super) struct Parameters<'a> {
    /// A type parameter for each member with `into`.
    pub(super) names: Vec<&'a Ident>,
    /// Each of those type parameters, with its bounds.
    pub(super) generics: Vec<TokenStream>,
    pub(super) inputs: Vec<TokenStream>,
}

impl<'a> Parameters<'a> {
    pub(super) fn of(cx: &Cx<'_>, members: &[(&'a Member, &'a Positional)]) -> Self {
        let rt = &cx.rt;
        let mut all = Self::default();
        for (Member { field, ty, .. }, positional) in members {
            let Positional::Into(param) = positional else {
                all.inputs.push(code!(#field: #ty));
                continue;
            };
            all.names.push(param);
            all.generics.push(code!(#param: #rt::Into<#ty>));
            all.inputs.push(code!(#field: #param));
        }
        all
    }

    /// With `impl Into`, which a turbofish does not have to list.
    pub(super) fn anonymous(cx: &Cx<'_>, members: &[(&'a Member, &'a Positional)]) -> Self {
        let rt = &cx.rt;
        let mut all = Self::default();
        for (Member { field, ty, .. }, positional) in members {
            all.inputs.push(match positional {
                Positional::Plain => code!(#field: #ty),
                Positional::Into(_) => code!(#field: impl #rt::Into<#ty>),
            });
        }
        all
    }
}

pub(super) fn positional_value(
    cx: &Cx<'_>,
    member: &Member,
    positional: &Positional,
) -> TokenStream {
    let rt = &cx.rt;
    let name = &member.field;
    let ty = &member.ty;
    match positional {
        Positional::Plain => code!(#name),
        Positional::Into(_) => code!(#rt::Into::<#ty>::into(#name)),
    }
}
