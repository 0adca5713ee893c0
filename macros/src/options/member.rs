//! The options of a field or an argument.

use darling::{FromMeta, Result};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Expr, Type, Visibility};

use super::check::CheckOptions;
use super::given::{Given, KnownKeys, Opt, OptionList, Value, wrong_form};
use super::signature::{Attrs, Docs, SignatureOptions};
use super::values::{Init, MemberNames, spelling};

#[derive(Clone, Default, FromMeta)]
pub(crate) struct MemberOptions {
    pub(crate) default: Opt<Init>,
    pub(crate) required: Opt<()>,
    pub(crate) into: Opt<bool>,
    pub(crate) name: Opt<Ident>,
    pub(crate) skip: Opt<Init>,
    pub(crate) start_fn: Opt<()>,
    pub(crate) finish_fn: Opt<()>,
    pub(crate) field: Opt<Init>,
    pub(crate) overwritable: Opt<()>,
    pub(crate) with: Opt<Expr>,
    pub(crate) parse: Opt<Init>,
    pub(crate) try_into: Opt<()>,
    pub(crate) each: Opt<EachOptions>,
    pub(crate) flag: Opt<()>,
    pub(crate) getter: Opt<GetterOptions>,
    pub(crate) setters: Opt<SettersOptions>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
    pub(crate) nested: Opt<bool>,
    #[darling(multiple)]
    pub(crate) normalize: Vec<Given<Expr>>,
    #[darling(multiple)]
    pub(crate) requires: Vec<Given<MemberNames>>,
}

impl KnownKeys for MemberOptions {
    #[rustfmt::skip]
    const KEYS: &[&str] = &[
        "default", "required", "into", "name", "skip", "start_fn", "finish_fn", "field", "overwritable", "with",
        "parse", "try_into", "each", "flag", "getter", "setters", "invariant", "nested", "normalize", "requires",
    ];
}

#[derive(Clone, FromMeta)]
#[darling(from_expr = |name| Ok(Self { name: Given::name(name)?, at_least_one: None }))]
pub(crate) struct EachOptions {
    pub(crate) name: Given<Ident>,
    pub(crate) at_least_one: Opt<()>,
}

impl OptionList for EachOptions {
    const USAGE: &[&str] = &[" = item", "(name = item, at_least_one)"];
    const HAS_SHORTHAND: bool = true;
}

#[derive(Clone, Default, FromMeta)]
#[darling(from_word = || Ok(Self::default()))]
pub(crate) struct GetterOptions {
    pub(crate) copy: Opt<()>,
    pub(crate) clone: Opt<()>,
    pub(crate) deref: Opt<Option<Type>>,
    #[darling(flatten)]
    pub(crate) signature: SignatureOptions,
}

impl OptionList for GetterOptions {
    const USAGE: &[&str] = &["", "(name = some_name, copy, ..)"];
}

impl Value for Option<Type> {
    const USAGE: &[&str] = &["", "(Target)"];

    fn word() -> Result<Self> {
        Ok(None)
    }

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        Ok(Some(syn::parse2(tokens.clone())?))
    }
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct SettersOptions {
    pub(crate) name: Opt<Ident>,
    pub(crate) vis: Opt<Visibility>,
    pub(crate) attrs: Opt<Attrs>,
    #[darling(multiple)]
    pub(crate) doc: Vec<Given<SetterDoc>>,
    pub(crate) some_fn: Opt<SignatureOptions>,
    pub(crate) option_fn: Opt<SignatureOptions>,
}

impl OptionList for SettersOptions {
    const USAGE: &[&str] = &["(name = some_name, ..)"];
}

#[derive(Clone)]
pub(crate) enum SetterDoc {
    Text(Docs),
    HideDefault,
}

impl Value for SetterDoc {
    const USAGE: &[&str] = &[" { /** .. */ }", "(default(skip))"];

    fn parens(_: &Ident, tokens: &TokenStream) -> Result<Self> {
        match &*spelling(tokens) {
            "default(skip)" => Ok(Self::HideDefault),
            _ => Err(wrong_form()),
        }
    }

    fn braces(tokens: &TokenStream) -> Result<Self> {
        Docs::braces(tokens).map(Self::Text)
    }
}

impl MemberOptions {
    /// Whether an `Option<T>` is an ordinary type for this member, and does not make it optional.
    pub(crate) fn takes_whole_option(&self) -> bool {
        self.required.is_some() || self.start_fn.is_some() || self.finish_fn.is_some()
    }

    /// Where `setters(doc(default(skip)))` is written.
    pub(crate) fn hides_default(&self) -> Option<Span> {
        let docs = &self.setters.as_ref()?.doc;
        Some(
            docs.iter()
                .find(|doc| matches!(doc.value, SetterDoc::HideDefault))?
                .span,
        )
    }

    /// Where `nested` is written. `nested = false` does not count.
    pub(crate) fn nested_at(&self) -> Option<Span> {
        Some(self.nested.as_ref().filter(|nested| nested.value)?.span)
    }

    /// `into = false` does not count.
    pub(crate) fn has_into(&self) -> bool {
        self.into.as_deref() == Some(&true)
    }
}
