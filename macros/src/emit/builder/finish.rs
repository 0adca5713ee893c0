//! The function that finishes a builder.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{CapturedParam, Type};

use super::positional::{Parameters, positional_value};
use crate::emit::assembly::{FailureReturn, Storage, assemble};
use crate::emit::common::context::{Cx, local};
use crate::emit::common::{docs, values};
use crate::model::{FinalConversion, Function, Original, Presence, Returns, Role, Target};
use crate::syntax::peel;

pub(crate) fn function(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        model,
        module,
        state,
        constness,
        ..
    } = cx;
    let function = model.record.function();
    let asyncness = function
        .and_then(|function| function.asyncness)
        .map(|_| code!(async));
    let unsafety = function
        .and_then(|function| function.unsafety)
        .map(|_| code!(unsafe));

    let mut positionals = Vec::new();
    for member in &model.record.members {
        if let Role::Finish(positional) = &member.role {
            positionals.push((member, positional));
        }
    }
    let Parameters {
        mut names,
        generics,
        inputs,
    } = Parameters::of(cx, &positionals);
    let mut value = model.value.clone();
    if function.is_some_and(|function| function.opaque.is_some()) {
        names.insert(0, state);
        AddCaptures(&names).visit_type_mut(&mut value);
    }

    let name = &model.finish.name;
    let head = docs::head(&model.finish, docs::finish(model));
    let head = head.of_function(None);
    let output = output(cx, &value, model.returns);
    let body = body(cx, &code!(self), model.returns);
    let bound = code!(@name.span() => #state: #module::IsComplete);
    let defaults = default_bounds(cx);
    code! {
        #head #constness #asyncness #unsafety fn #name<#(#generics),*>(
            self,
            #(#inputs),*
        ) -> #output
        where #defaults #bound
        {
            #body
        }
    }
}

/// The predicates that finishing needs.
pub(super) fn default_bounds(cx: &Cx<'_>) -> Option<TokenStream> {
    cx.default_bounds(&|member| !matches!(member.role, Role::Field(_)))
}

/// A `use<..>` has to list every type parameter.
struct AddCaptures<'a>(&'a [&'a Ident]);

impl VisitMut for AddCaptures<'_> {
    fn visit_precise_capture_mut(&mut self, capture: &mut syn::PreciseCapture) {
        for &name in self.0 {
            capture.params.push(CapturedParam::Ident(name.clone()));
        }
    }

    // An expression holds no `impl Trait` of this function.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

pub(crate) fn output(cx: &Cx<'_>, value: &Type, returns: Returns) -> TokenStream {
    let rt = &cx.rt;
    let inner = if diverges(value) {
        code!(#rt::Infallible)
    } else {
        value.to_token_stream()
    };
    match returns {
        Returns::Value | Returns::OwnResult => value.to_token_stream(),
        Returns::Option => code!(#rt::Option<#inner>),
        Returns::Result => {
            let error = cx.error_type();
            code!(#rt::Result<#inner, #error>)
        }
    }
}

fn diverges(ty: &Type) -> bool {
    matches!(peel(ty), Type::Never(_))
}

/// Finishes the complete builder in the variable `builder`.
pub(crate) fn body(cx: &Cx<'_>, builder: &TokenStream, returns: Returns) -> TokenStream {
    let Cx { model, rt, .. } = cx;
    let failure_return = match returns {
        Returns::Option => FailureReturn::None,
        Returns::OwnResult => FailureReturn::OwnError,
        Returns::Value | Returns::Result => FailureReturn::Error,
    };
    let unpack = unpack(cx, builder);
    let mut assembly = assemble(cx, &model.assembly, Storage::Locals, failure_return);
    let mut value = match &model.record.target {
        Target::Struct(_) | Target::Variant(_) => code!(__sb_built),
        Target::Function(function, original) => {
            if function.asyncness.is_some() && model.assembly.sites.is_some() {
                // The report must be gone by the `await`, or its error type would decide whether
                // the future is `Send`.
                let locals = model.record.members.iter().map(local);
                let locals = code!((#(#locals,)*));
                assembly = code!(let #locals = { #assembly #locals };);
            }
            call(cx, function, *original, builder)
        }
    };
    if let Some(FinalConversion {
        target,
        is_inside_result,
    }) = &model.converts_into
    {
        let span = syn::spanned::Spanned::span(target);
        let here = cx.rt.at(span);
        let into = code!(@span => #here::Into::<#target>::into);
        value = if *is_inside_result {
            code!(#rt::Result::map(#value, #into))
        } else {
            code!(#into(#value))
        };
    }
    match returns {
        Returns::Option if !diverges(model.record.output()) => {
            code!(#unpack #assembly #rt::Some(#value))
        }
        Returns::Result if !diverges(model.record.output()) => {
            code!(#unpack #assembly #rt::Ok(#value))
        }
        _ => code!(#unpack #assembly #value),
    }
}

/// Moves each member from the builder, or from the parameters, to its local.
fn unpack(cx: &Cx<'_>, builder: &TokenStream) -> TokenStream {
    let Cx { model, rt, .. } = cx;
    let mut patterns = Vec::new();
    let mut otherwise = None;
    for (member, named) in model.record.named() {
        let local = local(member);
        if matches!(named.presence, Presence::Required) {
            let full = values::full(cx, named);
            patterns.push(code!(#full(#local)));
            otherwise.get_or_insert_with(|| code!(else { #rt::unreachable_state() }));
        } else {
            patterns.push(local.into_token_stream());
        }
    }
    let mut others = Vec::new();
    for member in &model.record.members {
        let field = &member.field;
        let value = match &member.role {
            Role::Start(_) | Role::Field(_) => code!(#builder.#field),
            Role::Finish(positional) => positional_value(cx, member, positional),
            Role::Skip(_) | Role::Named(_) => continue,
        };
        let local = local(member);
        let copy = member.start_copy.iter();
        others.push(code!(let #local = #value; #(let #copy = #builder.#copy;)*));
    }
    let slots = &model.fields.slots;
    let slots_type = &cx.slots_type;
    code! {
        let #slots_type(#(#patterns,)* ..) = #builder.#slots #otherwise;
        #(#others)*
    }
}

fn call(
    cx: &Cx<'_>,
    function: &Function,
    original: Original,
    builder: &TokenStream,
) -> TokenStream {
    let owner = function.owner.iter();
    let name = original.name(&function.name);
    let turbofish = &function.turbofish;
    let field = &cx.model.fields.receiver;
    let receiver = function.receiver.as_ref().map(|_| code!(#builder.#field,));
    let locals = cx.model.record.members.iter().map(local);
    let mut call = code!(#(<#owner>::)* #name::<#(#turbofish),*>(#receiver #(#locals),*));
    if function.unsafety.is_some() {
        call = code!((unsafe { #call }));
    }
    if function.asyncness.is_some() {
        code!(#call.await)
    } else {
        call
    }
}
