//! Makes the values that serde gives to members that the input leaves out.
//!
//! A way in puts them in a tuple, `__sb_fallbacks`, where it has the bounds for that. A step of its
//! assembly then fills them in.

use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;
use syn::{Index, Type};

use crate::emit::common::context::Cx;
use crate::emit::common::values;
use crate::model::{Format, Member, SerdeDefault, SerdeFallback};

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
    is_wanted: &dyn Fn(&Member) -> TokenStream,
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
    let mut parts = Vec::new();
    let mut values = Vec::new();
    for (index, fallback) in fallbacks {
        let member = &record.members[*index];
        let value = match fallback {
            SerdeFallback::Default(own) => default(own, &member.ty),
            SerdeFallback::OfWhole => {
                let part = Ident::new(&format!("__sb_part_{index}"), Span::mixed_site());
                parts.push((member, part.clone()));
                code!(#part)
            }
            SerdeFallback::MissingKey => missing_key(format, member),
        };
        let is_wanted = is_wanted(member);
        values.push(code!(if #is_wanted { #value } else { #rt::None }));
    }
    let statements = match &format.default {
        Some(whole) if !parts.is_empty() => Some(split_whole(
            cx,
            &default(whole, record.output()),
            &parts,
            is_wanted,
        )),
        _ => None,
    };
    (statements, values)
}

/// Leaves an `Option` of each of these fields of the struct's default in its variable. `whole`,
/// which makes that default, runs only if one of them is wanted.
fn split_whole(
    cx: &Cx<'_>,
    whole: &TokenStream,
    fields: &[(&Member, Ident)],
    is_wanted: &dyn Fn(&Member) -> TokenStream,
) -> TokenStream {
    let rt = &cx.rt;
    let mut wanted = Vec::new();
    let mut parts = Vec::new();
    let mut nones = Vec::new();
    for (member, part) in fields {
        wanted.push(is_wanted(member));
        parts.push(part);
        nones.push(rt.item("None"));
    }
    let take_apart = values::take_apart(cx, &code!(__sb_whole), fields);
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
