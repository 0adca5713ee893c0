//! [`Model`] to tokens. Nothing here can fail, and nothing reads an option.

/// `quote!` with macro hygiene, so that the user's expressions cannot see our `self` or our locals.
///
/// Locals also start with `__sb_`: hygiene does not keep a pattern from naming a constant.
macro_rules! code {
    (@$span:expr => $($tokens:tt)*) => { quote::quote_spanned!(crate::syntax::synthetic($span)=> $($tokens)*) };
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod assembly;
mod builder;
mod common;
mod ways_in;

use proc_macro2::TokenStream;

use self::common::context::Cx;
use crate::model::{ErrorType, Model};

pub(crate) struct Emitted {
    /// The start function. A struct's or a variant's comes in an `impl` of its own.
    pub(crate) start: TokenStream,
    pub(crate) rest: TokenStream,
}

pub(crate) fn builder(model: &Model) -> Emitted {
    let cx = Cx::new(model);
    let mut rest = builder::items(&cx);
    rest.extend(ways_in::items(&cx));
    Emitted { start: builder::start::function(&cx), rest: with_alloc_if_needed(&cx, rest) }
}

/// What takes the builder's place after a mistake, of which `error` is the first.
pub(crate) fn stand_in(model: &Model, error: &TokenStream) -> Emitted {
    let cx = Cx::new(model);
    Emitted { start: builder::stand_in::start(&cx, error), rest: stand_in_items(&cx, error) }
}

fn stand_in_items(cx: &Cx<'_>, error: &TokenStream) -> TokenStream {
    [builder::stand_in::items(cx, error), ways_in::stand_ins(cx, error)].into_iter().collect()
}

fn with_alloc_if_needed(cx: &Cx<'_>, items: TokenStream) -> TokenStream {
    let (option, span) = match (&cx.model.error, &cx.model.derives.into_future) {
        (ErrorType::All(error), _) => ("errors", syn::spanned::Spanned::span(error)),
        (_, Some(derive)) => ("derive(IntoFuture)", derive.span),
        _ => return items,
    };
    let message = format!("`{option}` needs a heap; turn on the `alloc` or `std` feature of surebuild");
    let error = quote::quote_spanned!(span=> compile_error! { #message });
    let (rt, stand_in) = (&cx.rt, stand_in_items(cx, &error));
    code!(#rt::if_alloc! { { #items } else { #stand_in } })
}
