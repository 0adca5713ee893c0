//! The procedural macros of [surebuild](https://docs.rs/surebuild). Depend on that crate, not on this one.

#![forbid(unsafe_code)]

mod emit;
mod errors;
mod expand;
mod lower;
mod model;
mod options;
#[cfg(feature = "regex")]
mod pattern;
mod resolve;
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Derives a builder for a struct, or for each variant of an enum.
///
/// The options are listed in `surebuild::manual::reference`.
#[proc_macro_derive(Builder, attributes(builder, invariant, serde))]
pub fn derive_builder(item: TokenStream) -> TokenStream {
    expand::for_editor(None, item.into(), expand::derive).into()
}

/// Gives a function a builder, and with it named, optional and checked arguments.
///
/// On a method it needs `#[builders]` on the `impl` block.
#[proc_macro_attribute]
pub fn builder(options: TokenStream, item: TokenStream) -> TokenStream {
    let options = options.into();
    expand::for_editor(Some(&options), item.into(), |item| expand::function(options.clone(), item)).into()
}

/// Lets the methods of an inherent `impl` block use `#[builder]`.
///
/// Its one option is `crate = path`.
#[proc_macro_attribute]
pub fn builders(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::for_editor(None, item.into(), |item| expand::impl_block(options.into(), item)).into()
}

/// Renames a function after the other attribute macros on it have run. Not public API.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn hide(name: TokenStream, item: TokenStream) -> TokenStream {
    emit::rename(name.into(), item.into()).into()
}

/// Does nothing, in the place of an attribute that is not in scope. Not public API.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn inert(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}

/// Checks the literal of a `pattern!`. Not public API.
#[cfg(feature = "regex")]
#[doc(hidden)]
#[proc_macro]
pub fn anchored(literal: TokenStream) -> TokenStream {
    pattern::anchored(literal.into()).into()
}
