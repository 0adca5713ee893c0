//! Our attributes on items that they are not for. Each item comes back as near as it can to what
//! was meant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Item, ItemFn, ItemImpl, Visibility, parse_quote};

use super::attrs;
use crate::errors::Errors;
use crate::model::Original;
use crate::syntax::{has_name, mentions, uses_outer_self};

pub(crate) enum Misplaced {
    /// Expand it as if it had `#[builders]`.
    Block(Box<ItemImpl>),
    Other(TokenStream),
}

/// `#[builder]` on what is not a function.
pub(crate) fn misplaced_builder(
    macro_args: &TokenStream,
    tokens: TokenStream,
    errors: &mut Errors,
) -> Misplaced {
    let here = Span::call_site();
    let mut item = match syn::parse2::<Item>(tokens.clone()) {
        Ok(item) => item,
        // The item goes back too, so that rustc can give its own message, which is clearer.
        Err(error) => {
            errors.push(error);
            return Misplaced::Other(tokens);
        }
    };
    match &mut item {
        Item::Impl(block) => {
            if block.trait_.is_none() {
                errors.at(
                    here,
                    "on an `impl` block write `#[builders]`, and `#[builder]` on its methods",
                );
            }
            return Misplaced::Block(Box::new(block.clone()));
        }
        Item::Struct(syn::ItemStruct { attrs, .. }) | Item::Enum(syn::ItemEnum { attrs, .. }) => {
            if attrs
                .iter()
                .any(|attr| has_name(attr, &["derive"]) && mentions(attr, "Builder"))
            {
                errors.at(
                    here,
                    "`#[builder(..)]` goes below `#[derive(Builder)]`; swap the two",
                );
            } else {
                errors.at(here, "a struct or an enum gets its builder from `#[derive(Builder)]`; write that here");
                attrs.insert(0, parse_quote!(#[derive(::surebuild::Builder)]));
            }
            attrs.push(parse_quote!(#[builder(#macro_args)]));
        }
        _ => errors.at(
            here,
            "`#[builder]` is for a function with a body; remove it, or move it to one",
        ),
    }
    Misplaced::Other(item.into_token_stream())
}

/// `#[builders]` on what is not an `impl` block.
pub(crate) fn misplaced_builders(errors: &mut Errors) {
    let message = "`#[builders]` is for an `impl` block; write `#[builder]` on a function, or `#[derive(Builder)]` on a type";
    errors.at(Span::call_site(), message);
}

/// If the function is a method: the error that its block lacks `#[builders]`, and what stands in
/// for the method.
pub(crate) fn misplaced_method(function: &ItemFn) -> Option<TokenStream> {
    if function.sig.receiver().is_none() && !uses_outer_self(function) {
        return None;
    }
    let message = "a method's builder needs `#[builders]` on its `impl` block, which must not implement a trait; add it there";
    let error = quote!(compile_error! { #message });

    let mut function = function.clone();
    attrs::strip(&mut function.attrs, &mut function.sig);
    let vis = function.vis.clone();
    let name = function.sig.ident.clone();
    // A method without `pub` may be a trait's, which has to keep its name and its arguments.
    if name != "new" && matches!(vis, Visibility::Inherited) {
        return Some(quote!(#error #function));
    }
    let start = if name == "new" {
        Ident::new("builder", name.span())
    } else {
        name.clone()
    };
    let receiver = function.sig.receiver().cloned();
    function.sig.ident = Original::Hidden.name(&name);
    Some(
        quote!(#error #function #vis fn #start(#receiver) -> ::surebuild::__private::Failed<{ #error }> { loop {} }),
    )
}
