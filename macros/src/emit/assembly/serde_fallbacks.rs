//! What serde gives the members that the input leaves out.
//!
//! A way in makes a tuple of them, `__sb_fallbacks`, where it has the bounds for that. A step then
//! fills them in.

use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Index, Type};

use crate::emit::common::context::{Cx, local};
use crate::emit::common::values;
use crate::model::{Format, Member, Payload, SerdeDefault, SerdeFallback};

/// What it means if a type is not known to have the `Default` that serde's attribute asks for.
#[derive(Clone, Copy)]
pub(crate) enum NoDefault {
    DoesNotCompile,
    /// The member stays unset.
    GivesNothing,
}

/// Statements, and after them an `Option` of each member's type. It is `None` unless `is_wanted`
/// holds.
pub(crate) fn make(
    cx: &Cx<'_>,
    format: &Format,
    fallbacks: &[(usize, SerdeFallback)],
    no_default: NoDefault,
    is_wanted: impl Fn(&Member) -> TokenStream,
) -> (Option<TokenStream>, Vec<TokenStream>) {
    let rt = &cx.rt;
    let record = &cx.model.record;
    let default = |default: &SerdeDefault, ty: &Type| match (default, no_default) {
        (SerdeDefault::Function(path), _) => code!(@path.span() => #rt::Some::<#ty>(#path())),
        (SerdeDefault::Trait, NoDefault::DoesNotCompile) => {
            code!(@ty.span() => #rt::Some(<#ty as #rt::Default>::default()))
        }
        (SerdeDefault::Trait, NoDefault::GivesNothing) => code!(#rt::maybe::<#ty>().default()),
    };
    let part =
        |member: &Member| Ident::new(&format!("__sb_part_{}", member.index), Span::mixed_site());
    let of_whole = fallbacks
        .iter()
        .filter(|(_, fallback)| matches!(fallback, SerdeFallback::OfWhole));
    let of_whole = Vec::from_iter(of_whole.map(|(index, _)| &record.members[*index]));
    let whole = format
        .default
        .as_ref()
        .filter(|_| !of_whole.is_empty())
        .map(|whole| {
            let whole = default(whole, record.output());
            let wanted = of_whole.iter().map(|member| is_wanted(member));
            let parts = Vec::from_iter(of_whole.iter().copied().map(part));
            let take_apart =
                values::take_apart(cx, &code!(__sb_whole), of_whole.iter().copied(), part);
            let nones = parts.iter().map(|_| rt.item("None"));
            code! {
                let (#(#parts,)*) = match if #rt::count(&[#(#wanted),*]) > 0 {
                    #whole
                } else {
                    #rt::None
                } {
                    #rt::Some(__sb_whole) => { #take_apart (#(#rt::Some(#parts),)*) }
                    #rt::None => (#(#nones,)*),
                };
            }
        });
    let value = |(index, fallback): &(usize, SerdeFallback)| {
        let member = &record.members[*index];
        let value = match fallback {
            SerdeFallback::Default(subject) => default(subject, &member.ty),
            SerdeFallback::OfWhole => quote::ToTokens::into_token_stream(part(member)),
            SerdeFallback::MissingKey => missing_key(format, member),
        };
        let is_wanted = is_wanted(member);
        code!(if #is_wanted { #value } else { #rt::None })
    };
    (whole, fallbacks.iter().map(value).collect())
}

/// `Self` is the draft's fields.
fn missing_key(format: &Format, member: &Member) -> TokenStream {
    let slot = Index::from(member.index);
    let number = format.fields[member.index]
        .input
        .as_ref()
        .map(|input| input.number);
    let read = code!(__sb_de::read_missing::<Self>(#number).#slot);
    let Some(nested) = &member.nested else {
        return read;
    };
    let ty = nested.gated(&member.ty);
    code!(__sb_de::finished::<#ty>(#read))
}

pub(super) fn fill(cx: &Cx<'_>, fallbacks: &[(usize, SerdeFallback)]) -> TokenStream {
    let rt = &cx.rt;
    let fill = |(position, (index, _)): (usize, &(usize, SerdeFallback))| {
        let member = &cx.model.record.members[*index];
        let local = local(member);
        let position = Index::from(position);
        let value = values::store_if_some(
            cx,
            member,
            Payload::with_children(member),
            code!(__sb_fallbacks.#position),
        );
        code!(let #local = #rt::Option::or(#local, #value);)
    };
    fallbacks.iter().enumerate().map(fill).collect()
}
