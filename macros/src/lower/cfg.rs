//! Settles `cfg` and `cfg_attr` on arguments and methods, which reach an attribute macro
//! unevaluated.
//!
//! rustc does evaluate those on the item itself, before it calls the macro. So the macro asks to be
//! called once more, with one `cfg_attr` on the item for each condition, and learns from what is
//! left which ones hold.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, ImplItem, ItemFn, ItemImpl, Meta, Signature, Token};

use crate::errors::Errors;
use crate::model::Facade;
use crate::options::{self, BlockOptions, ItemOptions, is_builder};
use crate::syntax::{has_name, is_punct, mentions};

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
        block
            .items
            .retain_mut(|item| settle_item(item, &mut answers));
        return None;
    }
    let mut candidates: Vec<ImplItem> = block
        .items
        .iter()
        .filter(|item| may_have_builder(item))
        .cloned()
        .collect();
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
    let conditions = questions(|known| candidates.retain_mut(|item| settle_item(item, known)))?;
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
    /// In the second call: those that hold.
    Holding(Vec<String>),
}

impl Conditions {
    fn holds(&mut self, condition: TokenStream) -> bool {
        match self {
            Self::Unknown(conditions) => {
                conditions.push(condition);
                true
            }
            Self::Holding(holding) => holding.contains(&spell(&condition)),
        }
    }
}

/// Without spaces, which may differ between the two calls.
fn spell(condition: &TokenStream) -> String {
    condition.to_string().split_whitespace().collect()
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
    item: &impl ToTokens,
) -> TokenStream {
    let facade = Facade(facade.cloned());
    let answer = Ident::new(ANSWER, proc_macro2::Span::call_site());
    let texts = conditions.iter().map(spell);
    quote!(#[#facade::__private::#call] #[#answer] #(#[cfg_attr(#conditions, #answer = #texts)])* #item)
}

fn take_answers(attrs: &mut Vec<Attribute>) -> Option<Conditions> {
    let answers: Vec<Attribute> = attrs
        .extract_if(.., |attr| attr.path().is_ident(ANSWER))
        .collect();
    let text = |answer: &Attribute| {
        syn::parse2::<syn::LitStr>(
            answer
                .meta
                .require_name_value()
                .ok()?
                .value
                .to_token_stream(),
        )
        .ok()
    };
    (!answers.is_empty()).then(|| {
        Conditions::Holding(
            answers
                .iter()
                .filter_map(text)
                .map(|text| text.value())
                .collect(),
        )
    })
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

/// Whether the item stays.
fn settle_item(item: &mut ImplItem, known: &mut Conditions) -> bool {
    let is_candidate = may_have_builder(item);
    match item {
        ImplItem::Fn(method) if is_candidate => {
            settle_signature(&mut method.sig, known);
            settle_attrs(&mut method.attrs, known)
        }
        _ => true,
    }
}

fn settle_signature(sig: &mut Signature, known: &mut Conditions) {
    fn retain<T>(list: &mut Punctuated<T, Token![,]>, mut keep: impl FnMut(&mut T) -> bool) {
        *list = std::mem::take(list)
            .into_iter()
            .filter_map(|mut item| keep(&mut item).then_some(item))
            .collect();
    }
    retain(&mut sig.inputs, |input| match input {
        FnArg::Receiver(syn::Receiver { attrs, .. }) | FnArg::Typed(syn::PatType { attrs, .. }) => {
            settle_attrs(attrs, known)
        }
    });
    retain(&mut sig.generics.params, |param| match param {
        GenericParam::Lifetime(param) => settle_attrs(&mut param.attrs, known),
        GenericParam::Type(param) => settle_attrs(&mut param.attrs, known),
        GenericParam::Const(param) => settle_attrs(&mut param.attrs, known),
    });
}

/// Whether their owner stays. A malformed condition is left for rustc to report.
fn settle_attrs(attrs: &mut Vec<Attribute>, known: &mut Conditions) -> bool {
    let mut stays = true;
    for attr in std::mem::take(attrs) {
        match condition(&attr) {
            Some((condition, _)) if attr.path().is_ident("cfg") => stays &= known.holds(condition),
            Some((condition, inner)) => {
                if known.holds(condition) {
                    let mut inner = inner
                        .into_iter()
                        .map(|meta| Attribute {
                            meta,
                            ..attr.clone()
                        })
                        .collect();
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
fn condition(attr: &Attribute) -> Option<(TokenStream, Vec<Meta>)> {
    let list = attr
        .meta
        .require_list()
        .ok()
        .filter(|_| has_name(attr, &["cfg", "cfg_attr"]))?;
    let mut tokens = list.tokens.clone().into_iter();
    let condition = tokens
        .by_ref()
        .take_while(|token| !is_punct(token, ","))
        .collect();
    let inner = syn::parse::Parser::parse2(
        Punctuated::<Meta, Token![,]>::parse_terminated,
        tokens.collect(),
    )
    .ok()?;
    Some((condition, inner.into_iter().collect()))
}
