//! The options of a field or an argument.

use proc_macro2::Ident;
use syn::{Expr, Type, Visibility};

use super::check::CheckOptions;
use super::signature::{Attrs, Docs, SignatureOptions, docs};
use super::table::{mandatory, nested, table};
use super::value::{Given, Init, Names, Opt, name, spells, value};

table! {
    pub(crate) struct MemberOptions {
        default: Opt<Init>,
        required: Opt<()>,
        into: Opt<bool>,
        name: Opt<Ident>,
        skip: Opt<Init>,
        start_fn: Opt<()>,
        finish_fn: Opt<()>,
        field: Opt<Init>,
        overwritable: Opt<()>,
        with: Opt<Expr>,
        parse: Opt<Init>,
        try_into: Opt<()>,
        each: Opt<EachOptions>,
        flag: Opt<()>,
        getter: Opt<Box<GetterOptions>>,
        setters: Opt<Box<SettersOptions>>,
        invariant: Vec<Given<CheckOptions>>,
        nested: Opt<()>,
        normalize: Vec<Given<Expr>>,
        requires: Vec<Given<Names>>,
    }
}

#[derive(Clone)]
pub(crate) struct EachOptions {
    pub(crate) name: Ident,
    pub(crate) at_least_one: Opt<()>,
}

table! {
    struct EachList {
        name: Opt<Ident>,
        at_least_one: Opt<()>,
    }
}

value! {
    EachOptions as key, [" = item", "(name = item, at_least_one)"],
    Assigned(expr) => Ok(Self { name: name(expr)?, at_least_one: None }),
    List(tokens) => nested(tokens).and_then(|EachList { name, at_least_one }| {
        Ok(Self { name: mandatory(name, "name", key)?.value, at_least_one })
    }),
}

table! {
    pub(crate) struct GetterOptions {
        copy: Opt<()>,
        clone: Opt<()>,
        deref: Opt<Option<Type>>,
        ..signature: SignatureOptions,
    }
}

value! {
    Box<GetterOptions>, ["", "(name = some_name, copy, ..)"],
    Word => Ok(Box::default()),
    List(tokens) => nested(tokens).map(Box::new),
}

value! {
    Option<Type>, ["", "(Target)"],
    Word => Ok(None),
    List(tokens) => syn::parse2(tokens.clone()).map(Some),
}

table! {
    pub(crate) struct SettersOptions {
        name: Opt<Ident>,
        vis: Opt<Visibility>,
        attrs: Opt<Attrs>,
        doc: Vec<Given<SetterDoc>>,
        some_fn: Opt<SignatureOptions>,
        option_fn: Opt<SignatureOptions>,
    }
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
    List(tokens) if spells(tokens, "default(skip)") => Ok(Self::HideDefault),
}

impl MemberOptions {
    /// Whether an `Option<T>` is an ordinary type for this member, and does not make it optional.
    pub(crate) fn takes_whole_option(&self) -> bool {
        self.required.is_some() || self.start_fn.is_some() || self.finish_fn.is_some()
    }

    /// `into = false` does not count.
    pub(crate) fn has_into(&self) -> bool {
        self.into.as_deref() == Some(&true)
    }
}
