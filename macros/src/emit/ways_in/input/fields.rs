//! A struct with an `Option` for each member, and the table and the `match` by which the facade
//! fills it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

use super::impls::{ReadCode, reading_cx};
use crate::emit::common::context::{Cx, local, word};
use crate::model::{Absence, FieldInput, Form, Format, ImplHeader, Member, Place, ReadBy, SiteId};

pub(crate) struct Fields<'a> {
    pub(crate) cx: &'a Cx<'a>,
    pub(crate) header: &'a ImplHeader,
    pub(crate) format: &'a Format,
    /// Its index among the variants.
    pub(crate) number: usize,
    pub(crate) children: Children,
    /// For each member. A draft has none.
    pub(crate) first_sites: &'a [SiteId],
}

/// What a `nested` member is read as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Children {
    Values,
    Drafts,
}

/// What becomes of the fields. `body` finds each in its member's local.
pub(crate) struct Finish {
    pub(crate) value: TokenStream,
    pub(crate) error: TokenStream,
    pub(crate) body: TokenStream,
}

impl Fields<'_> {
    /// The struct, with its arguments.
    pub(crate) fn ty(&self) -> TokenStream {
        let name = self.name();
        let args = &self.cx.args;
        code!(#name<#args>)
    }

    /// For a struct, which has just these fields.
    pub(crate) fn read_code(&self, finish: &Finish) -> ReadCode {
        let ty = self.ty();
        let is_open = matches!(
            self.format.form,
            Form::OpenStruct | Form::Transparent | Form::Newtype
        );
        ReadCode {
            items: self.items(finish),
            read: code!(__sb_de::read::<#ty, __Mode, _>),
            claims: if is_open {
                vec![code!(__sb_de::use_by_fields::<#ty>(__sb_query))]
            } else {
                Vec::new()
            },
            empty_draft: (self.children == Children::Drafts)
                .then(|| code!(__sb_de::read_empty::<#ty>())),
        }
    }

    pub(crate) fn items(&self, Finish { value, error, body }: &Finish) -> TokenStream {
        let Cx {
            model,
            rt,
            params,
            predicates,
            ..
        } = self.cx;
        let item = model.record.output();
        let name = self.name();
        let ty = self.ty();
        let bounds = reading_cx(self.cx, self.header).predicates;
        let mut slots = Vec::new();
        let mut locals = Vec::new();
        for member in &model.record.members {
            slots.push(self.slot_type(member));
            locals.push(local(member));
        }
        // These have a second slot, for what they read from a layer that does not name them.
        for (member, _, input) in self.inputs() {
            if matches!(input.place, Place::Layer | Place::LayerChild) {
                slots.push(self.slot_type(member));
                locals.push(flatten_fallback_local(member));
            }
        }
        let nones = vec![rt.item("None"); slots.len()];
        let is_generic = !model.generics.params.is_empty();
        let marker_type =
            is_generic.then(|| code!(#rt::PhantomData<fn() -> #rt::PhantomData<#item>>));
        let marker = is_generic.then(|| rt.item("PhantomData"));
        let form = word(self.format.form);
        let shape = self.shape();
        let arms = self.arms();
        let flattened = self.flattened();
        let claim = self.key_use();
        let wrapper = self.format.wrapper_title.as_ref().map(|title| {
            code! {
                impl<#params> __sb_de::Wrapper for #ty #predicates {
                    const TITLE: &'static #rt::str = #title;
                }
            }
        });
        code! {
            struct #name<#params>(#(#slots,)* #marker_type) #predicates;

            impl<'de, #params> __sb_de::Fields<'de> for #ty #bounds {
                type Value = #value;
                type Error = #error;

                const FORM: __sb_de::Form = __sb_de::Form::#form;
                const SHAPE: &'static __sb_de::Shape = &#shape;
                const EMPTY: Self = Self(#(#nones,)* #marker);

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn read<__Mode: __sb_de::Mode, __Input: __sb_de::Deserializer<'de>>(
                    &mut self,
                    __sb_field: #rt::usize,
                    __sb_input: __Input
                ) -> #rt::Result<(), __Input::Error> {
                    match __sb_field { #arms _ => #rt::Ok(()) }
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn finish(
                    self,
                    __sb_type_errors: __sb_de::TypeErrors<'_>
                ) -> #rt::Result<#value, #error> {
                    let Self(#(#locals,)* ..) = self;
                    #body
                }

                #flattened #claim
            }

            #wrapper
        }
    }

    fn name(&self) -> Ident {
        Ident::new(
            &format!("__SurebuildFields{}", self.number),
            Span::mixed_site(),
        )
    }

    /// The members that are in the input, each with the name that it has there.
    fn inputs(&self) -> Vec<(&Member, &str, &FieldInput)> {
        let mut inputs = Vec::new();
        for member in &self.cx.model.record.members {
            let field = &self.format.fields[member.index];
            if let Some(input) = &field.input {
                inputs.push((member, &*field.label, input));
            }
        }
        inputs
    }

    /// What is read for a `nested` member.
    fn child_type(&self, Member { ty, nested, .. }: &Member) -> TokenStream {
        match (self.children, nested) {
            (Children::Drafts, Some(nested)) => self.cx.model.facade.draft_of(&nested.gated(ty)),
            _ => ty.to_token_stream(),
        }
    }

    fn slot_type(&self, member: &Member) -> TokenStream {
        let rt = &self.cx.rt;
        let ty = &member.ty;
        if self.format.is_own_slot(member.index) {
            return ty.to_token_stream();
        }
        if member.given_child().is_none() {
            return code!(#rt::Option<#ty>);
        }
        let child = self.child_type(member);
        code!(__sb_de::Child<#child>)
    }

    fn shape(&self) -> TokenStream {
        let Format {
            name,
            expecting,
            denies_unknown,
            form,
            with,
            within,
            ..
        } = self.format;
        let mut fields = Vec::new();
        let mut keys = Keys::default();
        for (member, label, input) in self.inputs() {
            let first_site = self.first_sites.get(member.index).map_or(0, |site| site.0);
            fields.push(field(label, input.place, input.absence, first_site));
            if has_keys(*form) && !input.place.is_flattened() {
                keys.add(input.number, label, &input.keys);
            }
        }
        // A variant's `deserialize_with` reads all its members as one field.
        if with.is_some() {
            fields.push(field("", Place::Keyed, Absence::Required, 0));
        }
        let unknown = if *denies_unknown {
            code!(IsWrongField)
        } else {
            code!(Passes)
        };
        let rt = &self.cx.rt;
        let within = within
            .as_ref()
            .map_or_else(|| code!(#rt::None), |key| code!(#rt::Some(#key)));
        code! {
            __sb_de::Shape {
                name: #name,
                expecting: #expecting,
                fields: &[#(#fields),*],
                #keys,
                unknown: __sb_de::Unknown::#unknown,
                within: #within
            }
        }
    }

    fn arms(&self) -> TokenStream {
        let rt = &self.cx.rt;
        let members = &self.cx.model.record.members;
        let Some(path) = &self.format.with else {
            let mut arms = Vec::new();
            for (member, _, input) in self.inputs() {
                arms.push(self.arm(member, input));
            }
            return code!(#(#arms)*);
        };
        let locals = members.iter().map(local);
        let types = members.iter().map(|member| &member.ty);
        let stores = members.iter().map(|member| {
            let slot = syn::Index::from(member.index);
            let local = local(member);
            let value = if member.given_child().is_some() {
                code!(#rt::Ok(#local))
            } else {
                code!(#local)
            };
            code!(self.#slot = #rt::Some(#value);)
        });
        code! {
            0 => {
                let (#(#locals),*): (#(#types),*) = #path(__sb_input)?;
                #(#stores)*
                #rt::Ok(())
            }
        }
    }

    fn arm(
        &self,
        member: &Member,
        FieldInput {
            number, read_by, ..
        }: &FieldInput,
    ) -> TokenStream {
        let ty = &member.ty;
        let span = member.ty.span();
        let rt = &self.cx.rt;
        let number = Literal::usize_unsuffixed(*number);
        let slot = Literal::usize_unsuffixed(member.index);
        let slot = code!(@span => &mut self.#slot);
        let read = match (read_by, member.given_child()) {
            _ if self.format.is_own_slot(member.index) => {
                code!(@span => __sb_de::assign(#slot, __sb_input))
            }
            (ReadBy::Type, None) => code!(@span => __sb_de::fill(#slot, __sb_input)),
            (ReadBy::Type, Some(_)) => {
                let mode = if self.format.wrapper_title.is_some() {
                    code!(Content<Self>)
                } else {
                    code!(Child)
                };
                code!(@span => __sb_de::fill_nested::<__Mode::#mode, _, _>(#slot, __sb_input))
            }
            (ReadBy::Function(path), child) => {
                let mut value = code! { @path.span() =>
                    { let __sb_value: #rt::Result<#ty, _> = #path(__sb_input); __sb_value }
                };
                if child.is_some() && self.children == Children::Drafts {
                    value = code!(@span => #value.map(#rt::IntoDraft::into_draft));
                }
                let wrap = child.map(|_| code!(.map(#rt::Ok)));
                code!(__sb_de::fill_with(#slot, #value #wrap))
            }
            (ReadBy::BorrowedCow(lifetimes), _) => code!({
                #[derive(__sb_de::Deserialize)]
                #[serde(crate = "__sb_de::serde", transparent)]
                struct __Borrowed<#(#lifetimes),*>(#[serde(borrow)] #ty);
                __sb_de::fill_with(
                    #slot,
                    __sb_de::Deserialize::deserialize(__sb_input)
                        .map(|__Borrowed(__sb_value)| __sb_value)
                )
            }),
        };
        code!(#number => #read,)
    }

    /// Off a tape, only serde's derive can buffer the entries that are left for the flattened
    /// fields.
    fn flattened(&self) -> Option<TokenStream> {
        let rt = &self.cx.rt;
        let mut names = Vec::new();
        let mut params = Vec::new();
        let mut numbers = Vec::new();
        let mut stores = Vec::new();
        let mut next_second_slot = self.cx.model.record.members.len();
        for (member, _, input) in self.inputs() {
            if !input.place.is_flattened() {
                continue;
            }
            let numbered =
                |prefix: &str| Ident::new(&format!("{prefix}{}", member.index), Span::mixed_site());
            names.push(numbered("field"));
            params.push(numbered("__Field"));
            numbers.push(input.number);
            let index = stores.len();
            let slot = syn::Index::from(member.index);
            stores.push(match input.place {
                Place::Layer | Place::LayerChild => {
                    let second = syn::Index::from(next_second_slot);
                    next_second_slot += 1;
                    code! {
                        let (__sb_given, __sb_fallback) =
                            __sb_flattened.layer::<__Map::Error>(#index)?;
                        __sb_fields.#slot = __sb_given.#slot;
                        __sb_fields.#second = __sb_fallback.#slot;
                    }
                }
                Place::FlattenedChild => code! {
                    __sb_fields.#slot = __sb_flattened
                        .child::<__Map::Error, _>(#index, |__sb_read| &__sb_read.#slot)?
                        .#slot;
                },
                _ => code! {
                    __sb_fields.#slot = __sb_flattened.value::<__Map::Error>(#index)?.#slot;
                },
            });
        }
        let unclaimed = self
            .format
            .denies_unknown
            .then(|| code!(#[serde(flatten)] _unclaimed: __sb_de::Unclaimed));
        let count = stores.len();
        (count > 0).then(|| code! {
            fn read_map<__Mode: __sb_de::Mode, __Map: __sb_de::MapAccess<'de>>(
                &mut self,
                __sb_map: __Map,
                __sb_seen: &mut [#rt::bool],
                __sb_type_errors: __sb_de::TypeErrors<'_>
            ) -> #rt::Result<(), __Map::Error> {
                #[derive(__sb_de::Deserialize)]
                #[serde(crate = "__sb_de::serde")]
                struct __Rest<#(#params),*> { #(#[serde(flatten)] #names: #params,)* #unclaimed }

                __sb_de::read_open::<Self, __Mode, _, __Rest<#(__sb_de::Flat<Self, __Mode, #numbers>),*>, #count>(
                    self,
                    __sb_map,
                    __sb_seen,
                    __sb_type_errors,
                    |__sb_rest| [#(__sb_rest.#names.0),*],
                    |__sb_fields, __sb_flattened| { #(#stores)* #rt::Ok(()) },
                )
            }
        })
    }

    /// A child knows its own keys, and a user's function is not run just to find out.
    fn key_use(&self) -> Option<TokenStream> {
        let rt = &self.cx.rt;
        let mut arms = Vec::new();
        for (member, _, input) in self.inputs() {
            if has_keys(self.format.form) && !input.place.is_flattened() {
                continue;
            }
            let number = Literal::usize_unsuffixed(input.number);
            if matches!(input.read_by, ReadBy::Function(_)) {
                arms.push(code!(#number => __sb_de::KeyUse::Maybe,));
            } else if member.given_child().is_some() {
                let child = self.child_type(member);
                arms.push(code! { @member.ty.span() =>
                    #number => <#child as __sb_de::Nested<'de>>::key_use(__sb_query),
                });
            }
        }
        if self.format.with.is_some() {
            arms.push(code!(0 => __sb_de::KeyUse::Maybe,));
        }
        (!arms.is_empty()).then(|| {
            code! {
                fn key_use(
                    __sb_field: #rt::usize,
                    __sb_query: &__sb_de::KeyQuery<'_>
                ) -> __sb_de::KeyUse {
                    match __sb_field {
                        #(#arms)*
                        _ => __sb_de::use_by_type::<Self>(__sb_field, __sb_query)
                    }
                }
            }
        })
    }
}

/// The variable for a flattened member of a draft, as it was read from a layer that does not name
/// it.
pub(crate) fn flatten_fallback_local(member: &Member) -> Ident {
    Ident::new(
        &format!("__sb_unnamed_{}", member.index),
        Span::mixed_site(),
    )
}

/// An entry of a shape's `fields`.
pub(super) fn field(name: &str, place: Place, absence: Absence, first_site: usize) -> TokenStream {
    let place = word(place);
    let absence = word(absence);
    let first_site = Literal::usize_unsuffixed(first_site);
    code! {
        __sb_de::Field {
            name: #name,
            place: __sb_de::#place,
            absence: __sb_de::#absence,
            first_site: #first_site
        }
    }
}

fn has_keys(form: Form) -> bool {
    matches!(
        form,
        Form::Struct | Form::OpenStruct | Form::BufferedStruct | Form::BufferedMap
    )
}

/// The `keys` and `aliases` of a shape.
#[derive(Default)]
pub(super) struct Keys {
    all: Vec<String>,
    aliases: Vec<TokenStream>,
}

impl Keys {
    /// Adds a field or a variant. `keys` has its name too.
    pub(super) fn add(&mut self, number: usize, name: &str, keys: &[String]) {
        for key in keys {
            self.all.push(key.clone());
            if key != name {
                self.aliases.push(code!((#key, #number)));
            }
        }
    }
}

impl ToTokens for Keys {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { all, aliases } = self;
        tokens.extend([code!(keys: &[#(#all),*], aliases: &[#(#aliases),*])]);
    }
}
