//! The builder's struct.

use proc_macro2::TokenStream;
use syn::{GenericParam, PathArguments, Type, TypeParamBound};

use crate::emit::common::context::{Cx, builder_fields};
use crate::emit::common::fragment::Fragment;
use crate::emit::common::{docs, values};
use crate::model::{Builder, Presence};
use crate::syntax::any_type;

pub(crate) fn definition(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        model,
        rt,
        attrs,
        builder,
        module,
        state,
        params,
        args,
        predicates,
        slots_type,
        ..
    } = cx;
    let head = docs::head(&model.builder_type, docs::builder(model));
    let declared = model.generics.params.iter();
    let fields = builder_fields(model)
        .into_iter()
        .map(|(name, ty)| code!(#name: #ty,));
    let slots = &model.fields.slots;
    let marker = &model.fields.marker;
    let holders = model.record.named().map(|(_, named)| {
        rt.item(if matches!(named.presence, Presence::Required) {
            "Slot"
        } else {
            "Option"
        })
    });
    let payloads = model
        .record
        .named()
        .map(|(member, _)| values::payload_type(cx, member));
    let phantom = needs_phantom_slot(model).then(|| phantom_slot(cx));
    let must_use = format!(
        "a builder does nothing until `{}()` is called",
        model.finish.name
    );
    // There is no `S: State` here, which rustc would prove again for each setter's return type. The
    // slots are one struct that does not depend on `S`: a setter moves it whole, and rustc need not
    // look inside. The marker is an array because `[]` is quicker to compile than `PhantomData`.
    // Clippy warns if it comes last.
    code! {
        #attrs
        #[must_use = #must_use]
        #head struct #builder<#(#declared,)* #state = #module::Empty> #predicates {
            #(#fields)*
            #marker: [fn() -> #state; 0],
            #slots: #slots_type<#args>,
        }

        #attrs
        struct #slots_type<#params>(#(#holders<#payloads>,)* #phantom) #predicates;
    }
}

fn needs_phantom_slot(model: &Builder) -> bool {
    model.record.function().is_some() || !model.generics.params.is_empty()
}

/// A last slot that uses every parameter, and has the item's types for the bounds that they imply,
/// such as `T: 'a`.
///
/// A type that hides a lifetime (`Cow<str>`) is legal among a function pointer's arguments, and
/// there the lint tells the user to write `'_`. Two levels of arguments keep the builder covariant.
fn phantom_slot(Cx { model, rt, .. }: &Cx<'_>) -> TokenStream {
    let Some(function) = model.record.function() else {
        let item = model.record.output();
        return code!(#rt::PhantomData<fn() -> #rt::PhantomData<#item>>);
    };
    let mut params = Vec::new();
    for param in &model.generics.params {
        match param {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
                params.push(code!(&#lifetime ()))
            }
            GenericParam::Type(syn::TypeParam { ident, .. }) => {
                params.push(code!(#rt::PhantomData<#ident>))
            }
            GenericParam::Const(_) => {}
        }
    }
    let owner = function.owner.iter();
    let mut types = Vec::new();
    for ty in model.record.input_types() {
        if may_imply_bounds(ty) {
            types.push(ty);
        }
    }
    if may_imply_bounds(&function.output) {
        types.push(&function.output);
    }
    code! {
        #[deny(elided_lifetimes_in_paths)]
        #rt::PhantomData<fn() -> (#(#params,)* #(#rt::PhantomData<#owner>,)* fn(fn(#(#types),*)),)>
    }
}

/// Types that cannot are left out of the phantom slot, which saves compile time.
fn may_imply_bounds(ty: &Type) -> bool {
    const PLAIN: &[&str] = &[
        "bool", "char", "str", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32",
        "i64", "i128", "isize", "f32", "f64", "String", "Option", "Vec", "Box",
    ];
    let is_plain = |ty: &Type| match ty {
        Type::Path(path) => path
            .path
            .segments
            .iter()
            .all(|segment| PLAIN.iter().any(|plain| segment.ident == plain)),
        Type::Reference(reference) => reference.lifetime.is_none(),
        _ => matches!(
            ty,
            Type::Tuple(_) | Type::Slice(_) | Type::Array(_) | Type::Paren(_)
        ),
    };
    // In a function type of its own a hidden lifetime is fine, and `impl Trait` and `!` cannot be
    // in a field.
    let is_function = |bound: &TypeParamBound| {
        matches!(bound, TypeParamBound::Trait(bound)
            if bound.path.segments.iter().any(|segment| matches!(segment.arguments, PathArguments::Parenthesized(_))))
    };
    let mut is_unfit = |ty: &Type| match ty {
        Type::TraitObject(object) => object.bounds.iter().any(is_function),
        _ => matches!(
            ty,
            Type::FnPtr(_) | Type::ImplTrait(_) | Type::Never(_) | Type::Macro(_)
        ),
    };
    any_type(ty, &mut |ty| !is_plain(ty)) && !any_type(ty, &mut is_unfit)
}

/// A builder from its visible fields and its slots.
pub(crate) fn literal(cx: &Cx<'_>, fields: &TokenStream, slots: &[Fragment]) -> TokenStream {
    let Cx {
        model,
        rt,
        builder,
        slots_type,
        ..
    } = cx;
    let phantom = needs_phantom_slot(model).then(|| rt.item("PhantomData"));
    let slots_field = &model.fields.slots;
    let marker = &model.fields.marker;
    code!(#builder { #fields #slots_field: #slots_type(#(#slots,)* #phantom), #marker: [] })
}
