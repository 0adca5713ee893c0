//! The procedural macros of [surebuild](https://docs.rs/surebuild). Depend on that crate, not on
//! this one.

#![forbid(unsafe_code)]
// The code for serde and schemas is compiled only with their features, and the model that it reads
// is always there. A build with all features finds what is really unused.
#![cfg_attr(not(feature = "schema"), allow(dead_code))]

mod emit;
mod errors;
mod expand;
mod hints;
mod lower;
mod model;
mod options;
mod pairs;
#[cfg(feature = "regex")]
mod pattern;
mod resolve;
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Derives a builder for a struct, or for each variant of an enum.
///
/// ```
/// use surebuild::{Builder, check::range};
///
/// #[derive(Builder)]
/// struct Server {
///     #[builder(into)]
///     host: String,
///     #[builder(default = 8080)]
///     #[invariant(range(1024..))]
///     port: u16,
///     name: Option<String>,
/// }
///
/// let server = Server::builder().host("localhost").build()?;
/// assert_eq!((server.port, server.name), (8080, None));
/// # Ok::<(), surebuild::BuildError>(())
/// ```
///
/// Each field gets a setter. Leaving one out does not compile, unless it is an `Option` or has a
/// default. If there is an invariant, `build()` returns a `Result`.
///
/// | on a field | |
/// |---|---|
/// | `#[invariant(CHECK)]` | a closure, a function or a [standard check](https://docs.rs/surebuild/latest/surebuild/check/) that the value must pass |
/// | `#[builder(default)]`, `default = EXPR` | may be left out |
/// | `into`, `with = \|..\| ..`, `parse`, `try_into`, `flag` | what the setter takes |
/// | `each = item` | a setter that adds one item |
/// | `normalize = trim` | changes the value before it is checked |
/// | `nested` | its type's violations join this one's |
/// | `skip`, `field`, `start_fn`, `finish_fn` | no setter |
/// | `name`, `setters(..)`, `getter`, `required`, `overwritable`, `requires(..)` | see the reference |
///
/// | on the struct or the enum | |
/// |---|---|
/// | `#[invariant(\|my\| ..)]` | a check of the whole value |
/// | `#[builder(on(String, into))]` | options for every field of a type |
/// | `deserialize`, `validate`, `draft`, `into_builder` | the same checks for serde's input, edited values and run-time layers |
/// | `schema` | lets the checks into a JSON Schema or an OpenAPI document |
/// | `skip` | no builder, for a type that is only read or validated |
/// | `exactly_one(a, b)`, `at_least_one(..)`, `at_most_one(..)` | rules that the compiler checks |
/// | `error = E`, `errors = E`, `returns = Option` | what `build()` returns |
/// | `builder_type`, `start_fn`, `finish_fn`, `state_mod`, `setters(..)` | names and visibility |
/// | `default`, `derive(..)`, `generics(..)`, `const`, `crate` | see the reference |
///
/// [Guide](https://docs.rs/surebuild/latest/surebuild/manual/guide/) · [Reference](https://docs.rs/surebuild/latest/surebuild/manual/reference/) ·
/// [Checks](https://docs.rs/surebuild/latest/surebuild/manual/checks/)
#[proc_macro_derive(Builder, attributes(builder, invariant, serde))]
pub fn derive_builder(item: TokenStream) -> TokenStream {
    expand::for_editor(None, item.into(), expand::derive).into()
}

/// Gives a function a builder, and with it named, optional and checked arguments.
///
/// ```
/// use surebuild::{builder, check::range};
///
/// #[builder]
/// fn pad(text: &str, #[invariant(range(..=80))] width: usize, #[builder(default = ' ')] fill: char) -> String {
///     text.chars().chain(std::iter::repeat(fill)).take(width).collect()
/// }
///
/// assert_eq!(pad().text("ab").width(4).fill('.').call()?, "ab..");
/// # Ok::<(), surebuild::BuildError>(())
/// ```
///
/// The function's name now starts the builder, and `call()` runs it. On a method it needs
/// [`macro@builders`] on the `impl` block.
///
/// | on an argument | |
/// |---|---|
/// | `#[invariant(CHECK)]` | a closure, a function or a standard check that the value must pass |
/// | `#[builder(default)]`, `default = EXPR` | may be left out, as an `Option` may |
/// | `into`, `with = \|..\| ..`, `parse`, `flag`, `each = item` | what the setter takes |
/// | `start_fn`, `finish_fn` | stays a positional argument |
///
/// | on the function | |
/// |---|---|
/// | `#[invariant(\|min, max\| min <= max)]` | a check across arguments. It goes below `#[builder]` |
/// | `#[builder(on(String, into))]` | options for every argument of a type |
/// | `start_fn = name` | keeps the original function, and starts the builder with this one |
/// | `finish_fn = name`, `builder_type = Name` | other names |
/// | `derive(IntoFuture(Box))` | lets an async function's builder be awaited |
///
/// [Functions](https://docs.rs/surebuild/latest/surebuild/manual/functions/) ·
/// [Reference](https://docs.rs/surebuild/latest/surebuild/manual/reference/)
#[proc_macro_attribute]
pub fn builder(options: TokenStream, item: TokenStream) -> TokenStream {
    let options = options.into();
    expand::for_editor(Some(&options), item.into(), |item| {
        expand::function(options.clone(), item)
    })
    .into()
}

/// Lets the methods of an inherent `impl` block use [`macro@builder`].
///
/// ```
/// struct Account {
///     balance: u32,
/// }
///
/// #[surebuild::builders]
/// impl Account {
///     #[builder]
///     fn new(#[builder(default)] balance: u32) -> Self {
///         Self { balance }
///     }
///
///     #[builder]
///     fn deposit(&mut self, amount: u32, fee: Option<u32>) {
///         self.balance += amount - fee.unwrap_or(0);
///     }
/// }
///
/// let mut account = Account::builder().build();
/// account.deposit().amount(10).fee(1).call();
/// assert_eq!(account.balance, 9);
/// ```
///
/// | method | starts with | ends with |
/// |---|---|---|
/// | `new` | `Account::builder()` | `build()` |
/// | any other | its own name | `call()` |
///
/// Options go on each method's `#[builder(..)]`. The one option here is `crate = path`, for a
/// renamed surebuild.
///
/// [Functions](https://docs.rs/surebuild/latest/surebuild/manual/functions/) ·
/// [Reference](https://docs.rs/surebuild/latest/surebuild/manual/reference/)
#[proc_macro_attribute]
pub fn builders(options: TokenStream, item: TokenStream) -> TokenStream {
    expand::for_editor(None, item.into(), |item| {
        expand::impl_block(options.into(), item)
    })
    .into()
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

/// Reads the entries of a `map!`. Not public API.
#[doc(hidden)]
#[proc_macro]
pub fn pairs(entries: TokenStream) -> TokenStream {
    pairs::pairs(entries.into()).into()
}

/// Checks the literal of a `pattern!`. Not public API.
#[cfg(feature = "regex")]
#[doc(hidden)]
#[proc_macro]
pub fn anchored(literal: TokenStream) -> TokenStream {
    pattern::anchored(literal.into()).into()
}
