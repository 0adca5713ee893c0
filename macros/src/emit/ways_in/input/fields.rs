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
            claims: Vec::from_iter(
                is_open.then(|| code!(__sb_de::use_by_fields::<#ty>(__sb_query))),
            ),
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
        let members = &model.record.members;
        let item = model.record.output();
        let name = self.name();
        let ty = self.ty();
        let bounds = reading_cx(self.cx, self.header).predicates;
        let slots = members
            .iter()
            .chain(self.unnamed())
            .map(|member| self.slot_type(member));
        let locals = members
            .iter()
            .map(local)
            .chain(self.unnamed().map(flatten_fallback_local));
        let nones = members
            .iter()
            .chain(self.unnamed())
            .map(|_| rt.item("None"));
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

    fn inputs(&self) -> impl Iterator<Item = (&Member, &str, &FieldInput)> {
        let fields = self.cx.model.record.members.iter().zip(&self.format.fields);
        fields.filter_map(|(member, field)| Some((member, &*field.label, field.input.as_ref()?)))
    }

    /// The members with a second slot, for what they read from a layer that does not name them.
    fn unnamed(&self) -> impl Iterator<Item = &Member> {
        let is_in_layer =
            |input: &FieldInput| matches!(input.place, Place::Layer | Place::LayerChild);
        self.inputs()
            .filter(move |(.., input)| is_in_layer(input))
            .map(|(member, ..)| member)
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
        for (member, label, input) in self.inputs() {
            let first_site = self.first_sites.get(member.index).map_or(0, |site| site.0);
            fields.push(field(label, input.place, input.absence, first_site));
        }
        // A variant's `deserialize_with` reads all its members as one field.
        fields.extend(
            with.as_ref()
                .map(|_| field("", Place::Keyed, Absence::Required, 0)),
        );
        let keyed = self
            .inputs()
            .filter(|(.., input)| !input.place.is_flattened());
        let keys = keys(
            keyed
                .map(|(_, label, input)| (input.number, label, &input.keys[..]))
                .filter(|_| has_keys(*form)),
        );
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
            return self
                .inputs()
                .map(|(member, _, input)| self.arm(member, input))
                .collect();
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
        let flattened: Vec<_> = self
            .inputs()
            .filter(|(.., input)| input.place.is_flattened())
            .collect();
        let numbered = |prefix: &str| -> Vec<Ident> {
            flattened
                .iter()
                .map(|(member, ..)| {
                    Ident::new(&format!("{prefix}{}", member.index), Span::mixed_site())
                })
                .collect()
        };
        let names = numbered("field");
        let params = numbered("__Field");
        let numbers = flattened.iter().map(|(.., input)| input.number);
        let mut second_slots = (self.cx.model.record.members.len()..).map(syn::Index::from);
        let mut stores = Vec::new();
        for (index, (member, _, input)) in flattened.iter().enumerate() {
            let slot = syn::Index::from(member.index);
            stores.push(match input.place {
                Place::Layer | Place::LayerChild => {
                    let second = second_slots.next();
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
        let count = flattened.len();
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
        let is_inline = |place: Place| place.is_flattened() || !has_keys(self.format.form);
        let mut arms = TokenStream::new();
        for (member, _, input) in self.inputs().filter(|(.., input)| is_inline(input.place)) {
            let number = Literal::usize_unsuffixed(input.number);
            if matches!(input.read_by, ReadBy::Function(_)) {
                arms.extend(code!(#number => __sb_de::KeyUse::Maybe,));
            } else if member.given_child().is_some() {
                let child = self.child_type(member);
                arms.extend(code! { @member.ty.span() =>
                    #number => <#child as __sb_de::Nested<'de>>::key_use(__sb_query),
                });
            }
        }
        if self.format.with.is_some() {
            arms.extend(code!(0 => __sb_de::KeyUse::Maybe,));
        }
        (!arms.is_empty()).then(|| {
            code! {
                fn key_use(
                    __sb_field: #rt::usize,
                    __sb_query: &__sb_de::KeyQuery<'_>
                ) -> __sb_de::KeyUse {
                    match __sb_field {
                        #arms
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

/// The `keys` and `aliases` of a shape, from the number, the name and all the keys of each field or
/// variant.
pub(super) fn keys<'a>(
    entries: impl Iterator<Item = (usize, &'a str, &'a [String])>,
) -> TokenStream {
    let mut all = Vec::new();
    let mut aliases = Vec::new();
    for (number, name, keys) in entries {
        all.extend(keys);
        aliases.extend(
            keys.iter()
                .filter(|key| *key != name)
                .map(|alias| code!((#alias, #number))),
        );
    }
    code!(keys: &[#(#all),*], aliases: &[#(#aliases),*])
}
