//! From what a setter takes to the payload that it stores. The builder and the draft share this.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::Type;

use crate::emit::common::context::Cx;
use crate::emit::common::fragment::Fragment;
use crate::model::{
    Argument, Closure, Element, ErrorType, FallibleSetter, Member, Param, Parser, Setters, Wrapper,
};
use crate::syntax::with_first_argument;

pub(crate) struct Conversion<'a> {
    /// The setter's generic parameters, with their bounds.
    pub(crate) generic: Option<TokenStream>,
    /// Each pattern and its type.
    pub(crate) params: Vec<(Fragment, TokenStream)>,
    /// The payload. It may `return` an error.
    pub(crate) payload: TokenStream,
    /// The `Result<_, E>` of a setter that can fail.
    pub(crate) fallible: Option<&'a Type>,
}

/// `None` for `each`, whose setters append instead.
pub(crate) fn conversion<'a>(
    cx: &Cx<'_>,
    member: &Member,
    setters: &'a Setters,
) -> Option<Conversion<'a>> {
    let rt = &cx.rt;
    let takes = setters.takes.to_token_stream();
    let one = |ty: TokenStream| vec![(value_param(), ty)];
    let mut generic = None;
    let mut fallible = None;
    let (params, value) = match &setters.argument {
        Argument::Value => (one(takes), code!(value_)),
        Argument::Into(param) => {
            generic = Some(code!(#param: #rt::Into<#takes>));
            (one(code!(#param)), code!(#rt::Into::into(value_)))
        }
        Argument::Flag | Argument::DraftFlag(_) => (Vec::new(), code!(true)),
        Argument::Some(inner, None) => (one(inner.to_token_stream()), code!(#rt::Some(value_))),
        Argument::Some(inner, Some(param)) => {
            generic = Some(code!(#param: #rt::Into<#inner>));
            (
                one(code!(#param)),
                code!(#rt::Some(#rt::Into::into(value_))),
            )
        }
        Argument::Collect(element, param) => {
            let item = tuple_or_one(&element_types(cx, element, &setters.takes));
            generic = Some(code!(#param: #rt::IntoIterator<Item = #item>));
            (
                one(code!(#param)),
                code!(#rt::FromIterator::<#item>::from_iter(value_)),
            )
        }
        Argument::With(closure) => (typed_params(closure), body(cx, closure, &takes)),
        Argument::TryWith(setter) => {
            let FallibleSetter {
                closure,
                result,
                lifetimes,
            } = &**setter;
            (generic, fallible) = (
                (!lifetimes.is_empty()).then(|| code!(#(#lifetimes),*)),
                Some(result),
            );
            let result = with_first_argument(result, setters.takes.clone());
            (
                typed_params(closure),
                unwrap_or_return(
                    cx,
                    &cx.contained(&closure.body, result.as_ref().map(|ty| ty as _)),
                ),
            )
        }
        Argument::Parse(parser) => return Some(parse(cx, member, setters, parser)),
        Argument::Child(param, wrappers) => {
            generic = param.as_ref().map(|param| code!(#param: #rt::Into<#takes>));
            let mut value = code!(#rt::Into::<#takes>::into(value_));
            for wrapper in wrappers.iter().rev() {
                value = match wrapper {
                    Wrapper::Option => code!(#rt::Some(#value)),
                    Wrapper::Box => code!(#rt::Box::new(#value)),
                };
            }
            (
                one(param.as_ref().map_or(takes, ToTokens::to_token_stream)),
                value,
            )
        }
        Argument::Each(_) => return None,
    };
    Some(Conversion {
        generic,
        params,
        payload: wrap(cx, setters, value),
        fallible,
    })
}

pub(crate) fn wrap(cx: &Cx<'_>, setters: &Setters, value: TokenStream) -> TokenStream {
    let rt = &cx.rt;
    if setters.wraps {
        code!(#rt::Some(#value))
    } else {
        value
    }
}

/// What `?` does, spelled out, as a `const fn` cannot use `?`.
pub(crate) fn unwrap_or_return(cx: &Cx<'_>, result: &TokenStream) -> TokenStream {
    let rt = &cx.rt;
    code! {
        match #result {
            #rt::Ok(__sb_value) => __sb_value,
            #rt::Err(__sb_error) => return #rt::Err(__sb_error),
        }
    }
}

fn parse<'a>(cx: &Cx<'_>, member: &Member, setters: &Setters, parser: &Parser) -> Conversion<'a> {
    let span = member.field.span();
    let rt = cx.rt.at(span);
    let takes = &setters.takes;
    let raw = vec![(value_param(), code!(&#rt::str))];
    let (params, result) = match parser {
        Parser::FromStr => (
            raw,
            code!(@span => <#takes as #rt::FromStr>::from_str(value_)),
        ),
        Parser::Function(path) => (raw, code!(#path(value_))),
        Parser::Closure(closure) => {
            let any_result = code!(#rt::Result<#takes, _>);
            (typed_params(closure), body(cx, closure, &any_result))
        }
    };
    let failure = match cx.error {
        ErrorType::Build => code!(@span => #rt::unparsed(__sb_error)),
        ErrorType::First(_) | ErrorType::All(_) => code!(@span => #rt::From::from(__sb_error)),
    };
    let value = wrap(cx, setters, code!(__sb_value));
    let payload = code! {
        match #result {
            #rt::Ok(__sb_value) => #rt::Ok(#value),
            #rt::Err(__sb_error) => #rt::Err(#failure),
        }
    };
    Conversion {
        generic: None,
        params,
        payload,
        fallible: None,
    }
}

/// rust-analyzer shows no hint for a parameter of this name. With the `_`, no constant of the
/// user's is likely to have it.
fn value_param() -> Fragment {
    [Ident::new("value_", Span::mixed_site()).into()].into()
}

/// The closure's body, of the type that it states, or else of the type `expected`.
fn body(cx: &Cx<'_>, closure: &Closure, expected: &dyn ToTokens) -> TokenStream {
    cx.contained(
        &closure.body,
        Some(closure.output.as_ref().map_or(expected, |output| output)),
    )
}

fn typed_params(closure: &Closure) -> Vec<(Fragment, TokenStream)> {
    let mut params = Vec::new();
    for Param { pattern, ty } in &closure.params {
        params.push((pattern.to_token_stream().into(), ty.to_token_stream()));
    }
    params
}

/// The type of a collection's item, or those of a map's key and value.
pub(crate) fn element_types(cx: &Cx<'_>, element: &Element, collection: &Type) -> Vec<TokenStream> {
    let rt = &cx.rt;
    let item = code!(<#collection as #rt::IntoIterator>::Item);
    match element {
        Element::Char => vec![code!(#rt::char)],
        Element::Item(Some(ty)) => vec![ty.to_token_stream()],
        Element::Item(None) => vec![item],
        Element::Entry(Some(entry)) => vec![entry.0.to_token_stream(), entry.1.to_token_stream()],
        Element::Entry(None) => vec![
            code!(<#item as #rt::Entry>::Key),
            code!(<#item as #rt::Entry>::Value),
        ],
    }
}

pub(crate) fn tuple_or_one(parts: &[TokenStream]) -> TokenStream {
    match parts {
        [one] => one.clone(),
        _ => code!((#(#parts),*)),
    }
}
