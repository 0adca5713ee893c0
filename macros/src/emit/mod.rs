//! An [`Item`] to tokens. Nothing here can fail, and nothing reads an option.

/// `quote!` with macro hygiene, so that the user's expressions cannot see our `self` or our locals.
///
/// Locals also start with `__sb_`: hygiene does not keep a pattern from naming a constant.
macro_rules! code {
    (@$span:expr => $($tokens:tt)*) => {
        quote::quote_spanned!(crate::syntax::synthetic($span)=> $($tokens)*)
    };
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod assembly;
mod builder;
mod common;
mod original;
mod ways_in;

use proc_macro2::{Span, TokenStream};

use self::common::context::Cx;
pub(crate) use self::original::{edit_original, rename};
use crate::model::{Builder, Enum, ErrorType, Item, Target, WaysIn};

#[derive(Default)]
pub(crate) struct Emitted {
    /// The start functions. A struct's or a variant's comes in an `impl` of its own.
    pub(crate) start: TokenStream,
    pub(crate) rest: TokenStream,
}

/// The `compile_error!`s as items, and an expression that has failed with the first. `item` is one
/// that they are about.
pub(crate) fn errors(
    errors: Vec<TokenStream>,
    item: Option<&Item>,
) -> (TokenStream, Option<TokenStream>) {
    let builder = item.and_then(|item| match item {
        Item::Struct(builder, _) | Item::Function(builder) => Some(&**builder),
        Item::Enum(model) => model.variants.first(),
    });
    match (builder, &errors[..]) {
        (Some(builder), [first, rest @ ..]) => {
            let (constant, name) = builder::stand_in::failure(builder, first);
            (code!(#constant #(#rest)*), Some(name))
        }
        _ => (errors.into_iter().collect(), None),
    }
}

/// With `error`, an expression that has failed to compile, each builder is only a stand-in.
pub(crate) fn item(item: &Item, error: Option<&TokenStream>) -> Emitted {
    let mut emitted = Emitted::default();
    match item {
        Item::Struct(model, ways_in) => emitted.add(model, ways_in, error),
        Item::Function(model) => emitted.add(model, &WaysIn::default(), error),
        Item::Enum(model) => {
            for variant in model
                .variants
                .iter()
                .filter(|variant| variant.record.has_builder)
            {
                emitted.add(variant, &WaysIn::default(), error);
            }
            if !model.ways_in.is_empty() {
                emitted.rest.extend([enum_ways_in(model, error)]);
            }
        }
    }
    emitted
}

impl Emitted {
    fn add(&mut self, model: &Builder, ways_in: &WaysIn, error: Option<&TokenStream>) {
        let cx = Cx::new(model);
        let has_builder =
            model.record.has_builder && !ways_in.draft.as_ref().is_some_and(|draft| draft.is_only);
        let stand_ins = |error: &TokenStream| {
            let builder = has_builder.then(|| {
                (
                    builder::stand_in::start(&cx, error),
                    builder::stand_in::items(&cx, error),
                )
            });
            Self::of(builder, ways_in::stand_ins(&cx, ways_in, error))
        };
        let items = || {
            let builder = has_builder.then(|| (builder::start::function(&cx), builder::items(&cx)));
            Self::of(builder, ways_in::items(std::slice::from_ref(&cx), ways_in))
        };
        let into_future = model
            .derives
            .into_future
            .as_ref()
            .map(|derive| ("derive(IntoFuture)", derive.span));
        let nested =
            nested_option(model).filter(|_| matches!(model.record.target, Target::Struct(_)));
        let Self { start, rest } = error.map_or_else(
            || with_alloc_if_needed(&cx, into_future.or(nested), items(), stand_ins),
            stand_ins,
        );
        self.start.extend([start]);
        self.rest.extend([rest]);
    }

    /// From a builder's start function and its other items, and from the other ways in.
    fn of(builder: Option<(TokenStream, TokenStream)>, ways_in: TokenStream) -> Self {
        let (start, mut rest) = builder.unwrap_or_default();
        rest.extend([ways_in]);
        Self { start, rest }
    }
}

fn enum_ways_in(model: &Enum, error: Option<&TokenStream>) -> TokenStream {
    let Enum {
        variants,
        ways_in,
        inherited,
        ..
    } = model;
    let context = |variant| Cx {
        error: &model.error,
        attrs: code!(#(#inherited)*).into(),
        ..Cx::new(variant)
    };
    let contexts: Vec<Cx<'_>> = variants.iter().map(context).collect();
    let stand_ins =
        |error: &TokenStream| Emitted::of(None, ways_in::stand_ins(&contexts[0], ways_in, error));
    let nested = variants.iter().find_map(nested_option);
    let items = || Emitted::of(None, ways_in::items(&contexts, ways_in));
    error
        .map_or_else(
            || with_alloc_if_needed(&contexts[0], nested, items(), stand_ins),
            stand_ins,
        )
        .rest
}

fn nested_option(model: &Builder) -> Option<(&'static str, Span)> {
    model
        .record
        .members
        .iter()
        .find_map(|member| Some(("nested", member.nested.as_ref()?.span)))
}

/// `option` is one that needs a heap, besides `errors`.
fn with_alloc_if_needed(
    cx: &Cx<'_>,
    option: Option<(&str, Span)>,
    items: Emitted,
    stand_ins: impl Fn(&TokenStream) -> Emitted,
) -> Emitted {
    let (option, span) = match (cx.error, option) {
        (ErrorType::All(error), _) => ("errors", syn::spanned::Spanned::span(error)),
        (_, Some(option)) => option,
        _ => return items,
    };
    let message =
        format!("`{option}` needs a heap; turn on the `alloc` or `std` feature of surebuild");
    let rt = &cx.rt;
    let stand_in = stand_ins(&quote::quote_spanned!(span=> compile_error! { #message }));
    let either = |items: TokenStream, stand_in: TokenStream| {
        if items.is_empty() {
            items
        } else {
            code!(#rt::if_alloc! { { #items } else { #stand_in } })
        }
    };
    Emitted {
        start: either(items.start, stand_in.start),
        rest: either(items.rest, stand_in.rest),
    }
}
