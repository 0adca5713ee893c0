//! The options of a struct, enum, variant, function or `impl` block.

use darling::{FromMeta, Result};
use proc_macro2::{Ident, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, MetaList, Path, Token, Type, Visibility, WherePredicate};

use super::check::CheckOptions;
use super::generics::GenericsOptions;
use super::given::{Given, KnownKeys, Opt, OptionList, Value, read_list, wrong_form};
use super::signature::{Attrs, FinishOptions, SignatureOptions, StartOptions};
use super::values::{Init, MemberNames, comma_list, spelling};
use crate::errors::error;
use crate::model::Executor;

#[derive(Clone, Default, FromMeta)]
pub(crate) struct ItemOptions {
    pub(crate) builder_type: Opt<SignatureOptions>,
    pub(crate) state_mod: Opt<SignatureOptions>,
    pub(crate) start_fn: Opt<StartOptions>,
    pub(crate) finish_fn: Opt<FinishOptions>,
    pub(crate) setters: Opt<AllSetters>,
    pub(crate) generics: Opt<GenericsOptions>,
    pub(crate) default: Opt<Init>,
    #[darling(rename = "const")]
    pub(crate) constness: Opt<()>,
    #[darling(rename = "crate")]
    pub(crate) facade: Opt<Path>,
    pub(crate) returns: Opt<ReturnShape>,
    pub(crate) error: Opt<Type>,
    pub(crate) errors: Opt<Type>,
    pub(crate) skip: Opt<()>,
    pub(crate) validate: Opt<ValidateOptions>,
    pub(crate) into_builder: Opt<()>,
    pub(crate) deserialize: Opt<()>,
    pub(crate) schema: Opt<()>,
    pub(crate) draft: Opt<DraftOptions>,
    #[darling(multiple)]
    pub(crate) derive: Vec<Given<DeriveOptions>>,
    #[darling(multiple)]
    pub(crate) on: Vec<Given<On>>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
    #[darling(multiple)]
    pub(crate) exactly_one: Vec<Given<MemberNames>>,
    #[darling(multiple)]
    pub(crate) at_least_one: Vec<Given<MemberNames>>,
    #[darling(multiple)]
    pub(crate) at_most_one: Vec<Given<MemberNames>>,
}

impl KnownKeys for ItemOptions {
    #[rustfmt::skip]
    const KEYS: &[&str] = &[
        "builder_type", "state_mod", "start_fn", "finish_fn", "setters", "generics", "default", "const", "crate",
        "returns", "error", "errors", "skip", "validate", "into_builder", "deserialize", "schema", "draft", "derive", "on",
        "invariant", "exactly_one", "at_least_one", "at_most_one",
    ];
}

impl ItemOptions {
    /// Whether it asks for a way in that goes down into `nested` members.
    pub(crate) fn descends(&self) -> bool {
        self.validate.is_some() || self.deserialize.is_some() || self.draft.is_some()
    }

    /// Where `validate(serde_names)` is written.
    pub(crate) fn validates_by_serde_names(&self) -> Option<proc_macro2::Span> {
        Some(self.validate.as_ref()?.serde_names.as_ref()?.span)
    }

    /// Where `draft(only)` is written.
    pub(crate) fn draft_only(&self) -> Option<proc_macro2::Span> {
        Some(self.draft.as_ref()?.only.as_ref()?.span)
    }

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
        self.start_fn
            .as_ref()
            .filter(|start| matches!(start.value, StartOptions::Bare))
            .map(|start| start.span)
    }
}

/// The options of `#[builders]`.
#[derive(Clone, Default, FromMeta)]
pub(crate) struct BlockOptions {
    #[darling(rename = "crate")]
    pub(crate) facade: Opt<Path>,
}

impl KnownKeys for BlockOptions {
    const KEYS: &[&str] = &["crate"];
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct AllSetters {
    pub(crate) prefix: Opt<Ident>,
    pub(crate) vis: Opt<Visibility>,
    pub(crate) attrs: Opt<Attrs>,
}

impl OptionList for AllSetters {
    const USAGE: &[&str] = &["(prefix = with_, ..)"];
}

#[derive(Clone, Default, FromMeta)]
#[darling(from_word = || Ok(Self::default()))]
pub(crate) struct ValidateOptions {
    pub(crate) serde_names: Opt<()>,
}

impl OptionList for ValidateOptions {
    const USAGE: &[&str] = &["", "(serde_names)"];
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ReturnShape {
    Option,
    Result,
}

impl Value for ReturnShape {
    const USAGE: &[&str] = &[" = Option", " = Result"];

