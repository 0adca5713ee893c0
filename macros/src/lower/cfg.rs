//! Settles `cfg` and `cfg_attr` on arguments and methods, which reach an attribute macro
//! unevaluated.
//!
//! rustc does evaluate those on the item itself, before it calls the macro. So the macro asks to be
//! called once more, with one `cfg_attr` on the item for each condition, and learns from what is
//! left which ones hold.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, FnArg, GenericParam, ImplItem, ItemFn, ItemImpl, Meta, Signature, Token};

use crate::errors::Errors;
use crate::model::Facade;
use crate::options::{self, BlockOptions, ItemOptions, is_builder};
use crate::syntax::{has_name, mentions, string_value, take_attrs, without_spaces};

const ANSWER: &str = "__surebuild_cfg";

/// Returns the second call of the macro if one is needed, and else leaves no condition in the
/// function.
pub(crate) fn settle_function(
    macro_args: &TokenStream,
    function: &mut ItemFn,
) -> Option<TokenStream> {
    if let Some(mut answers) = take_answers(&mut function.attrs) {
        settle_signature(&mut function.sig, &mut answers);
        return None;
    }
    let conditions = questions(|known| settle_signature(&mut function.sig.clone(), known))?;
    let options =
        options::read::<ItemOptions>(macro_args.clone(), &function.attrs, &mut Errors::default())
            .options;
    Some(ask(
        options.facade.as_deref(),
        quote!(builder(#macro_args)),
        &conditions,
        function,
    ))
}

/// [`settle_function`] for the methods of a block that may have a builder. Reports a block without
/// any.
pub(crate) fn settle_block(
    macro_args: &TokenStream,
    block: &mut ItemImpl,
    errors: &mut Errors,
) -> Option<TokenStream> {
    if let Some(mut answers) = take_answers(&mut block.attrs) {
        settle_items(&mut block.items, &mut answers);
        return None;
    }
    let mut candidates = Vec::new();
    for item in &block.items {
        if may_have_builder(item) {
            candidates.push(item.clone());
        }
    }
    if candidates.is_empty()
        && block.trait_.is_none()
        && !mentions(block, "builder")
        && !mentions(block, "invariant")
    {
        errors.at(
            block.impl_token.span,
            "no method here has a builder; write `#[builder]` on one, or remove `#[builders]`",
        );
    }
    let conditions = questions(|known| settle_items(&mut candidates, known))?;
    let options =
        options::read::<BlockOptions>(macro_args.clone(), &[], &mut Errors::default()).options;
    Some(ask(
        options.facade.as_deref(),
        quote!(builders(#macro_args)),
        &conditions,
        block,
    ))
}

enum Conditions {
    /// In the first call. Each condition is noted and taken to hold, so that those inside it are
    /// found too.
    Unknown(Vec<TokenStream>),
    /// In the second call: those that hold, without spaces, which may differ between the calls.
    Holding(Vec<String>),
}

impl Conditions {
    fn holds(&mut self, condition: TokenStream) -> bool {
        match self {
            Self::Unknown(conditions) => {
                conditions.push(condition);
                true
            }
            Self::Holding(holding) => holding.contains(&without_spaces(&condition)),
        }
    }
}

/// The conditions that `walk` comes across, if any.
fn questions(walk: impl FnOnce(&mut Conditions)) -> Option<Vec<TokenStream>> {
    let mut known = Conditions::Unknown(Vec::new());
    walk(&mut known);
    match known {
        Conditions::Unknown(conditions) if !conditions.is_empty() => Some(conditions),
        _ => None,
    }
}

/// The second call of the macro, with a `cfg_attr` for each condition.
fn ask(
    facade: Option<&syn::Path>,
    call: TokenStream,
    conditions: &[TokenStream],
    item: &dyn ToTokens,
) -> TokenStream {
    let facade = Facade(facade.cloned());
    let answer = Ident::new(ANSWER, proc_macro2::Span::call_site());
    let texts = conditions.iter().map(|condition| without_spaces(condition));
    quote!(#[#facade::__private::#call] #[#answer] #(#[cfg_attr(#conditions, #answer = #texts)])* #item)
}

fn take_answers(attrs: &mut Vec<Attribute>) -> Option<Conditions> {
    let answers = take_attrs(attrs, &|attr| attr.path().is_ident(ANSWER));
    if answers.is_empty() {
        return None;
    }
    let mut holding = Vec::new();
    for answer in &answers {
        if let Meta::NameValue(answer) = &answer.meta {
            holding.extend(string_value(&answer.value));
        }
    }
    Some(Conditions::Holding(holding))
}

fn may_have_builder(item: &ImplItem) -> bool {
    let is_candidate = |attr: &Attribute| {
        is_builder(attr) || (has_name(attr, &["cfg_attr"]) && mentions(attr, "builder"))
    };
    let ImplItem::Fn(method) = item else {
        return false;
    };
    method.attrs.iter().any(is_candidate)
}

/// Removes the methods with a builder whose `cfg` does not hold.
fn settle_items(items: &mut Vec<ImplItem>, known: &mut Conditions) {
    for mut item in std::mem::take(items) {
        if may_have_builder(&item)
            && let ImplItem::Fn(method) = &mut item
        {
            settle_signature(&mut method.sig, known);
            if !settle_attrs(&mut method.attrs, known) {
                continue;
            }
        }
        items.push(item);
    }
}

fn settle_signature(sig: &mut Signature, known: &mut Conditions) {
    for input in &mut std::mem::take(&mut sig.inputs) {
        let (FnArg::Receiver(syn::Receiver { attrs, .. })
        | FnArg::Typed(syn::PatType { attrs, .. })) = input;
        if settle_attrs(attrs, known) {
            sig.inputs.push(input.clone());
        }
    }
    for param in &mut std::mem::take(&mut sig.generics.params) {
        let attrs = match param {
            GenericParam::Lifetime(param) => &mut param.attrs,
            GenericParam::Type(param) => &mut param.attrs,
            GenericParam::Const(param) => &mut param.attrs,
        };
        if settle_attrs(attrs, known) {
            sig.generics.params.push(param.clone());
        }
    }
}

/// Whether their owner stays. A malformed condition is left for rustc to report.
fn settle_attrs(attrs: &mut Vec<Attribute>, known: &mut Conditions) -> bool {
    let mut stays = true;
    for attr in std::mem::take(attrs) {
        match condition(&attr) {
            Some((condition, _)) if attr.path().is_ident("cfg") => stays &= known.holds(condition),
            Some((condition, mut inner)) => {
                if known.holds(condition) {
                    stays &= settle_attrs(&mut inner, known);
                    attrs.append(&mut inner);
                }
            }
            None => attrs.push(attr),
        }
    }
    stays
}

/// The condition of a `cfg` or `cfg_attr`, and the attributes after it.
fn condition(attr: &Attribute) -> Option<(TokenStream, Vec<Attribute>)> {
    if !has_name(attr, &["cfg", "cfg_attr"]) {
        return None;
    }
    let parts = |input: ParseStream<'_>| {
        let mut condition = TokenStream::new();
        while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            condition.append(input.parse::<TokenTree>()?);
        }
        let mut inner = Vec::new();
        for meta in &input.parse_terminated(Meta::parse, Token![,])? {
            inner.push(Attribute {
                meta: meta.clone(),
                ..attr.clone()
            });
        }
        Ok((condition, inner))
    };
    attr.parse_args_with(parts).ok()
}
