//! The options of a struct, enum, variant, function or `impl` block.

use darling::FromMeta;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Meta, Path, Token, Type, Visibility, WherePredicate};

use super::member::CheckOptions;
use super::signature::{Attrs, FinishOptions, SignatureOptions, StartOptions};
use super::value::{Given, Init, Names, Opt, comma_list, name, nested, value};
use super::{MemberOptions, Options, advice};
use crate::errors::error;

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ItemOptions {
    pub(crate) builder_type: Opt<SignatureOptions>,
    pub(crate) state_mod: Opt<SignatureOptions>,
    pub(crate) start_fn: Opt<StartOptions>,
    pub(crate) finish_fn: Opt<FinishOptions>,
    pub(crate) setters: Opt<AllSetters>,
    pub(crate) default: Opt<Init>,
    #[darling(rename = "const")]
    pub(crate) constness: Opt<()>,
    #[darling(rename = "crate")]
    pub(crate) facade: Opt<Path>,
    pub(crate) returns: Opt<Shape>,
    pub(crate) error: Opt<Type>,
    pub(crate) errors: Opt<Type>,
    pub(crate) skip: Opt<()>,
    pub(crate) validate: Opt<()>,
    pub(crate) into_builder: Opt<()>,
    pub(crate) deserialize: Opt<()>,
    pub(crate) draft: Opt<DraftOptions>,
    #[darling(multiple)]
    pub(crate) derive: Vec<Given<Derives>>,
    #[darling(multiple)]
    pub(crate) on: Vec<Given<On>>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
    #[darling(multiple)]
    pub(crate) exactly_one: Vec<Given<Names>>,
    #[darling(multiple)]
    pub(crate) at_least_one: Vec<Given<Names>>,
    #[darling(multiple)]
    pub(crate) at_most_one: Vec<Given<Names>>,
}

impl Options for ItemOptions {
    fn advise(entry: &Meta) -> Option<darling::Error> {
        advice::for_item(entry).or_else(|| advice::misplaced::<Self, MemberOptions>(entry, "a member, not of the item"))
    }
}

impl ItemOptions {
    pub(crate) fn start_signature(&self) -> Option<&SignatureOptions> {
        match self.start_fn.as_deref()? {
            StartOptions::Signature(signature) => Some(signature),
            StartOptions::Bare => None,
        }
    }

    pub(crate) fn start_name(&self) -> Option<&Ident> {
        self.start_signature()?.name.as_deref()
    }

    pub(crate) fn bare_start(&self) -> Option<proc_macro2::Span> {
        self.start_fn.as_ref().filter(|start| matches!(start.value, StartOptions::Bare)).map(|start| start.span)
    }
}

/// The options of `#[builders]`.
#[derive(Default, FromMeta)]
pub(crate) struct BlockOptions {
    #[darling(rename = "crate")]
    pub(crate) facade: Opt<Path>,
}

impl Options for BlockOptions {
    fn advise(entry: &Meta) -> Option<darling::Error> {
        advice::misplaced::<Self, ItemOptions>(entry, "a method's `#[builder]`, not of the `impl` block")
    }
}

#[derive(Clone, FromMeta)]
pub(crate) struct AllSetters {
    pub(crate) prefix: Opt<Ident>,
    pub(crate) vis: Opt<Visibility>,
    pub(crate) attrs: Opt<Attrs>,
}

value!(AllSetters, ["(prefix = with_, ..)"], List(tokens) => nested(tokens));

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Option,
    Result,
}

value! {
    Shape, [" = Option", " = Result"],
    Assigned(expr) if spells(expr, "Option") => Ok(Self::Option),
    Assigned(expr) if spells(expr, "Result") => Ok(Self::Result),
}

/// Whether the tokens are exactly these, but for spaces and trailing commas.
pub(super) fn spells(tokens: &impl ToTokens, text: &str) -> bool {
    let written: String = tokens.to_token_stream().to_string().split_whitespace().collect();
    written.replace(",)", ")").trim_end_matches(',') == text
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct Derives {
    #[darling(rename = "Clone")]
    pub(crate) clone: Opt<Bounds>,
    #[darling(rename = "Debug")]
    pub(crate) debug: Opt<Bounds>,
    #[darling(rename = "Default")]
    pub(crate) default: Opt<()>,
    #[darling(rename = "Into")]
    pub(crate) into: Opt<()>,
    #[darling(rename = "IntoFuture")]
    pub(crate) into_future: Opt<Executor>,
}

value!(Derives, ["(Clone, Debug, ..)"], List(tokens) => nested(tokens));

/// The predicates that replace a derive's own, if any.
#[derive(Clone)]
pub(crate) struct Bounds(pub(crate) Option<Vec<WherePredicate>>);

value! {
    Bounds, ["", "(bounds(T: Trait))"],
    Word => Ok(Self(None)),
    List(tokens) => match &comma_list::<syn::MetaList>(tokens).ok()?[..] {
        [bounds] if bounds.path.is_ident("bounds") => comma_list(&bounds.tokens).map(Some).map(Self),
        _ => return None,
    },
}

/// Where a boxed future may be polled.
#[derive(Clone, Copy)]
pub(crate) enum Executor {
    AnyThread,
    OneThread,
}

value! {
    Executor, ["(Box)", "(Box, ?Send)"],
    List(tokens) if spells(tokens, "Box") => Ok(Self::AnyThread),
    List(tokens) if spells(tokens, "Box,?Send") => Ok(Self::OneThread),
}

#[derive(Clone)]
pub(crate) struct On {
    pub(crate) pattern: Type,
    pub(crate) options: OnOptions,
}

#[derive(Clone, FromMeta)]
pub(crate) struct OnOptions {
    pub(crate) into: Opt<()>,
    pub(crate) required: Opt<()>,
    pub(crate) default: Opt<Init>,
    pub(crate) overwritable: Opt<()>,
    pub(crate) setters: Opt<HideDefault>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
}

#[derive(Clone)]
pub(crate) struct HideDefault;

value!(HideDefault, ["(doc(default(skip)))"], List(tokens) if spells(tokens, "doc(default(skip))") => Ok(Self));

value! {
    On, ["(SomeType, into, ..)"],
    List(tokens) => {
        let split = |input: ParseStream<'_>| Ok((input.parse()?, input.parse::<Token![,]>()?, input.parse()?));
        let (pattern, _, options): (Type, _, TokenStream) = split.parse2(tokens.clone()).ok()?;
        (!options.is_empty()).then(|| nested(&options))?.map(|options| Self { pattern, options })
    },
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct DraftOptions {
    pub(crate) derive: Opt<Vec<Path>>,
    pub(crate) from: Opt<()>,
    #[darling(flatten)]
    pub(crate) signature: SignatureOptions,
}

value! {
    DraftOptions, ["", "(name = SomeDraft, derive(..), from, ..)"],
    Word => Ok(Self::default()),
    Assigned(expr) => Ok(Self { signature: SignatureOptions::named(name(expr)?), ..Self::default() }),
    List(tokens) => nested(tokens),
}

value! {
    Vec<Path>, ["(Clone, Debug, ..)"],
    List(tokens) => comma_list(tokens).map_err(|wrong| error(wrong.span(), "expected the path of a derive macro")),
}
