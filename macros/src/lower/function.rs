//! Functions and methods.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, FnArg, GenericParam, Generics, Pat, ReceiverKind, ReturnType, Safety, Signature, Type, Visibility,
    parse_quote,
};

use super::elision::{self, Namer, add_params, generics_without_self};
use super::source::{Naming, Source, SourceMember};
use super::{attrs, fresh_param, member, original, read_options};
use crate::errors::Errors;
use crate::model::{Function, Receiver, Target};
use crate::options::{Given, ItemOptions, Opt};
use crate::syntax::{SelfType, generated, pascal_case, unraw};

/// The `impl` block around a method.
pub(crate) struct Owner {
    pub(super) name: Ident,
    pub(super) ty: Type,
    pub(super) generics: Generics,
    pub(super) inherited: Vec<Attribute>,
    pub(super) facade: Opt<syn::Path>,
}

/// Also turns the function into the original that the builder calls.
pub(crate) fn lower_function(
    direct: TokenStream,
    (attrs, vis, sig): (&mut Vec<Attribute>, &mut Visibility, &mut Signature),
    owner: Option<&Owner>,
    errors: &mut Errors,
) -> Source {
    let (owner_ty, owner_generics) = (owner.map(|owner| &owner.ty), owner.map(|owner| &owner.generics));
    let owner_where = owner_generics.map(|generics| &generics.where_clause);
    let code = quote!(#direct #(#attrs)* #sig #owner_ty #owner_generics #owner_where);
    let (mut options, damaged): (ItemOptions, _) = read_options(direct, attrs, errors);
    options.facade = options.facade.or_else(|| owner?.facade.clone());
    if let Some(variadic) = &sig.variadic {
        errors.at(variadic.dots.span(), "a builder cannot pass on `...`; take a slice instead");
    }
    let naming = naming(&sig.ident, owner, &mut options, errors);
    let keeps_original = options.start_name().is_some_and(|start| unraw(start) != unraw(&sig.ident));

    let self_type = SelfType(owner_ty.cloned());
    let mut inherited = owner.map(|owner| owner.inherited.clone()).unwrap_or_default();
    inherited.extend(attrs::inherited(attrs));
    let mut members = arguments(sig, owner, &mut inherited, errors);
    let Types { receiver, output, generics: own_generics } = name_types(sig, &mut members, &self_type, &code);
    let mut generics = owner_generics.cloned().unwrap_or_default();
    add_params(&mut generics, own_generics.params.iter().cloned());
    if let Some(clause) = &own_generics.where_clause {
        generics.make_where_clause().predicates.extend(clause.predicates.iter().cloned());
    }

    let deprecated = attrs::named(attrs, &["deprecated"]);
    if keeps_original && !deprecated.is_empty() {
        inherited.push(parse_quote!(#[allow(deprecated)]));
    }
    let called = if keeps_original { generated(&sig.ident) } else { original::hidden_name(&sig.ident) };
    let function = Function {
        callee: callee(&called, &sig.generics, owner_ty),
        owner: owner_ty.cloned(),
        receiver,
        generics: own_generics,
        opaque: elision::has_impl_trait(&output).then(|| output.span()),
        output,
        is_const: sig.constness.is_some(),
        asyncness: sig.asyncness.map(|keyword| keyword.span),
        unsafety: if let Safety::Unsafe(keyword) = sig.safety { Some(keyword.span) } else { None },
        target_feature: attrs::named(attrs, &["target_feature"]).first().map(Spanned::span),
    };
    // `track_caller` does nothing on an `async fn`, and rustc has said so once already.
    let tracked = if sig.asyncness.is_none() { "track_caller" } else { "" };
    let docs = attrs::named(attrs, &["doc"]);
    let source = Source {
        target: Target::Function(Box::new(function)),
        naming,
        vis: vis.clone(),
        self_type,
        generics,
        state_param: fresh_param("S".into(), &code),
        damaged,
        enum_checks: Vec::new(),
        members,
        inherited,
        start_docs: (!keeps_original && !docs.is_empty()).then_some(docs),
        start_attrs: deprecated,
        finish_attrs: attrs::named(attrs, &["must_use", "target_feature", tracked]),
        serde: Vec::new(),
        options,
    };
    original::strip(attrs, sig);
    if !keeps_original {
        original::hide(attrs, vis, sig, source.options.facade.as_deref());
    }
    source
}

fn naming(name: &Ident, owner: Option<&Owner>, options: &mut ItemOptions, errors: &mut Errors) -> Naming {
    let (text, span) = (unraw(name), name.span());
    if let Some(start) = options.start_name().filter(|start| unraw(start) == text) {
        let message = format!(
            "with a `start_fn` name the original `{text}` stays, so the two would clash; write another name, or none"
        );
        errors.at(start.span(), message);
    }
    let Some(owner) = owner.map(|owner| unraw(&owner.name)) else {
        return Naming { stem: pascal_case(&text), title: text, span, start: name.clone(), finish: "call" };
    };
    if text != "new" && text != "builder" {
        let (title, stem) = (format!("{owner}::{text}"), owner + &pascal_case(&text));
        return Naming { title, span, stem, start: name.clone(), finish: "call" };
    }
    if let Some(bare) = options.bare_start().filter(|_| text == "new") {
        options.start_fn = Some(Given { span: bare, value: Ident::new("builder", bare).into() });
    }
    Naming { title: owner.clone(), span, stem: owner, start: Ident::new("builder", span), finish: "build" }
}

fn arguments(
    sig: &Signature,
    owner: Option<&Owner>,
    inherited: &mut Vec<Attribute>,
    errors: &mut Errors,
) -> Vec<SourceMember> {
    let mut members = Vec::new();
    for input in &sig.inputs {
        match input {
            FnArg::Receiver(receiver) => {
                for key in crate::options::keys(&receiver.attrs) {
                    errors.at(key.span(), format!("`{key}` has no effect on `self`, which is not a member; remove it"));
                }
            }
            FnArg::Typed(argument) => {
                let name = if let Pat::Ident(binding) = &*argument.pat { Some(&binding.ident) } else { None };
                let span = name.map_or_else(|| argument.pat.span(), Ident::span);
                let owner = owner.map(|owner| &owner.name);
                members.push(member(name, span, (*argument.ty).clone(), &argument.attrs, owner, inherited, errors));
            }
        }
    }
    members
}

/// The parts of a signature, with nothing left elided.
struct Types {
    receiver: Option<Receiver>,
    output: Type,
    generics: Generics,
}

fn name_types(sig: &Signature, members: &mut [SourceMember], self_type: &SelfType, code: &TokenStream) -> Types {
    let mut namer = Namer { code, lifetime_prefix: "_", params: Vec::new() };
    let mut receiver = sig.receiver().map(|written| named_receiver(written, &mut namer));
    for member in &mut *members {
        member.written = Some(member.ty.clone());
        namer.name_lifetimes(&mut member.ty);
    }

    let mut output = match &sig.output {
        ReturnType::Type(_, ty) => (**ty).clone(),
        ReturnType::Default => parse_quote!(()),
    };
    if elision::has_elision(&output) {
        let arguments: Vec<Type> = members.iter().map(|member| member.ty.clone()).collect();
        if let Some(lifetime) = elision::output_lifetime(receiver.as_ref().map(|receiver| &receiver.ty), &arguments) {
            elision::fill_elided(&mut output, &lifetime);
        }
    }

    // Only now: the lifetimes behind `Self` take no part in elision.
    for ty in members.iter_mut().map(|member| &mut member.ty).chain(receiver.as_mut().map(|receiver| &mut receiver.ty))
    {
        *ty = self_type.in_syntax(ty);
        namer.visit_type_mut(ty);
    }
    let mut generics = generics_without_self(&sig.generics, self_type);
    add_params(&mut generics, namer.params);
    Types { receiver, output: self_type.in_syntax(&output), generics }
}

fn named_receiver(written: &syn::Receiver, namer: &mut Namer<'_>) -> Receiver {
    let mut param = syn::Receiver { attrs: Vec::new(), mutability: None, ..written.clone() };
    let mut ty: Type = match &param.kind {
        ReceiverKind::Reference(_, lifetime, mutability) => parse_quote!(&#lifetime #mutability Self),
        ReceiverKind::Typed(_, ty) => (**ty).clone(),
        _ => parse_quote!(Self),
    };
    namer.name_lifetimes(&mut ty);
    match (&mut param.kind, &ty) {
        (ReceiverKind::Reference(_, lifetime, _), Type::Reference(named)) => lifetime.clone_from(&named.lifetime),
        (ReceiverKind::Typed(_, written), _) => **written = ty.clone(),
        _ => {}
    }
    Receiver { param, ty }
}

/// The turbofish is for parameters that no argument uses. Lifetimes are left to inference, as late-bound ones must be.
fn callee(name: &Ident, generics: &Generics, owner: Option<&Type>) -> TokenStream {
    let arguments = generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    });
    let mut path = owner.map(|owner| quote!(<#owner>::)).unwrap_or_default();
    quote!(#name::<#(#arguments),*>).to_tokens(&mut path);
    path
}
