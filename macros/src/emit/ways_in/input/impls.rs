//! The impls of `Deserialize`, and of the trait through which a parent reads a child.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::emit::common::context::Cx;
use crate::model::{ErrorType, ImplHeader};

/// How to read one type.
pub(crate) struct ReadCode {
    /// Items that the rest needs.
    pub(crate) items: TokenStream,
    /// A function from a deserializer to the value or its violations, in the mode `__Mode`.
    pub(crate) read: TokenStream,
    /// What the key `__sb_query` is to each of its parts if it is flattened. Empty if probing it
    /// tells.
    pub(crate) claims: Vec<TokenStream>,
    /// For a draft, the one with nothing set.
    pub(crate) empty_draft: Option<TokenStream>,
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
    let ReadCode {
        items,
        read,
        claims,
        empty_draft,
    } = read_code;
    let cx = &reading_cx(cx, header);
    let deserialize = code! { @header.span =>
        type __Mode = __sb_de::FailAsSerdeError;
        __sb_de::accept::<__Input, _, _>(#read(__sb_input))
    };
    let deserialize = deserialize_impl(cx, target, &deserialize);
    let claim = (!claims.is_empty()).then(|| {
        let count = claims.len();
        code! {
            fn key_use(__sb_query: &__sb_de::KeyQuery<'_>) -> __sb_de::KeyUse {
                __sb_query.use_by_parts::<Self, #count>(|__sb_query| [#(#claims),*])
            }
        }
    });
    let empty_draft = empty_draft
        .as_ref()
        .map(|draft| code!(fn empty_draft() -> #rt::Option<Self> { #draft }));
    let nested = matches!(error, ErrorType::Build).then(|| {
        nested_impl(
            cx,
            target,
            &code!(#read(__sb_input)),
            &code!(#claim #empty_draft),
        )
    });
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

/// Stand-ins for the impls of `Deserialize` and `Nested` after a mistake.
pub(crate) fn stand_ins(cx: &Cx<'_>) -> TokenStream {
    let rt = &cx.rt;
    let target = &cx.model.record.output().to_token_stream();
    let never = code!(loop {});
    let deserialize = deserialize_impl(cx, target, &never);
    let nested = nested_impl(cx, target, &never, &TokenStream::new());
    code!(const _: () = { use #rt::de as __sb_de; #deserialize #nested };)
}

fn deserialize_impl(
    Cx {
        rt,
        params,
        predicates,
        ..
    }: &Cx<'_>,
    target: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    code! {
        #[automatically_derived]
        impl<'de, #params> __sb_de::Deserialize<'de> for #target #predicates {
            fn deserialize<__Input: __sb_de::Deserializer<'de>>(
                __sb_input: __Input
            ) -> #rt::Result<Self, __Input::Error> {
                #body
            }
        }
    }
}

fn nested_impl(
    cx: &Cx<'_>,
    target: &TokenStream,
    body: &TokenStream,
    more: &TokenStream,
) -> TokenStream {
    let Cx {
        facade,
        rt,
        params,
        predicates,
        ..
    } = cx;
    // The target is a name, with any generic arguments after it.
    let name = target
        .clone()
        .into_iter()
        .next()
        .map(|name| name.to_string())
        .unwrap_or_default();
    let title = name.trim_start_matches("r#");
    code! {
        #[doc(hidden)]
        #[automatically_derived]
        impl<'de, #params> __sb_de::Nested<'de> for #target #predicates {
            const TITLE: &'static #rt::str = #title;

            fn read<__Mode: __sb_de::Mode, __Input: __sb_de::Deserializer<'de>>(__sb_input: __Input)
                -> __sb_de::Reading<Self, #facade::BuildError, __Input::Error>
            {
                #body
            }
            #more
        }
    }
}
