//! A member's setters, on the builder and on the draft.

use proc_macro2::TokenStream;
use syn::Token;

use super::conversion::{
    Conversion, conversion, element_types, tuple_or_one, unwrap_or_return, wrap,
};
use crate::emit::assembly::collection_start;
use crate::emit::common::context::Cx;
use crate::emit::common::docs::{self, Host};
use crate::emit::common::fragment::Fragment;
use crate::emit::common::values;
use crate::model::{Argument, Each, Fallback, Member, Named, Setters, Signature, StateFlag};
use crate::syntax::{is_scalar, with_first_argument};

/// Prints one member's setters. Its fields hold all that differs between a builder and a draft.
struct SetterPrinter<'a> {
    cx: &'a Cx<'a>,
    member: &'a Member,
    setters: &'a Setters,
    host: Host,
    /// Where the payload goes, and the variant that holds it there.
    slot: Fragment,
    holder: Fragment,
    /// Whether the slot is empty, and might hold something that needs dropping.
    drops_nothing: bool,
    ending: Ending,
}

/// What a setter returns, and its `where` clause.
#[derive(Clone)]
struct Ending {
    output: TokenStream,
    bound: Option<TokenStream>,
    result: Fragment,
}

pub(crate) fn of_builder(cx: &Cx<'_>, member: &Member, named: &Named) -> TokenStream {
    let Cx {
        builder,
        args,
        module,
        state,
        ..
    } = cx;
    let ending = named.flag.as_ref().map_or_else(same_builder, |flag| {
        let StateFlag { name, alias } = flag;
        Ending {
            output: code!(#builder<#args #module::#alias<#state>>),
            bound: (!named.repeatable).then(|| {
                let mut module = (*module).clone();
                module.set_span(name.span());
                code!(@name.span() => where #state::#name: #module::IsUnset)
            }),
            result: cx.moved.clone(),
        }
    });
    let slot = values::slot(cx, named);
    let holder = values::full(cx, named);
    let drops_nothing = matches!(named.setters.argument, Argument::Value)
        && !(named.repeatable || cx.model.into_builder || is_scalar(&named.setters.takes));
    SetterPrinter {
        cx,
        member,
        setters: &named.setters,
        host: Host::Builder,
        slot,
        holder,
        drops_nothing,
        ending,
    }
    .all()
}

pub(crate) fn of_draft(cx: &Cx<'_>, member: &Member, setters: &Setters) -> TokenStream {
    let rt = &cx.rt;
    let field = &member.field;
    let ending = Ending {
        output: code!(&mut Self),
        bound: None,
        result: code!(self).into(),
    };
    SetterPrinter {
        cx,
        member,
        setters,
        host: Host::Draft,
        slot: code!(self.#field).into(),
        holder: rt.item("Some"),
        drops_nothing: false,
        ending,
    }
    .all()
}

fn same_builder() -> Ending {
    Ending {
        output: code!(Self),
        bound: None,
        result: code!(self).into(),
    }
}

/// The parts in which the setters of one member differ.
struct Method<'a> {
    signature: &'a Signature,
    kind: docs::Setter,
    generics: Option<TokenStream>,
    params: TokenStream,
    statements: TokenStream,
}

impl SetterPrinter<'_> {
    fn all(&self) -> TokenStream {
        match (
            conversion(self.cx, self.member, self.setters),
            &self.setters.argument,
        ) {
            (Some(conversion), _) => {
                let mut methods = self.set(&conversion);
                if let Some(signature) = &self.setters.maybe {
                    methods.extend([self.maybe(signature, &conversion)]);
                }
                if let Some(signature) = &self.setters.try_set {
                    methods.extend([self.try_set(signature)]);
                }
                methods
            }
            (None, Argument::Each(each)) => self.appenders(each),
            (None, _) => TokenStream::new(),
        }
    }

    fn set(
        &self,
        Conversion {
            generic,
            params,
            payload,
            fallible,
        }: &Conversion<'_>,
    ) -> TokenStream {
        let Self { slot, holder, .. } = self;
        let patterns = params.iter().map(|(pattern, _)| pattern);
        let types = params.iter().map(|(_, ty)| ty);
        let params = code!(#(#patterns: #types),*);
        // A drop in the middle of the setter would need code for unwinding, which slows a debug
        // build.
        let old = self.drops_nothing.then(|| code!(let __sb_empty = #slot;));
        let statements = code!(#old #slot = #holder(#payload););
        self.method(
            Method {
                signature: &self.setters.set,
                kind: docs::Setter::Set,
                generics: generic.clone(),
                params,
                statements,
            },
            &self.ending,
            *fallible,
        )
    }

    fn maybe(
        &self,
        signature: &Signature,
        Conversion {
            generic,
            params,
            payload,
            fallible,
        }: &Conversion<'_>,
    ) -> TokenStream {
        let rt = &self.cx.rt;
        let slot = &self.slot;
        let mut types = Vec::new();
        for (_, ty) in params {
            types.push(ty.clone());
        }
        let ty = tuple_or_one(&types);
        // Most setters take the value as it is, and need no pattern.
        let pattern = || {
            let mut patterns = Vec::new();
            for (pattern, _) in params {
                patterns.push(code!(#pattern));
            }
            tuple_or_one(&patterns)
        };
        let mut generics = generic.clone();
        let (ty, statements) = match (&self.setters.argument, self.host) {
            (Argument::Flag, _) => (code!(#rt::bool), code!(#slot = #rt::Some(value_);)),
            (Argument::DraftFlag(param), _) => {
                generics = Some(code!(#param: #rt::Into<#rt::Option<#rt::bool>>));
                (
                    code!(#param),
                    code!(#slot = #rt::Option::or(#rt::Into::into(value_), #slot);),
                )
            }
            (Argument::Value, Host::Builder) if !self.setters.wraps => {
                (code!(#rt::Option<#ty>), code!(#slot = value_;))
            }
            (Argument::Value, Host::Draft) if !self.setters.wraps => (
                code!(#rt::Option<#ty>),
                code!(if let #rt::Some(_) = value_ { #slot = value_; }),
            ),
            (_, Host::Builder) => {
                let pattern = pattern();
                let payload = code! {
                    match value_ {
                        #rt::Some(#pattern) => #rt::Some(#payload),
                        #rt::None => #rt::None
                    }
                };
                (code!(#rt::Option<#ty>), code!(#slot = #payload;))
            }
            (_, Host::Draft) => {
                let pattern = pattern();
                (
                    code!(#rt::Option<#ty>),
                    code!(if let #rt::Some(#pattern) = value_ { #slot = #rt::Some(#payload); }),
                )
            }
        };
        let method = Method {
            signature,
            kind: docs::Setter::Maybe,
            generics,
            params: code!(value_: #ty),
            statements,
        };
        self.method(method, &self.ending, *fallible)
    }

    fn try_set(&self, signature: &Signature) -> TokenStream {
        let Self {
            cx,
            slot,
            holder,
            ending:
                Ending {
                    output,
                    bound,
                    result,
                },
            ..
        } = self;
        let rt = &cx.rt;
        let takes = &self.setters.takes;
        let payload = wrap(
            cx,
            self.setters,
            unwrap_or_return(cx, &code!(#rt::TryInto::try_into(value_))),
        );
        let head = self.head(signature, docs::Setter::Try);
        let name = &signature.name;
        let (borrow, mutability) = self.receiver();
        code! {
            #head fn #name<__Value: #rt::TryInto<#takes>>(#borrow #mutability self, value_: __Value)
                -> #rt::Result<#output, <__Value as #rt::TryInto<#takes>>::Error> #bound
            {
                #slot = #holder(#payload);
                #rt::Ok(#result)
            }
        }
    }

    fn appenders(&self, each: &Each) -> TokenStream {
        let Self {
            cx, slot, setters, ..
        } = self;
        let rt = &cx.rt;
        let stored = element_types(cx, &each.element, &setters.takes);
        let mut taken = stored.clone();
        let mut converted = None;
        if let Some(params) = &each.into {
            taken.clear();
            for param in params {
                taken.push(code!(#param));
            }
            converted = Some(code!(#(#params: #rt::Into<#stored>,)*));
        }
        let names = if stored.len() == 1 {
            vec![code!(value_)]
        } else {
            vec![code!(key_), code!(value_)]
        };
        let mut parts = Vec::new();
        for (name, ty) in names.iter().zip(&stored) {
            parts.push(code!(#rt::Into::<#ty>::into(#name)));
        }
        let item = tuple_or_one(&parts);

        let has_start = !matches!(self.member.fallback(), Some(Fallback::Default));
        let start = match (self.host, &self.member.nested) {
            (Host::Draft, Some(_)) if !has_start => code!(#rt::Default::default()),
            (Host::Draft, Some(nested)) => {
                let rt = rt.at(nested.span);
                let start = collection_start(cx, self.member);
                code!(@nested.span => #rt::IntoDraft::into_draft(#start))
            }
            _ => collection_start(cx, self.member),
        };
        let mut collection = code!(#rt::started(&mut #slot, || #start));
        if setters.wraps {
            collection = code!(#rt::started(#collection, #rt::Default::default));
        }
        let one = Method {
            signature: &each.item,
            kind: docs::Setter::Item,
            generics: converted.clone(),
            params: code!(#(#names: #taken),*),
            statements: code!(#rt::Extend::extend(#collection, [#item]);),
        };

        let pattern = tuple_or_one(&names);
        let taken = tuple_or_one(&taken);
        let iterator = &each.items;
        let generics = Some(code!(#converted #iterator: #rt::IntoIterator<Item = #taken>));
        let items = if each.into.is_some() {
            code!(#rt::Iterator::map(#rt::IntoIterator::into_iter(value_), |#pattern| #item))
        } else {
            code!(value_)
        };
        // In a draft the last value wins, for a collection too, and over its default too.
        let takes = &setters.takes;
        let reset = matches!(self.host, Host::Draft).then(|| match (has_start, setters.wraps) {
            (false, _) => code!(#slot = #rt::None;),
            (true, false) => code!(#slot = #rt::maybe::<#takes>().default();),
            (true, true) => code!(#slot = #rt::Some(#rt::None);),
        });
        let statements = code!(#reset #rt::Extend::extend(#collection, #items););
        let maybe = setters.maybe.as_ref().map(|signature| Method {
            signature,
            kind: docs::Setter::Maybe,
            generics: generics.clone(),
            params: code!(value_: #rt::Option<#iterator>),
            statements: code!(if let #rt::Some(value_) = value_ { #statements }),
        });
        let many = Method {
            signature: &setters.set,
            kind: docs::Setter::Items,
            generics,
            params: code!(value_: #iterator),
            statements,
        };

        // On a builder, appending many does not count for `at_least_one`.
        let ending = Ending {
            bound: cx
                .default_bounds(&|member| member.index == self.member.index)
                .map(|bounds| code!(where #bounds)),
            ..self.ending.clone()
        };
        let many_ending = match self.host {
            Host::Builder => &Ending {
                bound: ending.bound.clone(),
                ..same_builder()
            },
            Host::Draft => &ending,
        };
        let mut methods = self.method(one, &ending, None);
        methods.extend([self.method(many, many_ending, None)]);
        if let Some(maybe) = maybe {
            methods.extend([self.method(maybe, &ending, None)]);
        }
        methods
    }

    fn method(
        &self,
        method: Method<'_>,
        Ending {
            output,
            bound,
            result,
        }: &Ending,
        fallible: Option<&syn::Type>,
    ) -> TokenStream {
        let Method {
            signature,
            kind,
            generics,
            params,
            statements,
        } = method;
        let generics = generics.map(|generics| code!(<#generics>));
        let head = self.head(signature, kind);
        let name = &signature.name;
        let (borrow, mutability) = self.receiver();
        let rt = &self.cx.rt;
        let constness = self
            .cx
            .constness
            .as_ref()
            .filter(|_| matches!(self.host, Host::Builder));
        match fallible
            .and_then(|result| with_first_argument(result, syn::Type::Verbatim(output.clone())))
        {
            None => {
                code! {
                    #head #constness fn #name #generics(
                        #borrow #mutability self,
                        #params
                    ) -> #output #bound {
                        #statements #result
                    }
                }
            }
            Some(output) => {
                code! {
                    #head #constness fn #name #generics(
                        #borrow #mutability self,
                        #params
                    ) -> #output #bound {
                        #statements #rt::Ok(#result)
                    }
                }
            }
        }
    }

    fn head<'a>(&'a self, signature: &'a Signature, kind: docs::Setter) -> docs::Head<'a> {
        docs::setter(
            self.cx.model,
            self.member,
            self.setters,
            signature,
            kind,
            self.host,
        )
    }

    /// What stands in front of `self`.
    fn receiver(&self) -> (Option<Token![&]>, Token![mut]) {
        (
            matches!(self.host, Host::Draft).then(Default::default),
            Default::default(),
        )
    }
}
