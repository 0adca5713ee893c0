//! The options of a field or an argument.

use darling::FromMeta;
use proc_macro2::Ident;
use syn::{Expr, Lit, Meta, Type, Visibility};

use super::signature::{Attrs, Docs, SignatureOptions, docs};
use super::value::{Given, Init, Names, Opt, literal, name, nested, value};
use super::{ItemOptions, Options, advice};
use crate::syntax::peel_expr;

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
    pub(crate) getter: Opt<Box<GetterOptions>>,
    pub(crate) setters: Opt<Box<SettersOptions>>,
    #[darling(multiple)]
    pub(crate) invariant: Vec<Given<CheckOptions>>,
    #[darling(multiple)]
    pub(crate) requires: Vec<Given<Names>>,
}

impl Options for MemberOptions {
    fn advise(entry: &Meta) -> Option<darling::Error> {
        advice::for_member(entry).or_else(|| advice::misplaced::<Self, ItemOptions>(entry, "the item, not of a member"))
    }
}

#[derive(Clone, FromMeta)]
pub(crate) struct CheckOptions {
    pub(crate) check: Given<Expr>,
    pub(crate) message: Opt<Message>,
}

value! {
    CheckOptions, [" = |value| ..", "(check = .., message = \"..\")"],
    Assigned(expr) => Ok(Self { check: Given { span: syn::spanned::Spanned::span(expr), value: expr.clone() }, message: None }),
    List(tokens) => nested(tokens),
}

/// A string literal, or a constant or macro call that gives one.
#[derive(Clone)]
pub(crate) struct Message(pub(crate) Expr);

impl Message {
    pub(crate) fn text(&self) -> Option<String> {
        if let Lit::Str(text) = literal(&self.0)? { Some(text.value()) } else { None }
    }
}

value! {
    Message, [" = \"..\""],
    Assigned(expr) => match peel_expr(expr) {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }) | Expr::Path(_) | Expr::Macro(_) => Ok(Self(expr.clone())),
        _ => return None,
    },
}

#[derive(Clone, FromMeta)]
pub(crate) struct EachOptions {
    pub(crate) name: Given<Ident>,
    pub(crate) at_least_one: Opt<()>,
}

value! {
    EachOptions, [" = item", "(name = item, at_least_one)"],
    Assigned(expr) => Ok(name(expr).map(|name| Self { name: Given { span: name.span(), value: name }, at_least_one: None })?),
    List(tokens) => nested(tokens),
}

#[derive(Clone, Default, FromMeta)]
pub(crate) struct GetterOptions {
    pub(crate) copy: Opt<()>,
    pub(crate) clone: Opt<()>,
    pub(crate) deref: Opt<Option<Type>>,
    #[darling(flatten)]
    pub(crate) signature: SignatureOptions,
}

value! {
    Box<GetterOptions>, ["", "(name = some_name, copy, ..)"],
    Word => Ok(Box::default()),
    List(tokens) => nested(tokens).map(Box::new),
}

value! {
    Option<Type>, ["", "(Target)"],
    Word => Ok(None),
    List(tokens) => syn::parse2(tokens.clone()).map(Some).map_err(Into::into),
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

value!(Box<SettersOptions>, ["(name = some_name, ..)"], List(tokens) => nested(tokens).map(Box::new));

#[derive(Clone)]
pub(crate) enum SetterDoc {
    Text(Docs),
    HideDefault,
}

value! {
    SetterDoc, [" { /** .. */ }", "(default(skip))"],
    Block(tokens) => docs(tokens).map(Self::Text),
    List(tokens) if super::item::spells(tokens, "default(skip)") => Ok(Self::HideDefault),
}
