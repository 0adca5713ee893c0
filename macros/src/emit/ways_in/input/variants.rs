//! Finds out which variant of an enum the input is.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::fields::{Keys, field};
use super::impls::{ReadCode, reading_cx};
use crate::emit::common::context::Cx;
use crate::model::{Absence, Form, ImplHeader, Place, Tag, Tagging, Tags};
use crate::syntax::last_segment;

pub(crate) struct ReadVariant<'a> {
    pub(crate) tag: &'a Tag,
    pub(crate) form: Form,
    /// The type that reads its fields.
    pub(crate) fields: TokenStream,
}

pub(crate) struct Variants<'a> {
    pub(crate) cx: &'a Cx<'a>,
    pub(crate) header: &'a ImplHeader,
    pub(crate) tagging: &'a Tagging,
    pub(crate) variants: &'a [ReadVariant<'a>],
    pub(crate) error: TokenStream,
}

impl Variants<'_> {
    /// `items` are those of the variants' fields.
    pub(crate) fn read_code(&self, items: &TokenStream) -> ReadCode {
        let Cx {
            rt,
            params,
            args,
            predicates,
            ..
        } = self.cx;
        let item = self.cx.model.record.output();
        let table = self.impl_variants();
        let items = code! {
            #items
            struct __SurebuildTags<#params>(
                #rt::PhantomData<fn() -> #rt::PhantomData<#item>>
            ) #predicates;
            #table
        };
        if self.is_external() && !self.has_untagged() {
            let read = code!(__sb_de::read_tagged::<__SurebuildTags<#args>, __Mode, _>);
            return ReadCode {
                items,
                read,
                claims: Vec::new(),
                empty_draft: None,
            };
        }
        let buffered = self.impl_buffered_enum();
        let read = code!(__sb_de::read_buffered::<__SurebuildTags<#args>, __Mode, _>);
        ReadCode {
            items: code!(#items #buffered),
            read,
            claims: self.claims(),
            empty_draft: None,
        }
    }

    fn impl_buffered_enum(&self) -> TokenStream {
        let Cx {
            rt,
            params,
            args,
            predicates,
            ..
        } = reading_cx(self.cx, self.header);
        let denies_unknown = self.tagging.denies_unknown;
        let tags = match &self.tagging.tags {
            Tags::None => code!(None),
            Tags::External => code!(External),
            Tags::Internal(tag) => code!(Keyed { keys: &[#tag], denies_unknown: false }),
            Tags::Adjacent(tag, content) => {
                code!(Keyed { keys: &[#tag, #content], denies_unknown: #denies_unknown })
            }
            Tags::FieldIdentifier | Tags::VariantIdentifier => code!(Identifier),
        };
        let by_serde = self.through_twin();
        let untagged = self.has_untagged().then(|| self.untagged());
        code! {
            impl<'de, #params> __sb_de::BufferedEnum<'de> for __SurebuildTags<#args> #predicates {
                const TAGS: __sb_de::Tags = __sb_de::Tags::#tags;

                fn read_by_serde<__Mode: __sb_de::Mode, __Input: __sb_de::Deserializer<'de>>(__sb_input: __Input)
                    -> __sb_de::Reading<Self::Value, Self::Error, __Input::Error>
                {
                    #rt::Ok(#by_serde)
                }

                #untagged
            }
        }
    }

    /// The items of `BufferedEnum` by which a tape tries each untagged variant.
    fn untagged(&self) -> TokenStream {
        let rt = &self.cx.rt;
        let mut arms = Vec::new();
        for variant @ ReadVariant { form, fields, .. } in self.variants {
            if self.is_tagged(variant) {
                continue;
            }
            let number = Literal::usize_unsuffixed(arms.len());
            let function = if *form == Form::Unit {
                code!(untagged_unit)
            } else {
                code!(read)
            };
            arms.push(
                code!(#number => __sb_de::#function::<#fields, __sb_de::Attempt, _>(__sb_input),),
            );
        }
        let count = arms.len();
        let usual_error = format!(
            "data did not match any variant of untagged enum {}",
            self.enum_name()
        );
        let none_fits = self.tagging.expecting.as_ref().unwrap_or(&usual_error);
        code! {
            const UNTAGGED: #rt::usize = #count;
            const NONE_FITS: &'static #rt::str = #none_fits;

            fn read_untagged<__Input: __sb_de::Deserializer<'de>>(
                __sb_variant: #rt::usize,
                __sb_input: __Input
            ) -> __sb_de::Reading<Self::Value, Self::Error, __Input::Error> {
                match __sb_variant { #(#arms)* _ => #rt::unreachable_state() }
            }
        }
    }

    fn is_external(&self) -> bool {
        self.tagging.tags == Tags::External
    }

    fn has_untagged(&self) -> bool {
        self.tagging.tags == Tags::None
            || self.variants.iter().any(|variant| variant.tag.is_untagged)
    }

    fn is_tagged(&self, variant: &ReadVariant<'_>) -> bool {
        !variant.tag.is_untagged && self.tagging.tags != Tags::None
    }

    fn impl_variants(&self) -> TokenStream {
        let Cx {
            rt,
            params,
            args,
            predicates,
            ..
        } = reading_cx(self.cx, self.header);
        let item = self.cx.model.record.output();
        let error = &self.error;
        let Tagging {
            name, expecting, ..
        } = self.tagging;
        let expecting = expecting
            .clone()
            .unwrap_or_else(|| format!("enum {}", self.enum_name()));

        let read = |ReadVariant { tag, form, fields }: &ReadVariant<'_>| {
            let function = match form {
                _ if tag.has_optional_content => code!(optional_variant),
                Form::Unit => code!(unit_variant),
                Form::Struct => code!(struct_variant),
                Form::Tuple => code!(tuple_variant),
                _ => code!(newtype_variant),
            };
            code!(__sb_de::#function::<#fields, __Mode, _>(__sb_access))
        };
        let mut fields = Vec::new();
        let mut keys = Keys::default();
        let mut arms = Vec::new();
        let mut other = None;
        for variant @ ReadVariant { tag, .. } in self.variants {
            if !self.is_tagged(variant) {
                continue;
            }
            keys.add(fields.len(), &tag.name, &tag.keys);
            let number = Literal::usize_unsuffixed(fields.len());
            fields.push(field(&tag.name, Place::Keyed, Absence::Required, 0));
            let read = read(variant);
            arms.push(code!(#number => #read,));
            if tag.is_other {
                other = other.or(Some(read));
            }
        }
        let (unknown, other) = match other {
            Some(read) => (code!(Passes), read),
            None => (code!(IsWrongVariant), code!(#rt::unreachable_state())),
        };
        code! {
            impl<'de, #params> __sb_de::Variants<'de> for __SurebuildTags<#args> #predicates {
                type Value = #item;
                type Error = #error;

                const SHAPE: &'static __sb_de::Shape = &__sb_de::Shape {
                    name: #name,
                    expecting: #expecting,
                    fields: &[#(#fields),*],
                    #keys,
                    unknown: __sb_de::Unknown::#unknown,
                    within: #rt::None,
                };

                fn read<__Mode: __sb_de::Mode, __Access: __sb_de::VariantAccess<'de>>(
                    __sb_variant: #rt::usize,
                    __sb_access: __Access
                ) -> __sb_de::Reading<#item, #error, __Access::Error> {
                    match __sb_variant { #(#arms)* _ => #other }
                }
            }
        }
    }

    fn enum_name(&self) -> Ident {
        let name = last_segment(self.cx.model.record.output()).map(|segment| segment.ident.clone());
        name.unwrap_or_else(|| Ident::new("Enum", Span::mixed_site()))
    }

    /// The twin is an enum with the same name and tags, for serde's derive. Each variant holds one
    /// type parameter.
    fn through_twin(&self) -> TokenStream {
        let rt = &self.cx.rt;
        let args = &self.cx.args;
        let twin = self.enum_name();
        let mode = if self.has_untagged() {
            code!(__sb_de::Attempt)
        } else {
            code!(__Mode)
        };
        let mut params = Vec::new();
        let mut types = Vec::new();
        let mut declarations = Vec::new();
        let mut arms = Vec::new();
        let mut param_for = |ty: TokenStream| {
            let param = Ident::new(&format!("__Variant{}", params.len()), Span::mixed_site());
            types.push(ty);
            params.push(param.clone());
            param
        };
        let holding = |ident: &Ident, param| {
            (
                code!(#ident(#param)),
                code!(#twin::#ident(__sb_content) => __sb_content.0,),
            )
        };
        if self.is_external() {
            let tagged = Ident::new("__Tagged", Span::mixed_site());
            let (declaration, arm) = holding(
                &tagged,
                param_for(code!(__sb_de::TaggedContent<__SurebuildTags<#args>, _, _>)),
            );
            declarations.push(declaration);
            arms.push(arm);
        }
        for ReadVariant { tag, form, fields } in self.variants {
            if self.is_external() && !tag.is_untagged {
                continue;
            }
            let ident = &tag.ident;
            let content = code!(__sb_de::Content<#fields, #mode, _, _>);
            let (declaration, arm) = match form {
                Form::Unit => (
                    code!(#ident),
                    code!(#twin::#ident => __sb_de::unit::<#fields>(),),
                ),
                _ if tag.has_optional_content => {
                    let param = param_for(content);
                    let bound = format!("{param}: __sb_de::Deserialize<'de>");
                    (
                        code! {
                            #ident(
                                #[serde(deserialize_with = "__sb_de::some", bound = #bound)]
                                #rt::Option<#param>
                            )
                        },
                        code! {
                            #twin::#ident(__sb_content) => __sb_content.map_or_else(
                                __sb_de::unit::<#fields>,
                                |__sb_content| __sb_content.0
                            ),
                        },
                    )
                }
                _ => holding(ident, param_for(content)),
            };
            let attrs = self.variant_attrs(tag);
            declarations.push(code!(#[serde(#attrs)] #declaration));
            arms.push(arm);
        }
        let attrs = self.enum_attrs();
        code!({
            #[derive(__sb_de::Deserialize)]
            #[serde(crate = "__sb_de::serde", #attrs)]
            enum #twin<#(#params),*> { #(#declarations,)* }

            match <#twin<#(#types),*> as __sb_de::Deserialize<'de>>::deserialize(__sb_input)? {
                #(#arms)*
            }
        })
    }

    fn enum_attrs(&self) -> TokenStream {
        let Tagging {
            name,
            expecting,
            denies_unknown,
            tags,
        } = self.tagging;
        let tags = match tags {
            Tags::External | Tags::None => code!(untagged),
            Tags::Internal(tag) => code!(tag = #tag),
            Tags::Adjacent(tag, content) => code!(tag = #tag, content = #content),
            Tags::FieldIdentifier => code!(field_identifier),
            Tags::VariantIdentifier => code!(variant_identifier),
        };
        let expecting = expecting.iter();
        let deny = denies_unknown.then(|| code!(deny_unknown_fields,));
        code!(rename = #name, #(expecting = #expecting,)* #deny #tags)
    }

    fn variant_attrs(
        &self,
        Tag {
            name,
            keys,
            is_other,
            is_untagged,
            ..
        }: &Tag,
    ) -> TokenStream {
        let aliases = keys.iter().filter(|key| *key != name);
        let other = is_other.then(|| code!(other,));
        let untagged = (*is_untagged && !self.is_external()).then(|| code!(untagged,));
        code!(rename = #name, #(alias = #aliases,)* #other #untagged)
    }

    /// A buffer takes every key, so probing cannot tell which are the enum's.
    fn claims(&self) -> Vec<TokenStream> {
        let mut tags = match &self.tagging.tags {
            Tags::Adjacent(..) if !self.has_untagged() => return Vec::new(),
            Tags::Internal(tag) => vec![tag.clone()],
            Tags::Adjacent(tag, content) => vec![tag.clone(), content.clone()],
            _ => Vec::new(),
        };
        let mut claims = Vec::new();
        for ReadVariant { tag, fields, .. } in self.variants {
            if tag.is_untagged || matches!(self.tagging.tags, Tags::Internal(_) | Tags::None) {
                claims.push(code!(__sb_de::use_by_fields::<#fields>(__sb_query)));
            } else if self.is_external() {
                tags.extend_from_slice(&tag.keys);
            }
        }
        claims.insert(0, code!(__sb_query.use_among(&[#(#tags),*])));
        claims
    }
}
