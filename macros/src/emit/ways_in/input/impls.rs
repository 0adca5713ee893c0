//! The impls of `Deserialize`, and of the trait through which a parent reads a child.

use proc_macro2::TokenStream;

use crate::emit::common::context::Cx;
use crate::model::{ErrorType, ImplHeader};

/// How to read one type.
pub(crate) struct ReadCode {
    /// Items that the rest needs.
    pub(crate) items: TokenStream,
    /// A function from a deserializer to the value or its violations.
    pub(crate) read: TokenStream,
    /// What it does with `__sb_key` if it is flattened, where probing it would not tell.
    pub(crate) claim: Option<TokenStream>,
}

/// `cx` with the bounds that reading needs.
pub(crate) fn reading_cx<'a>(cx: &Cx<'a>, ImplHeader { bounds, .. }: &ImplHeader) -> Cx<'a> {
    cx.with_bounds(&code!(#(#bounds,)*))
}

/// `error` is what the type's own reader gives.
pub(crate) fn impls(
    cx: &Cx<'_>,
    header: &ImplHeader,
    target: &TokenStream,
    error: &ErrorType,
    read_code: &ReadCode,
) -> TokenStream {
    let Cx { rt, attrs, .. } = cx;
    let ReadCode { items, read, claim } = read_code;
    let cx = &reading_cx(cx, header);
    let deserialize = deserialize_impl(cx, target, &code!(@header.span => __sb_de::accept(#read(__sb_input))));
    let nested =
        matches!(error, ErrorType::Build).then(|| nested_impl(cx, target, &code!(#read(__sb_input)), claim.as_ref()));
    let imported = header.imported.iter();
    code! {
        #attrs
        const _: () = {
            // serde takes paths as strings, in which `$crate` cannot be written.
            use #rt::de as __sb_de;
            #(use #imported as _;)*
            #items #deserialize #nested
        };
    }
}

/// The same impls after a mistake.
pub(crate) fn stand_ins(cx: &Cx<'_>, target: &TokenStream) -> Option<TokenStream> {
    let rt = &cx.rt;
    let never = code!(loop {});
    let deserialize = deserialize_impl(cx, target, &never);
    let nested = nested_impl(cx, target, &never, None);
    cfg!(feature = "serde").then(|| code!(const _: () = { use #rt::de as __sb_de; #deserialize #nested };))
}

fn deserialize_impl(
    Cx { rt, params, predicates, .. }: &Cx<'_>,
    target: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    code! {
        #[automatically_derived]
        impl<'de, #params> __sb_de::Deserialize<'de> for #target #predicates {
            fn deserialize<__Input: __sb_de::Deserializer<'de>>(__sb_input: __Input) -> #rt::Result<Self, __Input::Error> {
                #body
            }
        }
    }
}

fn nested_impl(cx: &Cx<'_>, target: &TokenStream, body: &TokenStream, claim: Option<&TokenStream>) -> TokenStream {
    let Cx { rt, facade, params, predicates, .. } = cx;
    let claim = claim.into_iter();
    code! {
        #[doc(hidden)]
        #[automatically_derived]
        impl<'de, #params> __sb_de::Nested<'de> for #target #predicates {
            fn read<__Input: __sb_de::Deserializer<'de>>(__sb_input: __Input) -> __sb_de::Reading<Self, #facade::BuildError, __Input::Error> {
                #body
            }
            #(fn claim(__sb_key: &[#rt::u8]) -> __sb_de::Claim { #claim })*
        }
    }
}
