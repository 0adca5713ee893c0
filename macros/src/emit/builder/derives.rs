//! The traits of `derive(..)`, for the builder.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Lifetime, Type};

use super::{builder_type, finish, start};
use crate::emit::common::context::{Cx, builder_fields, visible_fields};
use crate::emit::common::fragment::Fragment;
use crate::emit::common::values;
use crate::model::{Bounds, Executor, Function, IntoImpls, Returns};
use crate::syntax::{mentions, peel, unraw};

pub(crate) fn impls(cx: &Cx<'_>) -> TokenStream {
    let derives = &cx.model.derives;
    let mut impls = Vec::new();
    if let Some(bounds) = &derives.clone {
        impls.push(impl_clone(cx, bounds));
    }
    if let Some(bounds) = &derives.debug {
        impls.push(impl_debug(cx, bounds));
    }
    if derives.default {
        impls.push(impl_default(cx));
    }
    if let Some(conversions) = &derives.into {
        impls.push(impl_conversions(cx, conversions));
    }
    if let Some(derive) = &derives.into_future
        && let Some(function) = cx.model.record.function()
    {
        impls.push(impl_into_future(cx, function, derive.executor));
    }
    code!(#(#impls)*)
}

/// An impl for every state, with the user's bounds or else with the trait's on each type parameter.
fn impl_for_any_state(
    cx: &Cx<'_>,
    name: &TokenStream,
    bounds: &Bounds,
    items: &TokenStream,
) -> TokenStream {
    let Cx {
        model,
        attrs,
        params,
        predicates,
        state,
        ..
    } = cx;
    let builder = cx.builder_in(state);
    let types = model.generics.type_params().map(|param| &param.ident);
    let bounds = match bounds {
        Bounds::OnParameters => code!(#(#types: #name,)*),
        Bounds::Written(bounds) => code!(#(#bounds,)*),
    };
    code! {
        #attrs
        #[automatically_derived]
        impl<#params #state> #name for #builder #predicates #bounds {
            #items
        }
    }
}

fn impl_clone(cx: &Cx<'_>, bounds: &Bounds) -> TokenStream {
    let rt = &cx.rt;
    let clone = |place: Fragment, span| {
        let rt = cx.rt.at(span);
        let place = place.at(span);
        code!(@span => #rt::Clone::clone(&#place))
    };
    let mut fields = Vec::new();
    for (name, _) in builder_fields(cx.model) {
        let value = clone(code!(self.#name).into(), name.span());
        fields.push(code!(#name: #value,));
    }
    let mut slots = Vec::new();
    for (member, named) in cx.model.record.named() {
        slots.push(clone(values::slot(cx, named), member.field.span()).into());
    }
    let clone = builder_type::literal(cx, &code!(#(#fields)*), &slots);
    impl_for_any_state(
        cx,
        &code!(#rt::Clone),
        bounds,
        &code!(fn clone(&self) -> Self { #clone }),
    )
}

fn impl_debug(cx: &Cx<'_>, bounds: &Bounds) -> TokenStream {
    let rt = &cx.rt;
    let name = unraw(cx.builder);
    let fields = visible_fields(cx.model).into_iter().map(|(field, _)| {
        let label = unraw(field);
        code!(@field.span() => __sb_out.field(#label, &self.#field);)
    });
    let slots = cx.model.record.named().map(|(member, named)| {
        let label = &member.label;
        let slot = values::slot(cx, named);
        let stored = values::stored_pattern(cx, member, named);
        let full = values::full(cx, named);
        let invalid = member.parses().then(|| {
            code! {
                else if let #full(#rt::Err(_)) = &#slot { __sb_out.field(#label, &#rt::Invalid); }
            }
        });
        code! { @member.field.span() =>
            if let #stored = &#slot { __sb_out.field(#label, __sb_value); }
            #invalid
        }
    });
    let fmt = code! {
        fn fmt(&self, __sb_formatter: &mut #rt::fmt::Formatter<'_>) -> #rt::fmt::Result {
            let mut __sb_out = __sb_formatter.debug_struct(#name);
            #(#fields)*
            #(#slots)*
            #rt::fmt::DebugStruct::finish(&mut __sb_out)
        }
    };
    impl_for_any_state(cx, &code!(#rt::fmt::Debug), bounds, &fmt)
}

fn impl_default(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        rt,
        attrs,
        params,
        predicates,
        builder,
        args,
        ..
    } = cx;
    let body = start::body(cx);
    let defaults = start::default_bounds(cx);
    code! {
        #attrs #[automatically_derived]
        impl<#params> #rt::Default for #builder<#args> #predicates #defaults {
            fn default() -> Self { #body }
        }
    }
}

fn impl_conversions(cx: &Cx<'_>, conversions: &IntoImpls) -> TokenStream {
    let Cx {
        model,
        rt,
        attrs,
        params,
        predicates,
        state,
        module,
        ..
    } = cx;
    let builder = cx.builder_in(state);
    let value = &model.value;
    let finish = &model.finish.name;
    let head = code!(#attrs #[automatically_derived] impl<#params #state: #module::IsComplete>);
    let defaults = finish::default_bounds(cx);
    let finished = code!(<#builder>::#finish(__sb_builder));
    let try_from = |value: &Type, error: TokenStream, bound: TokenStream, body: &TokenStream| {
        code! {
            #head #rt::TryFrom<#builder> for #value #predicates #defaults #bound {
                type Error = #error;
                fn try_from(__sb_builder: #builder) -> #rt::Result<Self, #error> { #body }
            }
        }
    };
    match conversions {
        IntoImpls::TryFrom if model.returns == Returns::Option => try_from(
            value,
            cx.error_type(),
            code!(),
            &finish::body(cx, &code!(__sb_builder), Returns::Result),
        ),
        IntoImpls::TryFrom => try_from(value, cx.error_type(), code!(), &finished),
        IntoImpls::From { ok } => {
            // The `for` makes the impl void, and no error, if this `Result` is not the one of std.
            let try_from = ok.as_ref().map(|ok| {
                let bound = code!(for<'__sb> #value: #rt::Fallible<Value = #ok>);
                try_from(
                    ok,
                    code!(<#value as #rt::Fallible>::Error),
                    bound,
                    &code!(#rt::Fallible::into_result(#finished)),
                )
            });
            code! {
                #head #rt::From<#builder> for #value #predicates #defaults {
                    fn from(__sb_builder: #builder) -> Self { #finished }
                }
                #try_from
            }
        }
    }
}

fn impl_into_future(cx: &Cx<'_>, function: &Function, executor: Executor) -> TokenStream {
    let Cx {
        model,
        rt,
        attrs,
        params,
        predicates,
        state,
        module,
        ..
    } = cx;
    let builder = cx.builder_in(state);
    let finish = &model.finish.name;
    let output = finish::output(cx, &model.value, model.returns);
    let defaults = finish::default_bounds(cx);
    let send = matches!(executor, Executor::AnyThread).then(|| code!(+ #rt::Send));
    let shortest =
        shortest_lifetime(cx, function).map_or_else(|| code!('static), ToTokens::to_token_stream);
    let lifetimes = model.generics.lifetimes().map(|param| &param.lifetime);
    let types = model.generics.type_params().map(|param| &param.ident);
    code! {
        #attrs #[automatically_derived]
        impl<#params #state: #module::IsComplete + #shortest> #rt::IntoFuture for #builder
        #predicates #defaults #(#lifetimes: #shortest,)* #(#types: #shortest,)*
        {
            type Output = #output;
            type IntoFuture =
                #rt::Pin<#rt::Box<dyn #rt::Future<Output = #output> #send + #shortest>>;

            fn into_future(self) -> Self::IntoFuture {
                #rt::Box::pin(Self::#finish(self))
            }
        }
    }
}

/// A boxed future takes one lifetime, which all the others must outlive. The best is that of a
/// reference argument, as the caller can shorten it freely, and better still if the result does not
/// borrow from it.
fn shortest_lifetime<'a>(cx: &Cx<'a>, function: &'a Function) -> Option<&'a Lifetime> {
    let mut declared = Vec::new();
    for param in cx.model.generics.lifetimes() {
        declared.push(&param.lifetime);
    }
    let mut first_borrow = None;
    for ty in cx.model.record.input_types() {
        if let Type::Reference(reference) = peel(ty)
            && let Some(lifetime) = &reference.lifetime
            && declared.contains(&lifetime)
        {
            if !mentions(&function.output, &lifetime.ident.to_string()) {
                return Some(lifetime);
            }
            first_borrow = first_borrow.or(Some(lifetime));
        }
    }
    first_borrow.or(declared.pop())
}
