//! The way through the stages, for each of the three macros: lower, resolve, emit.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, ImplItem, ItemImpl};

use crate::emit::{self, Emitted};
use crate::errors::Errors;
use crate::lower::{self, Misplaced};
use crate::model::Item;
use crate::options::completions;
use crate::resolve;
use crate::syntax::{parse_function, parse_impl, spell_fragments};

/// What `expand` gives, after whatever an editor needs.
pub(crate) fn for_editor(
    macro_args: Option<&TokenStream>,
    tokens: TokenStream,
    expand: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut output = completions(macro_args, &tokens);
    output.extend([expand(tokens)]);
    output
}

pub(crate) fn derive(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    if let Some(input) = errors.keep(syn::parse2::<DeriveInput>(spell_fragments(tokens.clone())))
        && let Some(source) = lower::lower_data(&Rc::new(input), &tokens, &mut errors)
    {
        return errors_and_builders(&resolve::item(source, &mut errors), errors);
    }
    with_errors(errors, TokenStream::new())
}

pub(crate) fn function(macro_args: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let Ok(mut function) = parse_function(tokens.clone()) else {
        return match lower::misplaced_builder(&macro_args, tokens, &mut errors) {
            Misplaced::Block(block) => methods(TokenStream::new(), *block, errors),
            Misplaced::Other(item) => with_errors(errors, item),
        };
    };
    if let Some(stand_in) = lower::misplaced_method(&function) {
        return stand_in;
    }
    if let Some(second_call) = lower::settle_function(&macro_args, &mut function) {
        return second_call;
    }
    let syn::ItemFn {
        attrs,
        vis,
        sig,
        block,
        ..
    } = &mut function;
    let source = lower::lower_function(macro_args, attrs, vis, sig, None, &mut errors);
    let item = resolve::item(source, &mut errors);
    emit::edit_original(&item, attrs, vis, sig, block);
    let mut output = errors_and_builders(&item, errors);
    function.to_tokens(&mut output);
    output
}

pub(crate) fn impl_block(macro_args: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let Ok(mut block) = parse_impl(tokens.clone()) else {
        lower::misplaced_builders(&mut errors);
        return with_errors(errors, tokens);
    };
    lower::settle_block(&macro_args, &mut block, &mut errors)
        .unwrap_or_else(|| methods(macro_args, block, errors))
}

fn methods(macro_args: TokenStream, mut block: ItemImpl, mut errors: Errors) -> TokenStream {
    let sources = lower::lower_block(macro_args, &mut block, &mut errors);
    let mut items = Vec::new();
    for (index, source) in sources {
        items.push((index, resolve::item(source, &mut errors)));
    }
    let warnings = errors.take_warnings();
    let (mut output, error) = emit::errors(
        errors.into_macro_calls(),
        items.first().map(|(_, item)| item),
    );
    output.extend([warnings]);
    // Each start function takes its method's place, so that the docs keep their order.
    for (inserted, (index, item)) in items.iter().enumerate() {
        if let ImplItem::Fn(method) = &mut block.items[index + inserted] {
            emit::edit_original(
                item,
                &mut method.attrs,
                &mut method.vis,
                &mut method.sig,
                &mut method.block,
            );
        }
        let Emitted { start, rest } = emit::item(item, error.as_ref());
        block
            .items
            .insert(index + inserted, ImplItem::Verbatim(start));
        output.extend([rest]);
    }
    block.to_tokens(&mut output);
    output
}

fn errors_and_builders(item: &Item, mut errors: Errors) -> TokenStream {
    let warnings = errors.take_warnings();
    let (errors, error) = emit::errors(errors.into_macro_calls(), Some(item));
    let Emitted { start, rest } = emit::item(item, error.as_ref());
    quote!(#errors #warnings #start #rest)
}

fn with_errors(errors: Errors, item: TokenStream) -> TokenStream {
    let errors = errors.into_macro_calls();
    quote!(#(#errors)* #item)
}
