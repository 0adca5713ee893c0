//! A draft as one layer of several: reading it from input, and merging it with another.

use proc_macro2::{Ident, TokenStream};
use syn::spanned::Spanned;

use super::fields::DraftPrinter;
use crate::emit::common::context::local;
use crate::emit::common::values;
use crate::emit::ways_in::input::fields::{Children, Fields, Finish};
use crate::emit::ways_in::input::impls::impls;
use crate::model::{
    Argument, DraftChild, DraftInput, DraftMember, ErrorType, Format, Member, Payload, SerdeDefault, SerdeFallback,
    Setters,
};
use crate::syntax::{generated, option_inner};

pub(super) fn merge(printer: &DraftPrinter<'_>) -> TokenStream {
    let rt = &printer.cx.rt;
    let mut members = TokenStream::new();
    let mut chain = TokenStream::new();
    for (index, (member @ Member { field, .. }, own)) in printer.members().enumerate() {
        if let Some(origin) = printer.origin().filter(|_| own.can_be_cleared) {
            members.extend(code!(if other_draft.#origin.cleared[#index] { self.#field = #rt::None; }));
        }
        match (&own.child, merging_setter(member, &own.setters)) {
            (Some(DraftChild { held, .. }), _) => {
                members.extend(code!(self.#field = #rt::merged::<#held>(self.#field.take(), other_draft.#field);));
            }
            (None, Some(setter)) => chain.extend(code!(.#setter(other_draft.#field))),
            (None, None) => members.extend(code!(#rt::overwrite(&mut self.#field, other_draft.#field);)),
        }
    }
    let origin = printer.origin().into_iter();
    code! {
        /// Takes each member that is set in `other`, and keeps the rest.
        pub fn merge(&mut self, other_draft: Self) -> &mut Self {
            #members
            #(self.#origin.merge(other_draft.#origin);)*
            self #chain
        }
    }
}

/// The member's `maybe_x`, if it takes the field's own type. A call of it compiles faster than one of a generic function.
fn merging_setter(member: &Member, setters: &Setters) -> Option<Ident> {
    let is_plain = matches!(setters.argument, Argument::Value) && !setters.wraps && member.deprecated.is_none();
    Some(generated(&setters.maybe.as_ref().filter(|maybe| is_plain && maybe.attrs.is_empty())?.name))
}

/// No default applies yet, not even serde's: it would hide the value of a lower layer.
pub(super) fn impl_deserialize(printer: &DraftPrinter<'_>) -> Option<TokenStream> {
    let cx = printer.cx;
    let DraftInput { header, format, .. } = printer.draft.input.as_ref()?;
    let rt = &cx.rt;
    let facade = &cx.facade;
    let fields = Fields { cx, header, format, number: 0, children: Children::Drafts };
    let children = printer.members().filter(|(_, own)| own.child.is_some()).map(|(member, _)| local(member));
    let cleared = printer.members().map(|(member, own)| {
        let local = local(member);
        if own.can_be_cleared { code!(#rt::is_null(&#local)) } else { code!(false) }
    });
    let spares = spares(printer, format);
    let literal = printer.literal(|member, _| payload(printer, member, format), Some(code!(__sb_origin)));
    let body = code! {
        #(let #children = #rt::Option::and_then(#children, #rt::Result::ok);)*
        let __sb_origin = __sb_de::Origin::input(|__sb_wanted| { #spares }, [#(#cleared),*]);
        #rt::Ok(#literal)
    };
    let read_code = fields.read_code(&Finish { value: printer.ty(), error: code!(#facade::BuildError), body });
    Some(impls(cx, header, &printer.ty(), &ErrorType::Build, &read_code))
}

/// What was read for the member, as the draft holds it.
fn payload(printer: &DraftPrinter<'_>, member: &Member, format: &Format) -> TokenStream {
    let rt = &printer.cx.rt;
    let local = local(member);
    let is_flattened = format.fields[member.index].input.as_ref().is_some_and(|input| input.place.is_flattened());
    // A flattened `Option` is `None` for want of keys, which must not hide a lower layer.
    let value = if is_flattened && option_inner(&member.ty).is_some() {
        code!(#rt::Option::filter(#local, #rt::Option::is_some))
    } else {
        code!(#local)
    };
    values::store_if_some(printer.cx, member, Payload::of(member), value)
}

/// A tuple of what serde would give each member with a [`SerdeFallback`], if `__sb_wanted` asks for it.
fn spares(printer: &DraftPrinter<'_>, format: &Format) -> TokenStream {
    let cx = printer.cx;
    let rt = &printer.cx.rt;
    let default = |default: &SerdeDefault, ty: &syn::Type| match default {
        SerdeDefault::Function(path) => code!(@path.span() => #rt::Some::<#ty>(#path())),
        SerdeDefault::Trait => code!(#rt::default_of::<#ty>().get()),
    };
    let with_indices = || {
        printer
            .members()
            .enumerate()
            .filter_map(|(index, (member, own))| Some((index, member, own, own.spare.as_ref()?)))
    };
    let (indices, of_whole): (Vec<_>, Vec<_>) = with_indices()
        .filter(|(.., spare)| matches!(spare, SerdeFallback::OfWhole))
        .map(|(index, member, ..)| (index, member))
        .unzip();
    let whole = format.default.as_ref().filter(|_| !indices.is_empty()).map(|whole| {
        let whole = default(whole, cx.model.record.output());
        let locals = Vec::from_iter(of_whole.iter().copied().map(local));
        let take_apart = values::take_apart(cx, &code!(__sb_whole), of_whole.iter().copied(), local);
        let nones = indices.iter().map(|_| rt.item("None"));
        code! {
            let (#(#locals,)*) = match if #(__sb_wanted[#indices])||* { #whole } else { #rt::None } {
                #rt::Some(__sb_whole) => { #take_apart (#(#rt::Some(#locals),)*) }
                #rt::None => (#(#nones,)*),
            };
        }
    });
    let spare = |(index, member, _, spare): (usize, &Member, &DraftMember, &SerdeFallback)| {
        let slot = syn::Index::from(member.index);
        let number = format.fields[member.index].input.as_ref().map(|input| input.number);
        let read = |nothing: TokenStream| code!(__sb_de::read_absent::<Self, _>(#number, __sb_de::#nothing).#slot);
        let value = match spare {
            SerdeFallback::Default(own) => default(own, &member.ty),
            SerdeFallback::OfWhole => quote::ToTokens::into_token_stream(local(member)),
            SerdeFallback::MissingKey => read(code!(MissingKey)),
            SerdeFallback::NoKeys => read(code!(NoKeys)),
            SerdeFallback::EmptyDraft => {
                let empty = read(code!(NoKeys));
                return values::store_if_some(
                    cx,
                    member,
                    Payload::Plain,
                    code!(#rt::Option::and_then(#empty, #rt::Result::ok)),
                );
            }
        };
        code!(if __sb_wanted[#index] { #value } else { #rt::None })
    };
    let values = with_indices().map(spare);
    printer.spares().next().map(|_| code!(#whole (#(#values,)*))).unwrap_or_default()
}
