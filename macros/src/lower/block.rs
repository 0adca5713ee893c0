//! `impl` blocks.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{FnArg, ImplItem, ImplItemFn, ItemImpl, Path, Type, TypeParamBound};

use super::attrs;
use super::elision::{self, Namer, add_params};
use super::function::{Owner, lower_function};
use super::source::SourceItem;
use crate::errors::Errors;
use crate::options::{self, BlockOptions, is_builder, is_ours};
use crate::syntax::{SelfType, attrs_named, peel, synthetic, take_attrs};

/// Each item comes with the index of its method in the block.
pub(crate) fn lower_block(
    macro_args: TokenStream,
    block: &mut ItemImpl,
    errors: &mut Errors,
) -> Vec<(usize, SourceItem)> {
    let options = options::read::<BlockOptions>(macro_args, &[], errors).options;
    let owner = owner(block, options, errors);
    let mut sources = Vec::new();
    for (index, item) in block.items.iter_mut().enumerate() {
        match (item, &owner) {
            (ImplItem::Fn(method), Some(owner)) if method.attrs.iter().any(is_builder) => {
                let ImplItemFn {
                    attrs, vis, sig, ..
                } = method;
                sources.push((
                    index,
                    lower_function(TokenStream::new(), attrs, vis, sig, Some(owner), errors),
                ));
            }
            (ImplItem::Fn(method), owner) => {
                let mut ignored = Errors::default();
                refuse_stray(
                    method,
                    if owner.is_some() {
                        errors
                    } else {
                        &mut ignored
                    },
                );
            }
            (
                ImplItem::Const(syn::ImplItemConst { attrs, .. })
                | ImplItem::Macro(syn::ImplItemMacro { attrs, .. }),
                _,
            ) => {
                for attr in take_attrs(attrs, &is_ours) {
                    errors.at(
                        attr.path().span(),
                        "only a method can have a builder; remove this attribute",
                    );
                }
            }
            _ => {}
        }
    }
    sources
}

fn refuse_stray(method: &mut ImplItemFn, errors: &mut Errors) {
    let mut all = method.attrs.clone();
    for input in &method.sig.inputs {
        let (FnArg::Receiver(syn::Receiver { attrs, .. })
        | FnArg::Typed(syn::PatType { attrs, .. })) = input;
        all.extend_from_slice(attrs);
    }
    if let Some(stray) = take_attrs(&mut all, &is_ours).first() {
        errors.at(
            stray.path().span(),
            "this has no effect, as the method has no builder; write `#[builder]` on the method",
        );
        attrs::strip(&mut method.attrs, &mut method.sig);
    }
}

fn owner(block: &mut ItemImpl, options: BlockOptions, errors: &mut Errors) -> Option<Owner> {
    if let Some((path, _)) = &block.trait_ {
        let message = "a trait fixes its methods' signatures, so they cannot have builders; \
                       write `#[builders]` on an inherent `impl`, and call that from the trait's method";
        errors.at(path.span(), message);
        return None;
    }
    let Some(path) = type_path(&block.self_ty).cloned() else {
        errors.at(
            block.self_ty.span(),
            "builders are named after their type; write the type's own name here",
        );
        return None;
    };
    if elision::has_elision(&block.self_ty) {
        let code = quote!(#block);
        let mut namer = Namer {
            code: &code,
            lifetime_prefix: "_impl",
            params: Vec::new(),
        };
        namer.name_lifetimes(&mut block.self_ty);
        add_params(&mut block.generics, &namer.params);
    }
    let mut ty = peel(&block.self_ty).clone();
    if let Type::TraitObject(object) = &mut ty
        && !object
            .bounds
            .iter()
            .any(|bound| matches!(bound, TypeParamBound::Lifetime(_)))
    {
        // Behind the receiver's `&` it would default to that reference's lifetime.
        object.bounds.push(syn::parse_quote!('static));
    }
    // Where it stands for `Self`, clippy must not advise to write `Self`.
    if let Type::Path(named) = &mut ty {
        for segment in &mut named.path.segments {
            if segment.ident != "$crate" {
                segment.ident.set_span(synthetic(segment.ident.span()));
            }
        }
    }
    let generics = SelfType(Some(ty.clone())).in_syntax(&block.generics);
    let mut inherited = attrs::inherited(&block.attrs);
    // The builder calls a method that the block makes deprecated.
    if !attrs_named(&block.attrs, &["deprecated"]).is_empty() {
        inherited.push(syn::parse_quote!(#[allow(deprecated)]));
    }
    Some(Owner {
        path,
        ty,
        generics,
        inherited,
        facade: options.facade,
    })
}

fn type_path(ty: &Type) -> Option<&Path> {
    match peel(ty) {
        Type::TraitObject(object) => object.bounds.iter().find_map(|bound| match bound {
            TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        }),
        Type::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}
