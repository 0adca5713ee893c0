//! The way through the stages, for each of the three macros: lower, resolve, emit.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, ImplItem, ItemImpl};

use crate::emit::{self, Emitted};
use crate::errors::Errors;
use crate::lower::Source;
use crate::lower::{self, Misplaced};
use crate::model::Model;
use crate::syntax::{keep_precedence, parse_function, parse_impl};

pub(crate) fn derive(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let sources = match syn::parse2::<DeriveInput>(keep_precedence(tokens.clone())) {
        Ok(input) => lower::lower_data(&input, &tokens, &mut errors),
        Err(error) => {
            errors.push(error);
            Vec::new()
        }
    };
    let (mut output, emitted) = resolve_and_emit(sources, errors);
    output.extend(emitted.into_iter().flat_map(|emitted| [emitted.start, emitted.rest]));
    output
}

pub(crate) fn function(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let Ok(mut function) = parse_function(tokens.clone()) else {
        return match lower::misplaced_builder(&options, tokens, &mut errors) {
            Misplaced::Block(block) => methods(TokenStream::new(), *block, errors),
            Misplaced::Other(item) => with_errors(errors, item),
        };
    };
    if let Some(stand_in) = lower::misplaced_method(&mut function, &mut errors) {
        let errors = errors.into_macro_calls();
        let stand_in = stand_in(&errors[0]);
        return quote!(#(#errors)* #stand_in);
    }
    if let Some(second_call) = lower::settle_function(&options, &mut function) {
        return second_call;
    }
    let parts = (&mut function.attrs, &mut function.vis, &mut function.sig);
    let source = lower::lower_function(keep_precedence(options), parts, None, &mut errors);
    let (mut output, emitted) = resolve_and_emit(vec![source], errors);
    output.extend(emitted.into_iter().flat_map(|emitted| [emitted.start, emitted.rest]));
    function.to_tokens(&mut output);
    output
}

pub(crate) fn impl_block(options: TokenStream, tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let Ok(mut block) = parse_impl(tokens.clone()) else {
        lower::misplaced_builders(&mut errors);
        return with_errors(errors, tokens);
    };
    lower::settle_block(&options, &mut block, &mut errors).unwrap_or_else(|| methods(options, block, errors))
}

fn methods(options: TokenStream, mut block: ItemImpl, mut errors: Errors) -> TokenStream {
    let (places, sources): (Vec<usize>, _) = lower::lower_block(options, &mut block, &mut errors).into_iter().unzip();
    let (mut output, emitted) = resolve_and_emit(sources, errors);
    // Each start function takes its method's place, so that the docs keep their order.
    for (added, (place, emitted)) in places.into_iter().zip(emitted).enumerate() {
        block.items.insert(place + added, ImplItem::Verbatim(emitted.start));
        output.extend(emitted.rest);
    }
    block.to_tokens(&mut output);
    output
}

/// The errors, and each builder or, after any error, what stands in for it.
fn resolve_and_emit(sources: Vec<Source>, mut errors: Errors) -> (TokenStream, Vec<Emitted>) {
    let models: Vec<Model> = sources.into_iter().map(|source| Model::resolve(source, &mut errors)).collect();
    let errors = errors.into_macro_calls();
    let emit = |model| errors.first().map_or_else(|| emit::builder(model), |error| emit::stand_in(model, error));
    (quote!(#(#errors)*), models.iter().map(emit).collect())
}

fn with_errors(errors: Errors, item: TokenStream) -> TokenStream {
    let errors = errors.into_macro_calls();
    quote!(#(#errors)* #item)
}
