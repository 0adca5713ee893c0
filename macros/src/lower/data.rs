//! Structs and enums.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, DataEnum, DeriveInput, Fields, Generics, Type, Variant};

use super::elision::generics_without_self;
use super::source::{Naming, Source};
use super::{attrs, fresh_param, member, read_options};
use crate::errors::Errors;
use crate::model::{Data, Layout, Target};
use crate::options::{ItemOptions, is_ours};
use crate::syntax::{SelfType, generated, ident, mentions, snake_case, unraw};

/// `tokens` is the whole of `input`, unparsed.
pub(crate) fn lower_data(input: &DeriveInput, tokens: &TokenStream, errors: &mut Errors) -> Vec<Source> {
    let name = generated(&input.ident);
    let arguments = input.generics.split_for_impl().1;
    let ty: Type = syn::parse_quote!(#name #arguments);
    let self_type = SelfType(mentions(tokens, "Self").then(|| ty.clone()));
    let (options, damaged) = read_options(TokenStream::new(), &input.attrs, errors);
    let item = Item {
        input,
        generics: generics_without_self(&input.generics, &self_type),
        state_param: fresh_param("S".into(), tokens),
        name,
        ty,
        self_type,
    };
    match &input.data {
        syn::Data::Struct(data) => vec![item.source(None, &data.fields, options, damaged, errors)],
        syn::Data::Enum(data) => item.variants(data, options, damaged, errors),
        syn::Data::Union(data) => {
            errors.at(data.union_token.span, "a union cannot have a builder; derive `Builder` on a struct or an enum");
            Vec::new()
        }
    }
}

/// What a struct's builder, or all the builders of an enum, have in common.
struct Item<'a> {
    input: &'a DeriveInput,
    name: Ident,
    ty: Type,
    self_type: SelfType,
    generics: Generics,
    state_param: Ident,
}

impl Item<'_> {
    fn variants(&self, data: &DataEnum, shared: ItemOptions, damaged: bool, errors: &mut Errors) -> Vec<Source> {
        let mut sources = Vec::new();
        let mut taken: [Vec<Ident>; 3] = Default::default();
        for variant in &data.variants {
            let (own, own_damaged): (ItemOptions, _) = read_options(TokenStream::new(), &variant.attrs, errors);
            let inner: Vec<&Attribute> =
                variant.fields.iter().flat_map(|field| &field.attrs).filter(|attr| is_ours(attr)).collect();
            let outer: Vec<&Attribute> = variant.attrs.iter().filter(|attr| is_ours(attr)).collect();
            let has_builder = match variant.fields {
                _ if own.skip.is_some() => false,
                Fields::Named(_) => true,
                Fields::Unnamed(_) => !(inner.is_empty() && outer.is_empty()),
                Fields::Unit => false,
            };
            if has_builder {
                let mut options = own.within(&shared);
                refuse_taken_names(&mut options, &mut taken, errors);
                let mut source = self.source(Some(variant), &variant.fields, options, damaged || own_damaged, errors);
                source.enum_checks.clone_from(&shared.invariant);
                sources.push(source);
            } else if !own_damaged {
                let why = if own.skip.is_some() { "the variant has `skip`" } else { "a unit variant gets no builder" };
                let outer = crate::options::keys(outer).into_iter().filter(|key| key != "skip");
                for key in outer.chain(crate::options::keys(inner)) {
                    errors.at(key.span(), format!("`{key}` has no effect, as {why}; remove it"));
                }
            }
        }
        if sources.is_empty() && errors.count() == 0 {
            for key in crate::options::keys(&self.input.attrs).into_iter().filter(|key| key != "crate") {
                errors.at(key.span(), format!("`{key}` has no effect, as no variant gets a builder; remove it"));
            }
        }
        sources
    }

    fn source(
        &self,
        variant: Option<&Variant>,
        fields: &Fields,
        options: ItemOptions,
        damaged: bool,
        errors: &mut Errors,
    ) -> Source {
        let (input, name) = (self.input, &self.name);
        let mut inherited = attrs::inherited(&input.attrs);
        let own_attrs = variant.map_or(&[][..], |variant| &variant.attrs);
        inherited.extend(attrs::inherited(own_attrs));
        let members = fields
            .iter()
            .map(|field| {
                let span = field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span);
                let ty = self.self_type.in_syntax(&field.ty);
                let mut member =
                    member(field.ident.as_ref(), span, ty, &field.attrs, Some(name), &mut inherited, errors);
                member.written = self.self_type.0.is_some().then(|| field.ty.clone());
                member
            })
            .collect();

        let data = |path| Data {
            ty: self.ty.clone(),
            path,
            layout: match fields {
                Fields::Named(_) => Layout::Named,
                Fields::Unnamed(_) => Layout::Tuple,
                Fields::Unit => Layout::Unit,
            },
            packed: attrs::named(&input.attrs, &["repr"])
                .iter()
                .any(|repr| mentions(repr, "packed"))
                .then(Span::call_site),
        };
        let own_name = unraw(name);
        let (target, naming) = match variant {
            None => {
                let start = ident("builder", name.span());
                let naming = Naming {
                    title: own_name.clone(),
                    span: input.ident.span(),
                    stem: own_name,
                    start,
                    finish: "build",
                };
                (Target::Struct(data(quote!(#name))), naming)
            }
            Some(variant) => {
                let (text, span) = (unraw(&variant.ident), variant.ident.span());
                let start = ident(&format!("{}_builder", snake_case(&text)), span);
                let naming = Naming {
                    title: format!("{own_name}::{text}"),
                    span,
                    stem: own_name + &text,
                    start,
                    finish: "build",
                };
                let variant = ident(&text, span);
                (Target::Variant(data(quote!(#name::#variant))), naming)
            }
        };
        Source {
            target,
            naming,
            vis: input.vis.clone(),
            self_type: self.self_type.clone(),
            generics: self.generics.clone(),
            state_param: self.state_param.clone(),
            options,
            damaged,
            enum_checks: Vec::new(),
            members,
            inherited,
            start_docs: None,
            start_attrs: attrs::named(own_attrs, &["deprecated"]),
            finish_attrs: Vec::new(),
            serde: attrs::named(&input.attrs, &["serde"]),
        }
    }
}

/// `taken` has the names that earlier variants gave their builder, state module and start function.
fn refuse_taken_names(options: &mut ItemOptions, taken: &mut [Vec<Ident>; 3], errors: &mut Errors) {
    for (signature, taken) in options.unique_signatures().into_iter().zip(taken) {
        let Some(signature) = signature else { continue };
        if let Some(name) = signature.name.take_if(|name| taken.contains(name)) {
            errors
                .at(name.value.span(), format!("two variants would get the name `{}`; give each its own", name.value));
        }
        taken.extend(signature.name.as_deref().cloned());
    }
}