    fn assigned(expr: &Expr) -> Result<Self> {
        match &*spelling(expr) {
            "Option" => Ok(Self::Option),
            "Result" => Ok(Self::Result),
            _ => Err(wrong_form()),
        }
    }
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct DeriveOptions {
    #[darling(rename = "Clone")]
    pub(crate) clone: Opt<BoundsOption>,
    #[darling(rename = "Debug")]
    pub(crate) debug: Opt<BoundsOption>,
    #[darling(rename = "Default")]
    pub(crate) default: Opt<()>,
    #[darling(rename = "Into")]
    pub(crate) into: Opt<()>,
    #[darling(rename = "IntoFuture")]
    pub(crate) into_future: Opt<Executor>,
}

impl OptionList for DeriveOptions {
    const USAGE: &[&str] = &["(Clone, Debug, ..)"];
}

/// The predicates that replace a derive's own, if any.
#[derive(Clone)]
pub(crate) struct BoundsOption(pub(crate) Option<Vec<WherePredicate>>);

impl Value for BoundsOption {
    const USAGE: &[&str] = &["", "(bounds(T: Trait))"];

    fn word() -> Result<Self> {
        Ok(Self(None))
    }

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        match comma_list::<MetaList>(tokens).as_deref() {
            Ok([bounds]) if bounds.path.is_ident("bounds") => {
                Ok(Self(Some(comma_list(&bounds.tokens)?)))
            }
            _ => Err(wrong_form()),
        }
    }
}

impl Value for Executor {
    const USAGE: &[&str] = &["(Box)", "(Box, ?Send)"];

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        match &*spelling(tokens) {
            "Box" => Ok(Self::AnyThread),
            "Box,?Send" => Ok(Self::OneThread),
            _ => Err(wrong_form()),
        }
    }
}

#[derive(Clone)]
pub(crate) struct On {
    pub(crate) pattern: Type,
    pub(crate) options: OnOptions,
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct OnOptions {
    pub(crate) into: Opt<()>,
    pub(crate) required: Opt<()>,
    pub(crate) takes_option: Opt<()>,
    pub(crate) default: Opt<Init>,
    pub(crate) overwritable: Opt<()>,
    pub(crate) setters: Opt<HideDefault>,
    pub(crate) nested: Opt<()>,
    #[darling(multiple)]
    pub(crate) normalize: Vec<Given<Expr>>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
}

#[derive(Clone)]
pub(crate) struct HideDefault;

impl Value for HideDefault {
    const USAGE: &[&str] = &["(doc(default(skip)))"];

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        match &*spelling(tokens) {
            "doc(default(skip))" => Ok(Self),
            _ => Err(wrong_form()),
        }
    }
}

impl Value for On {
    const USAGE: &[&str] = &["(SomeType, into, ..)"];

    fn parens(key: &Ident, tokens: &TokenStream) -> Result<Self> {
        let split = |input: ParseStream<'_>| {
            Ok((
                input.parse()?,
                input.parse::<Token![,]>()?,
                input.parse::<TokenStream>()?,
            ))
        };
        match split.parse2(tokens.clone()) {
            Ok((pattern, _, options)) if !options.is_empty() => Ok(Self {
                pattern,
                options: read_list(key, &options)?,
            }),
            _ => Err(wrong_form()),
        }
    }
}

#[derive(Clone, Default, FromMeta)]
#[darling(from_word = || Ok(Self::default()))]
#[darling(from_expr = |name| Ok(Self { signature: SignatureOptions::from_expr(name)?, ..Self::default() }))]
pub(crate) struct DraftOptions {
    pub(crate) only: Opt<()>,
    pub(crate) derive: Opt<Vec<Path>>,
    pub(crate) from: Opt<()>,
    pub(crate) serde_names: Opt<()>,
    #[darling(flatten)]
    pub(crate) signature: SignatureOptions,
}

impl DraftOptions {
    pub(crate) fn derives(&self) -> &[Path] {
        match &self.derive {
            Some(paths) => paths,
            None => &[],
        }
    }
}

impl OptionList for DraftOptions {
    const USAGE: &[&str] = &["", "(name = SomeDraft, derive(..), from, ..)"];
    const HAS_SHORTHAND: bool = true;
}

impl Value for Vec<Path> {
    const USAGE: &[&str] = &["(Clone, Debug, ..)"];

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        Ok(comma_list(tokens)
            .map_err(|wrong| error(wrong.span(), "expected the path of a derive macro"))?)
    }
}
