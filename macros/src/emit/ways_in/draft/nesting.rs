//! A draft as a parent, and as a child.

use proc_macro2::TokenStream;

use super::fields::DraftPrinter;
use crate::emit::common::context::Cx;
use crate::emit::common::docs;
use crate::model::{DraftChild, DraftMember, Member, Recheck, Wrapper};

/// `cx` with the bounds that the draft's fields need.
pub(super) fn with_child_bounds<'a>(cx: &Cx<'a>) -> Cx<'a> {
    let rt = &cx.rt;
    let record = &cx.model.record;
    let children = record.children();
    // A draft that holds its own kind needs all that finishing does.
    let holds_itself = |member: &Member| {
        member
            .nested
            .as_ref()
            .is_some_and(|nested| nested.is_own_kind)
    };
    let defaults = cx
        .default_bounds(&|_| true)
        .filter(|_| record.members.iter().any(holds_itself));
    cx.with_bounds(&code!(#(#children: #rt::Drafted,)* #defaults))
}

/// The aliases that [`Nested::gate`](crate::model::Nested::gate) names. rustdoc would print them,
/// so it gets plain ones.
pub(super) fn gates(cx: &Cx<'_>) -> TokenStream {
    let attrs = &cx.attrs;
    let mut gates = Vec::new();
    for member in &cx.model.record.members {
        if let Some(child) = member.given_child()
            && let Some(gate) = &child.gate
        {
            let ty = &member.ty;
            let rt = cx.rt.at(gate.span());
            gates.push(code! { @gate.span() =>
                #attrs #[cfg(not(doc))] type #gate<__T> = #rt::Gated<__T, { #rt::has_draft::<#ty>() }>;
                #attrs #[cfg(doc)] type #gate<__T> = __T;
            });
        }
    }
    code!(#(#gates)*)
}

/// `x_mut()`
pub(super) fn mutable(
    cx: &Cx<'_>,
    member: &Member,
    draft_member: &DraftMember,
) -> Option<TokenStream> {
    let rt = &cx.rt;
    let field = &member.field;
    let DraftChild {
        wrappers,
        inner,
        mutable,
        ..
    } = draft_member.child.as_ref()?;
    let start = |slot: TokenStream| code!(#rt::started(#slot, #rt::Default::default));
    let mut value = start(code!(&mut self.#field));
    for wrapper in wrappers {
        value = match wrapper {
            Wrapper::Option => start(value),
            Wrapper::Box => code!(&mut **#value),
        };
    }
    let text = format!(
        "Returns the draft of `{}`, which starts empty if there is none yet.",
        member.label
    );
    let head = docs::head(mutable, text);
    let name = &mutable.name;
    let head = head.of_function(member.deprecated.as_ref());
    // An enum has no empty draft. With the `for`, that is an error only where this is called.
    Some(code! {
        #head fn #name(&mut self) -> &mut #inner where for<'__sb> #inner: #rt::Default {
            #value
        }
    })
}

/// The impls through which a parent's draft holds this one.
pub(super) fn impls(printer: &DraftPrinter<'_>) -> Option<TokenStream> {
    let cx = printer.cx;
    let Cx {
        model,
        facade,
        rt,
        attrs,
        params,
        predicates,
        ..
    } = cx;
    let item = model.record.output();
    let ty = printer.ty();
    let children = model.record.children();
    let defaults = cx.default_bounds(&|_| true);
    let finish = &printer.draft.finish.name;
    let into_draft = printer.draft.from_value.then(|| {
        code! {
            #attrs #[doc(hidden)]
            impl<#params> #rt::IntoDraft for #item
            #predicates #defaults #(#children: #rt::IntoDraft,)*
            {
                fn into_draft(self) -> #ty { #rt::From::from(self) }
            }
        }
    });
    let hides_lower = printer.origin().map(|origin| {
        code! {
            fn hides_lower<'__sb>(__sb_draft: &'__sb mut #ty) -> #rt::Option<&'__sb mut #rt::bool> {
                #rt::Some(&mut __sb_draft.#origin.hides_lower)
            }
        }
    });
    printer.draft.is_nestable.then(|| {
        code! {
            #attrs #[doc(hidden)]
            impl<#params> #rt::Drafted for #item #predicates #defaults {
                type Draft = #ty;

                fn finish(__sb_draft: #ty) -> #rt::Result<Self, #facade::BuildError> {
                    <#ty>::#finish(__sb_draft)
                }
                fn merge(__sb_lower: &mut #ty, __sb_upper: #ty) {
                    <#ty>::merge(__sb_lower, __sb_upper);
                }
                #hides_lower
                fn absent() -> #rt::Option<#ty> { #rt::Some(#rt::Default::default()) }
            }
            #into_draft
        }
    })
}

/// A draft holds an enum whole, with its violations. Anyone can write a variant, so it is checked
/// when the draft ends.
pub(crate) fn of_enum(cx: &Cx<'_>, Recheck { bounds, .. }: &Recheck) -> TokenStream {
    let Cx {
        rt,
        facade,
        params,
        predicates,
        attrs,
        ..
    } = cx.with_bounds(&code!(#(#bounds,)*));
    let item = cx.model.record.output();
    code! {
        #attrs #[doc(hidden)]
        impl<#params> #rt::Drafted for #item #predicates {
            type Draft = #facade::Checked<Self>;

            fn finish(
                __sb_draft: #facade::Checked<Self>
            ) -> #rt::Result<Self, #facade::BuildError> {
                #rt::rechecked(__sb_draft.0)
            }
        }

        #attrs #[doc(hidden)]
        impl<#params> #rt::IntoDraft for #item #predicates {
            fn into_draft(self) -> #facade::Checked<Self> { #facade::Checked(#rt::Ok(self)) }
        }
    }
}

/// Stand-ins for an enum's impls after a mistake, with `failed` as the draft.
pub(crate) fn stand_in(cx: &Cx<'_>, failed: &TokenStream) -> TokenStream {
    let Cx {
        model,
        facade,
        rt,
        params,
        predicates,
        ..
    } = cx;
    let item = model.record.output();
    code! {
        impl<#params> #rt::Drafted for #item #predicates {
            type Draft = #failed;

            fn finish(_: Self::Draft) -> #rt::Result<Self, #facade::BuildError> { loop {} }
        }

        impl<#params> #rt::IntoDraft for #item #predicates {
            fn into_draft(self) -> Self::Draft { loop {} }
        }
    }
}
