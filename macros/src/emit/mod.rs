//! An [`Item`] to tokens. Nothing here can fail, and nothing reads an option.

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
mod original;
mod ways_in;

use proc_macro2::TokenStream;

use self::common::context::Cx;
pub(crate) use self::original::{edit_original, rename};
use crate::model::{Builder, ErrorType, Item, WaysIn};

#[derive(Default)]
pub(crate) struct Emitted {
    /// The start functions. A struct's or a variant's comes in an `impl` of its own.
    pub(crate) start: TokenStream,
    pub(crate) rest: TokenStream,
}

/// With `error`, the first mistake of the macro call, each builder is only a stand-in.
pub(crate) fn item(item: &Item, error: Option<&TokenStream>) -> Emitted {
    let mut emitted = Emitted::default();
    match item {
        Item::Struct(model, ways_in) => emitted.add(model, ways_in, error),
        Item::Function(model) => emitted.add(model, &WaysIn::default(), error),
        Item::Enum(variants) => {
            for model in variants.iter().filter_map(|variant| variant.builder.as_ref()) {
                emitted.add(model, &WaysIn::default(), error);
            }
        }
    }
    emitted
}

impl Emitted {
    fn add(&mut self, model: &Builder, ways_in: &WaysIn, error: Option<&TokenStream>) {
        let cx = Cx::new(model);
        if let Some(error) = error {
            self.start.extend([builder::stand_in::start(&cx, error)]);
            self.rest.extend([stand_ins(&cx, ways_in, error)]);
        } else {
            let items = [builder::items(&cx), ways_in::items(&cx, ways_in)].into_iter().collect();
            self.start.extend([builder::start::function(&cx)]);
            self.rest.extend([with_alloc_if_needed(&cx, ways_in, items)]);
        }
    }
}

fn stand_ins(cx: &Cx<'_>, ways_in: &WaysIn, error: &TokenStream) -> TokenStream {
    [builder::stand_in::items(cx, error), ways_in::stand_ins(cx, ways_in, error)].into_iter().collect()
}

fn with_alloc_if_needed(cx: &Cx<'_>, ways_in: &WaysIn, items: TokenStream) -> TokenStream {
    let (option, span) = match (&cx.model.error, &cx.model.derives.into_future) {
        (ErrorType::All(error), _) => ("errors", syn::spanned::Spanned::span(error)),
        (_, Some(derive)) => ("derive(IntoFuture)", derive.span),
        _ => return items,
    };
    let message = format!("`{option}` needs a heap; turn on the `alloc` or `std` feature of surebuild");
    let error = quote::quote_spanned!(span=> compile_error! { #message });
    let (rt, stand_in) = (&cx.rt, stand_ins(cx, ways_in, &error));
    code!(#rt::if_alloc! { { #items } else { #stand_in } })
}
