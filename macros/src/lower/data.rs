//! Structs and enums.

use std::collections::BTreeSet;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Field, Fields, Generics, Type, Variant};

use super::attrs;
use super::member::{Declaration, lower_member};
use super::source::{Kind, Source, SourceEnum, SourceItem, SourceVariant};
use crate::errors::Errors;
use crate::model::{Data, Layout};
use crate::options::{self, Read, is_ours};
use crate::syntax::{SelfType, attrs_named, generated, mentions, type_like_words};

/// `tokens` is the whole of `input`, unparsed.
pub(crate) fn lower_data(
    input: &Rc<DeriveInput>,
    tokens: &TokenStream,
    errors: &mut Errors,
) -> Option<SourceItem> {
    let name = generated(&input.ident);
    let arguments = input.generics.split_for_impl().1;
    let ty: Type = syn::parse_quote!(#name #arguments);
    let self_type = SelfType(mentions(tokens, "Self").then(|| ty.clone()));
    let shared = Shared {
        input,
        generics: self_type.in_syntax(&input.generics),
        tokens,
        words: type_like_words(tokens).into(),
        name,
        ty,
        self_type,
    };
    match &input.data {
        syn::Data::Struct(data) => {
            let name = &shared.name;
            let kind = Kind::Struct(shared.data(quote!(#name), &data.fields), Rc::clone(input));
            Some(SourceItem::Single(Box::new(shared.source(
                kind,
                &input.ident,
                &input.attrs,
                &data.fields,
                errors,
            ))))
        }
        syn::Data::Enum(data) => {
            let Read {
                options,
                spelling,
                has_refused_options,
            } = options::read(TokenStream::new(), &input.attrs, errors);
            let mut variants = Vec::new();
            for variant in &data.variants {
                variants.push(shared.variant(variant, errors));
            }
            let keys = options::keys(&input.attrs);
            Some(SourceItem::Enum(Box::new(SourceEnum {
                input: Rc::clone(input),
                options,
                spelling,
                keys,
                has_refused_options,
                variants,
            })))
        }
        syn::Data::Union(data) => {
            errors.at(
                data.union_token.span,
                "a union cannot have a builder; derive `Builder` on a struct or an enum",
            );
            None
        }
    }
}

/// What is the same for all the variants of an enum.
struct Shared<'a> {
    input: &'a DeriveInput,
    name: Ident,
    ty: Type,
    self_type: SelfType,
    generics: Generics,
    tokens: &'a TokenStream,
    words: Rc<BTreeSet<String>>,
}

impl Shared<'_> {
    fn variant(
        &self,
        Variant {
            attrs,
            ident,
            fields,
            ..
        }: &Variant,
        errors: &mut Errors,
    ) -> SourceVariant {
        let enum_name = &self.name;
        let name = generated(ident);
        let kind = Kind::Variant {
            data: self.data(quote!(#enum_name::#name), fields),
            enum_name: enum_name.clone(),
        };
        let mut source = self.source(kind, ident, attrs, fields, errors);
        let mut inherited = attrs::inherited(&self.input.attrs);
        inherited.append(&mut source.inherited);
        source.inherited = inherited;
        let mut is_marked = attrs.iter().any(is_ours);
        let mut member_keys = Vec::new();
        for field in fields {
            for attr in &field.attrs {
                let mut keys = options::keys(std::slice::from_ref(attr));
                is_marked |= is_ours(attr) && keys.is_empty();
                member_keys.append(&mut keys);
            }
        }
        SourceVariant {
            source,
            is_marked,
            own_keys: options::keys(attrs),
            member_keys,
        }
    }

    fn data(&self, path: TokenStream, fields: &Fields) -> Data {
        let is_packed = attrs_named(&self.input.attrs, &["repr"])
            .iter()
            .any(|repr| mentions(repr, "packed"));
        let layout = match fields {
            Fields::Named(_) => Layout::Named,
            Fields::Unnamed(_) => Layout::Tuple,
            Fields::Unit => Layout::Unit,
        };
        Data {
            ty: self.ty.clone(),
            path,
            layout,
            packed: is_packed.then(Span::call_site),
        }
    }

    fn source(
        &self,
        kind: Kind,
        name: &Ident,
        attrs: &[Attribute],
        fields: &Fields,
        errors: &mut Errors,
    ) -> Source {
        let Read {
            options,
            spelling,
            has_refused_options,
        } = options::read(TokenStream::new(), attrs, errors);
        let mut inherited = attrs::inherited(attrs);
        let owner = self.name.clone().into();
        let mut members = Vec::new();
        for Field {
            attrs,
            ident,
            ty,
            default,
            ..
        } in fields
        {
            let span = ident.as_ref().map_or_else(|| ty.span(), Ident::span);
            let declaration = Declaration {
                attrs,
                ident: ident.as_ref(),
                span,
                ty,
            };
            let mut member = lower_member(declaration, Some(&owner), &mut inherited, errors);
            member.value = default.as_ref().map(|(_, value)| value.clone());
            if self.self_type.0.is_some() {
                member.written = Some(std::mem::replace(
                    &mut member.ty,
                    self.self_type.in_syntax(ty),
                ));
            }
            members.push(member);
        }
        Source {
            members,
            kind,
            name: name.clone(),
            attrs: attrs.to_vec(),
            vis: self.input.vis.clone(),
            self_type: self.self_type.clone(),
            generics: self.generics.clone(),
            tokens: self.tokens.clone(),
            words: Rc::clone(&self.words),
            options,
            spelling,
            has_refused_options,
            inherited,
        }
    }
}
