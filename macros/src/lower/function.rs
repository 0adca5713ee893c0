//! Functions and methods.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Attribute, FnArg, GenericParam, Generics, Pat, ReceiverKind, ReturnType, Safety, Signature,
    Type, Visibility, parse_quote,
};

use super::attrs;
use super::elision::{self, Namer, add_params};
use super::member::{Declaration, lower_member};
use super::source::{Kind, Source, SourceItem, SourceMember};
use crate::errors::Errors;
use crate::model::{Function, Receiver};
use crate::options::{self, ItemOptions, Opt, Read};
use crate::syntax::{SelfType, attrs_named, where_predicates};

/// The `impl` block around a method.
pub(crate) struct Owner {
    /// That of the type, or of the trait behind a `dyn`.
    pub(super) path: syn::Path,
    pub(super) ty: Type,
    pub(super) generics: Generics,
    pub(super) inherited: Vec<Attribute>,
    pub(super) facade: Opt<syn::Path>,
}

/// Also removes our attributes from the function.
pub(crate) fn lower_function(
    macro_args: TokenStream,
    attrs: &mut Vec<Attribute>,
    vis: &Visibility,
    sig: &mut Signature,
    owner: Option<&Owner>,
    errors: &mut Errors,
) -> SourceItem {
    let owner_ty = owner.map(|owner| &owner.ty);
    let owner_generics = owner.map(|owner| &owner.generics);
    let owner_where = owner_generics.map(|generics| &generics.where_clause);
    let code = quote!(#macro_args #(#attrs)* #sig #owner_ty #owner_generics #owner_where);
    let Read {
        mut options,
        spelling,
        has_refused_options,
    } = options::read::<ItemOptions>(macro_args, attrs, errors);
    options.facade = options.facade.or_else(|| owner?.facade.clone());
    if let Some(variadic) = &sig.variadic {
        errors.at(
            variadic.dots.span(),
            "a builder cannot pass on `...`; take a slice instead",
        );
    }

    let self_type = SelfType(owner_ty.cloned());
    let mut inherited = owner
        .map(|owner| owner.inherited.clone())
        .unwrap_or_default();
    inherited.extend(attrs::inherited(attrs));
    let mut members = arguments(sig, owner, &mut inherited, errors);
    let Types {
        receiver,
        output,
        generics: own_generics,
    } = name_types(sig, &mut members, &self_type, &code);
    let mut generics = owner_generics.cloned().unwrap_or_default();
    add_params(&mut generics, &elision::params_of(&own_generics));
    for predicate in where_predicates(&own_generics) {
        generics
            .make_where_clause()
            .predicates
            .push(predicate.clone());
    }

    let function = Function {
        name: sig.ident.clone(),
        turbofish: turbofish(&sig.generics),
        owner: owner_ty.cloned(),
        receiver,
        generics: own_generics,
        opaque: elision::has_impl_trait(&output).then(|| output.span()),
        output,
        is_const: sig.constness.is_some(),
        asyncness: sig.asyncness.map(|keyword| keyword.span),
        unsafety: if let Safety::Unsafe(keyword) = sig.safety {
            Some(keyword.span)
        } else {
            None
        },
        target_feature: attrs_named(attrs, &["target_feature"])
            .first()
            .map(Spanned::span),
    };
    let source = Source {
        kind: Kind::Function {
            function: Box::new(function),
            owner_name: owner.and_then(|owner| Some(owner.path.segments.last()?.ident.clone())),
        },
        name: sig.ident.clone(),
        attrs: attrs.clone(),
        vis: vis.clone(),
        self_type,
        generics,
        words: crate::syntax::type_like_words(&code).into(),
        tokens: code,
        options,
        spelling,
        has_refused_options,
        members,
        inherited,
    };
    attrs::strip(attrs, sig);
    SourceItem::Single(Box::new(source))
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
                for key in options::keys(&receiver.attrs) {
                    errors.at(
                        key.span(),
                        format!(
                            "`{key}` has no effect on `self`, which is not a member; remove it"
                        ),
                    );
                }
            }
            FnArg::Typed(argument) => {
                let name = if let Pat::Ident(binding) = &*argument.pat {
                    Some(&binding.ident)
                } else {
                    None
                };
                let span = name.map_or_else(|| argument.pat.span(), Ident::span);
                let owner = owner.map(|owner| &owner.path);
                let declaration = Declaration {
                    attrs: &argument.attrs,
                    ident: name,
                    span,
                    ty: &argument.ty,
                };
                members.push(lower_member(declaration, owner, inherited, errors));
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

fn name_types(
    sig: &Signature,
    members: &mut [SourceMember],
    self_type: &SelfType,
    code: &TokenStream,
) -> Types {
    let mut namer = Namer {
        code,
        lifetime_prefix: "_",
        params: Vec::new(),
    };
    let mut receiver = sig
        .receiver()
        .map(|written| named_receiver(written, &mut namer));
    let mut arguments = Vec::new();
    for member in &mut *members {
        member.written = Some(member.ty.clone());
        namer.name_lifetimes(&mut member.ty);
        arguments.push(member.ty.clone());
    }

    let mut output = match &sig.output {
        ReturnType::Type(_, ty) => (**ty).clone(),
        ReturnType::Default => parse_quote!(()),
    };
    if elision::has_elision(&output)
        && let Some(lifetime) =
            elision::output_lifetime(receiver.as_ref().map(|receiver| &receiver.ty), &arguments)
    {
        elision::fill_elided(&mut output, &lifetime);
    }

    // Only now: the lifetimes behind `Self` take no part in elision.
    let mut write_out = |ty: &mut Type| {
        *ty = self_type.in_syntax(ty);
        namer.visit_type_mut(ty);
    };
    for member in members {
        write_out(&mut member.ty);
    }
    if let Some(receiver) = &mut receiver {
        write_out(&mut receiver.ty);
    }
    let mut generics = self_type.in_syntax(&sig.generics);
    add_params(&mut generics, &namer.params);
    Types {
        receiver,
        output: self_type.in_syntax(&output),
        generics,
    }
}

fn named_receiver(written: &syn::Receiver, namer: &mut Namer<'_>) -> Receiver {
    let mut param = syn::Receiver {
        attrs: Vec::new(),
        mutability: None,
        ..written.clone()
    };
    let mut ty: Type = match &param.kind {
        ReceiverKind::Reference(_, lifetime, mutability) => {
            parse_quote!(&#lifetime #mutability Self)
        }
        ReceiverKind::Typed(_, ty) => (**ty).clone(),
        _ => parse_quote!(Self),
    };
    namer.name_lifetimes(&mut ty);
    match (&mut param.kind, &ty) {
        (ReceiverKind::Reference(_, lifetime, _), Type::Reference(named)) => {
            lifetime.clone_from(&named.lifetime)
        }
        (ReceiverKind::Typed(_, written), _) => **written = ty.clone(),
        _ => {}
    }
    Receiver { param, ty }
}

/// Lifetimes are left to inference, as late-bound ones must be.
fn turbofish(generics: &Generics) -> Vec<Ident> {
    let mut names = Vec::new();
    for param in &generics.params {
        if let GenericParam::Type(syn::TypeParam { ident, .. })
        | GenericParam::Const(syn::ConstParam { ident, .. }) = param
        {
            names.push(ident.clone());
        }
    }
    names
}
