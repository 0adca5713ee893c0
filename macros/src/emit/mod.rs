//! [`Model`] to tokens. Nothing here can fail, and nothing reads an option.

/// `quote!` with macro hygiene, so that the user's expressions cannot see our `self` or our locals.
///
/// Locals also start with `__sb_`: hygiene does not keep a pattern from naming a constant.
macro_rules! code {
    (@$span:expr => $($tokens:tt)*) => { quote::quote_spanned!(crate::syntax::synthetic($span)=> $($tokens)*) };
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod assemble;
mod builder_type;
mod checks;
mod context;
mod conversion;
mod derives;
mod deserialize;
mod docs;
mod draft;
mod fallback;
mod finish;
mod fragment;
mod getters;
mod into_builder;
mod setters;
mod stand_in;
mod start;
mod state;
mod validate;
mod values;

use proc_macro2::TokenStream;

use self::context::Cx;
use crate::model::{ErrorType, Model};

pub(crate) struct Emitted {
    /// The start function. A struct's or a variant's comes in an `impl` of its own.
    pub(crate) start: TokenStream,
    pub(crate) rest: TokenStream,
}

pub(crate) fn builder(model: &Model) -> Emitted {
    let cx = Cx::new(model);
    let mut rest = state::module(&cx, &model.rules);
    rest.extend([builder_type::definition(&cx), methods(&cx), derives::impls(&cx)]);
    rest.extend(model.validate.then(|| validate::impl_validate(&cx)));
    rest.extend(model.into_builder.then(|| into_builder::impl_into_builder(&cx)));
    rest.extend(model.draft.as_ref().map(|draft| draft::items(&cx, draft)));
    rest.extend(model.deserialize.as_ref().map(|format| deserialize::for_struct(&cx, format)));
    Emitted { start: start::function(&cx), rest: with_alloc_if_needed(&cx, rest) }
}

/// What takes the builder's place after a mistake, of which `error` is the first.
pub(crate) fn stand_in(model: &Model, error: &TokenStream) -> Emitted {
    let cx = Cx::new(model);
    Emitted { start: stand_in::start(&cx, error), rest: stand_in::rest(&cx, error) }
}

fn methods(cx: &Cx<'_>) -> TokenStream {
    let Cx { model, attrs, params, predicates, state, module, .. } = cx;
    let builder = cx.builder_in(state);
    let setters = model.named().map(|(member, named)| setters::of_builder(cx, member, named));
    let getters = model.members.iter().filter_map(|member| Some(getters::getter(cx, member, member.getter.as_ref()?)));
    let finish = finish::function(cx);
    code! {
        #attrs
        impl<#params #state: #module::State> #builder #predicates {
            #(#setters)*
            #(#getters)*
            #finish
        }
    }
}

fn with_alloc_if_needed(cx: &Cx<'_>, items: TokenStream) -> TokenStream {
    let (option, span) = match (&cx.model.error, &cx.model.derives.into_future) {
        (ErrorType::All(error), _) => ("errors", syn::spanned::Spanned::span(error)),
        (_, Some(derive)) => ("derive(IntoFuture)", derive.span),
        _ => return items,
    };
    let message = format!("`{option}` needs a heap; turn on the `alloc` or `std` feature of surebuild");
    let error = quote::quote_spanned!(span=> compile_error! { #message });
    let (rt, stand_in) = (&cx.rt, stand_in::rest(cx, &error));
    code!(#rt::if_alloc! { { #items } else { #stand_in } })
}
