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
    let builder = match item {
        Some(Item::Struct(builder, _) | Item::Function(builder)) => Some(&**builder),
        Some(Item::Enum(model)) => model.variants.first(),
        None => None,
    };
    match (builder, &errors[..]) {
        (Some(builder), [first, rest @ ..]) => {
            let (constant, name) = builder::stand_in::failure(builder, first);
            (code!(#constant #(#rest)*), Some(name))
        }
        _ => (code!(#(#errors)*), None),
    }
}

/// With `error`, an expression that has failed to compile, each builder is only a stand-in.
pub(crate) fn item(item: &Item, error: Option<&TokenStream>) -> Emitted {
    let mut emitted = Emitted::default();
    match item {
        Item::Struct(model, ways_in) => emitted.add(model, ways_in, error),
        Item::Function(model) => emitted.add(model, &WaysIn::default(), error),
        Item::Enum(model) => {
            for variant in &model.variants {
                if variant.record.has_builder {
                    emitted.add(variant, &WaysIn::default(), error);
                }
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
        let is_only_draft = ways_in.draft.as_ref().is_some_and(|draft| draft.is_only);
        let has_builder = model.record.has_builder && !is_only_draft;
        let stand_ins = |error: &TokenStream| {
            let mut emitted = Self::default();
            if has_builder {
                emitted.start = builder::stand_in::start(&cx, error);
                emitted.rest = builder::stand_in::items(&cx, error);
            }
            emitted
                .rest
                .extend([ways_in::stand_ins(&cx, ways_in, error)]);
            emitted
        };
        let Self { start, rest } = match error {
            Some(error) => stand_ins(error),
            None => {
                let mut emitted = Self::default();
                if has_builder {
                    emitted.start = builder::start::function(&cx);
                    emitted.rest = builder::items(&cx);
                }
                let contexts = std::slice::from_ref(&cx);
                emitted.rest.extend([ways_in::items(contexts, ways_in)]);
                let needs_heap = match (&model.derives.into_future, &model.record.target) {
                    (Some(derive), _) => Some(("derive(IntoFuture)", derive.span)),
                    (None, Target::Struct(_)) => nested_option(model),
                    (None, _) => None,
                };
                with_alloc_if_needed(&cx, needs_heap, emitted, &stand_ins)
            }
        };
        self.start.extend([start]);
        self.rest.extend([rest]);
    }
}

fn enum_ways_in(model: &Enum, error: Option<&TokenStream>) -> TokenStream {
    let inherited = &model.inherited;
    let mut contexts = Vec::new();
    let mut nested = None;
    for variant in &model.variants {
        contexts.push(Cx {
            error: &model.error,
            attrs: code!(#(#inherited)*).into(),
            ..Cx::new(variant)
        });
        nested = nested.or(nested_option(variant));
    }
    let stand_ins = |error: &TokenStream| Emitted {
        start: TokenStream::new(),
        rest: ways_in::stand_ins(&contexts[0], &model.ways_in, error),
    };
    if let Some(error) = error {
        return stand_ins(error).rest;
    }
    let items = Emitted {
        start: TokenStream::new(),
        rest: ways_in::items(&contexts, &model.ways_in),
    };
    with_alloc_if_needed(&contexts[0], nested, items, &stand_ins).rest
}

fn nested_option(model: &Builder) -> Option<(&'static str, Span)> {
    for member in &model.record.members {
        if let Some(nested) = &member.nested {
            return Some(("nested", nested.span));
        }
    }
    None
}

/// `option` is one that needs a heap, besides `errors`.
fn with_alloc_if_needed(
    cx: &Cx<'_>,
    option: Option<(&str, Span)>,
    items: Emitted,
    stand_ins: &dyn Fn(&TokenStream) -> Emitted,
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
