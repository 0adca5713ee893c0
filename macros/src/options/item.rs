//! The options of a struct, enum, variant, function or `impl` block.

use proc_macro2::{Ident, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Path, Token, Type, Visibility, WherePredicate};

use super::check::CheckOptions;
use super::generics::GenericSetters;
use super::signature::{Attrs, FinishOptions, SignatureOptions, StartOptions};
use super::table::{nested, table};
use super::value::{Given, Init, Names, Opt, comma_list, name, spells, value};
use crate::errors::error;
use crate::model::Executor;

table! {
    pub(crate) struct ItemOptions {
        builder_type: Opt<SignatureOptions>,
        state_mod: Opt<SignatureOptions>,
        start_fn: Opt<StartOptions>,
        finish_fn: Opt<FinishOptions>,
        setters: Opt<AllSetters>,
        generics: Opt<GenericSetters>,
        default: Opt<Init>,
        constness as "const": Opt<()>,
        facade as "crate": Opt<Path>,
        returns: Opt<Shape>,
        error: Opt<Type>,
        errors: Opt<Type>,
        skip: Opt<()>,
        validate: Opt<()>,
        into_builder: Opt<()>,
        deserialize: Opt<()>,
        draft: Opt<DraftOptions>,
        derive: Vec<Given<DeriveOptions>>,
        on: Vec<Given<On>>,
        invariant: Vec<Given<CheckOptions>>,
        exactly_one: Vec<Given<Names>>,
        at_least_one: Vec<Given<Names>>,
        at_most_one: Vec<Given<Names>>,
    }
}

impl ItemOptions {
    /// Whether it asks for a way in that goes down into `nested` members.
    pub(crate) fn descends(&self) -> bool {
        self.validate.is_some() || self.deserialize.is_some() || self.draft.is_some()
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
        self.start_fn.as_ref().filter(|start| matches!(start.value, StartOptions::Bare)).map(|start| start.span)
    }
}

table! {
    /// The options of `#[builders]`.
    pub(crate) struct BlockOptions {
        facade as "crate": Opt<Path>,
    }
}

table! {
    pub(crate) struct AllSetters {
        prefix: Opt<Ident>,
        vis: Opt<Visibility>,
        attrs: Opt<Attrs>,
    }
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

table! {
    pub(crate) struct DeriveOptions {
        clone as "Clone": Opt<BoundsOption>,
        debug as "Debug": Opt<BoundsOption>,
        default as "Default": Opt<()>,
        into as "Into": Opt<()>,
        into_future as "IntoFuture": Opt<Executor>,
    }
}

value!(DeriveOptions, ["(Clone, Debug, ..)"], List(tokens) => nested(tokens));

/// The predicates that replace a derive's own, if any.
#[derive(Clone)]
pub(crate) struct BoundsOption(pub(crate) Option<Vec<WherePredicate>>);

value! {
    BoundsOption, ["", "(bounds(T: Trait))"],
    Word => Ok(Self(None)),
    List(tokens) => match &comma_list::<syn::MetaList>(tokens).ok()?[..] {
        [bounds] if bounds.path.is_ident("bounds") => comma_list(&bounds.tokens).map(Some).map(Self),
        _ => return None,
    },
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

table! {
    pub(crate) struct OnOptions {
        into: Opt<()>,
        required: Opt<()>,
        takes_option: Opt<()>,
        default: Opt<Init>,
        overwritable: Opt<()>,
        setters: Opt<HideDefault>,
        nested: Opt<()>,
        normalize: Vec<Given<Expr>>,
        invariant: Vec<Given<CheckOptions>>,
    }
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

table! {
    pub(crate) struct DraftOptions {
        only: Opt<()>,
        derive: Opt<Vec<Path>>,
        from: Opt<()>,
        serde_names: Opt<()>,
        ..signature: SignatureOptions,
    }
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
