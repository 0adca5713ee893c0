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

    /// The signatures whose names two variants cannot share.
    pub(crate) fn unique_signatures(&mut self) -> [Option<&mut SignatureOptions>; 3] {
        let start = self.start_fn.as_mut().and_then(|start| match &mut start.value {
            StartOptions::Signature(signature) => Some(&mut **signature),
            StartOptions::Bare => None,
        });
        let [builder, module] =
            [&mut self.builder_type, &mut self.state_mod].map(|option| Some(&mut option.as_mut()?.value));
        [builder, module, start]
    }

    /// A variant's options on top of its enum's. The enum's invariants stay apart, as they get the built value.
    pub(crate) fn within(self, wider: &Self) -> Self {
        fn merge<T: Clone>(own: Opt<T>, wider: &Opt<T>, both: impl FnOnce(T, &T) -> T) -> Opt<T> {
            match (own, wider) {
                (Some(own), Some(wider)) => Some(Given { span: own.span, value: both(own.value, wider) }),
                (own, wider) => own.or_else(|| wider.clone()),
            }
        }
        let has_error = self.error.is_some() || self.errors.is_some();
        let gives_option = matches!(self.returns.as_deref(), Some(Shape::Option));
        let (error, errors) =
            if has_error || gives_option { (None, None) } else { (wider.error.clone(), wider.errors.clone()) };
        Self {
            builder_type: merge(self.builder_type, &wider.builder_type, SignatureOptions::or),
            state_mod: merge(self.state_mod, &wider.state_mod, SignatureOptions::or),
            start_fn: merge(self.start_fn, &wider.start_fn, |own, wider| match (own, wider) {
                (StartOptions::Signature(own), StartOptions::Signature(wider)) => {
                    StartOptions::Signature(Box::new(own.or(wider)))
                }
                (own, _) => own,
            }),
            finish_fn: merge(self.finish_fn, &wider.finish_fn, |own, wider| FinishOptions {
                into: own.into.or_else(|| wider.into.clone()),
                signature: own.signature.or(&wider.signature),
            }),
            setters: merge(self.setters, &wider.setters, |own, wider| AllSetters {
                prefix: own.prefix.or_else(|| wider.prefix.clone()),
                vis: own.vis.or_else(|| wider.vis.clone()),
                attrs: own.attrs.or_else(|| wider.attrs.clone()),
            }),
            constness: self.constness.or_else(|| wider.constness.clone()),
            facade: self.facade.or_else(|| wider.facade.clone()),
            returns: self.returns.or_else(|| wider.returns.clone().filter(|_| !has_error)),
            error: self.error.or(error),
            errors: self.errors.or(errors),
            // These are for structs alone, and go along to be refused.
            default: self.default.or_else(|| wider.default.clone()),
            skip: wider.skip.clone(),
            validate: self.validate.or_else(|| wider.validate.clone()),
            into_builder: self.into_builder.or_else(|| wider.into_builder.clone()),
            deserialize: self.deserialize.or_else(|| wider.deserialize.clone()),
            draft: self.draft.or_else(|| wider.draft.clone()),
            derive: [self.derive, wider.derive.clone()].concat(),
            on: [self.on, wider.on.clone()].concat(),
            exactly_one: [self.exactly_one, wider.exactly_one.clone()].concat(),
            at_least_one: [self.at_least_one, wider.at_least_one.clone()].concat(),
            at_most_one: [self.at_most_one, wider.at_most_one.clone()].concat(),
            invariant: self.invariant,
        }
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
