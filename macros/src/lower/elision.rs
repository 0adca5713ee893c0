//! Names what a function's signature leaves unnamed, as a struct has to: elided lifetimes and
//! `impl Trait`.

use proc_macro2::{Span, TokenStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericParam, Generics, Lifetime, Type, TypeParam, parse_quote};

use crate::syntax::{any_type, fresh_param, peel};

/// Adds parameters after those of their kind, as lifetimes have to come first.
pub(super) fn add_params(generics: &mut Generics, more: &[GenericParam]) {
    let mut all = params_of(generics);
    all.extend_from_slice(more);
    generics.params.clear();
    for takes_lifetimes in [true, false] {
        for param in &all {
            if matches!(param, GenericParam::Lifetime(_)) == takes_lifetimes {
                generics.params.push(param.clone());
            }
        }
    }
}

pub(super) fn params_of(generics: &Generics) -> Vec<GenericParam> {
    let mut params = Vec::new();
    for param in &generics.params {
        params.push(param.clone());
    }
    params
}

/// Gets a lifetime, or `None` for an elided one, and whether it is a reference's. It may give
/// another in its place.
type OnLifetime<'a> = &'a mut dyn FnMut(Option<&Lifetime>, bool) -> Option<Lifetime>;

/// Calls `visit` on each lifetime that elision concerns.
fn visit_lifetimes(ty: &mut Type, enters_impl_trait: bool, visit: OnLifetime<'_>) {
    struct Walker<'a> {
        visit: OnLifetime<'a>,
        enters_impl_trait: bool,
        /// The lifetimes of a `for<..>`, which are not the function's.
        bound: Vec<Lifetime>,
    }

    impl Walker<'_> {
        fn replacement(
            &mut self,
            lifetime: Option<&Lifetime>,
            is_reference: bool,
        ) -> Option<Lifetime> {
            match lifetime.filter(|lifetime| lifetime.ident != "_") {
                Some(named) if self.bound.contains(named) => None,
                named => (self.visit)(named, is_reference),
            }
        }
    }

    impl VisitMut for Walker<'_> {
        fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
            reference.lifetime = self
                .replacement(reference.lifetime.as_ref(), true)
                .or(reference.lifetime.take());
            self.visit_type_mut(&mut reference.elem);
        }

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if let Some(named) = self.replacement(Some(lifetime), false) {
                *lifetime = named;
            }
        }

        fn visit_bound_lifetimes_mut(&mut self, binder: &mut syn::BoundLifetimes) {
            for param in &binder.lifetimes {
                if let GenericParam::Lifetime(param) = param {
                    self.bound.push(param.lifetime.clone());
                }
            }
        }

        fn visit_type_impl_trait_mut(&mut self, ty: &mut syn::TypeImplTrait) {
            if self.enters_impl_trait {
                visit_mut::visit_type_impl_trait_mut(self, ty);
            }
        }

        // `fn(&T)`, `Fn(&T)` and expressions elide by themselves.
        fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}
        fn visit_parenthesized_generic_arguments_mut(
            &mut self,
            _: &mut syn::ParenthesizedGenericArguments,
        ) {
        }
        fn visit_expr_mut(&mut self, _: &mut Expr) {}
    }

    Walker {
        visit,
        enters_impl_trait,
        bound: Vec::new(),
    }
    .visit_type_mut(ty);
}

/// Makes up generic parameters, and keeps them.
pub(super) struct Namer<'a> {
    /// Everything whose names must be avoided.
    pub(super) code: &'a TokenStream,
    pub(super) lifetime_prefix: &'static str,
    pub(super) params: Vec<GenericParam>,
}

impl Namer<'_> {
    pub(super) fn name_lifetimes(&mut self, ty: &mut Type) {
        visit_lifetimes(ty, true, &mut |named, _| {
            named.is_none().then(|| {
                let count = self
                    .params
                    .iter()
                    .filter(|param| matches!(param, GenericParam::Lifetime(_)))
                    .count();
                let ident =
                    fresh_param(format!("{}{}", self.lifetime_prefix, count + 1), self.code);
                let lifetime = Lifetime {
                    apostrophe: Span::mixed_site(),
                    ident,
                };
                self.params
                    .push(GenericParam::Lifetime(syn::LifetimeParam::new(
                        lifetime.clone(),
                    )));
                lifetime
            })
        });
    }
}

/// Turns each `impl Trait` into a type parameter.
impl VisitMut for Namer<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        let Type::ImplTrait(opaque) = peel(ty) else {
            return visit_mut::visit_type_mut(self, ty);
        };
        let mut opaque = opaque.clone();
        let count = self
            .params
            .iter()
            .filter(|param| matches!(param, GenericParam::Type(_)))
            .count();
        let name = fresh_param(format!("I{}", count + 1), self.code);
        let index = self.params.len();
        self.params.push(GenericParam::Type(name.clone().into()));
        visit_mut::visit_type_impl_trait_mut(self, &mut opaque);
        self.params[index] = GenericParam::Type(TypeParam {
            bounds: opaque.bounds,
            ..name.clone().into()
        });
        *ty = parse_quote!(#name);
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// The lifetime that an elided one in the return type stands for. The types have theirs named
/// already.
pub(super) fn output_lifetime(receiver: Option<&Type>, arguments: &[Type]) -> Option<Lifetime> {
    let lifetimes = |ty: &Type, only_references: bool| {
        let mut found: Vec<Lifetime> = Vec::new();
        visit_lifetimes(&mut ty.clone(), false, &mut |named, is_reference| {
            if let Some(named) = named
                && (is_reference || !only_references)
                && !found.contains(named)
            {
                found.push(named.clone());
            }
            None
        });
        found
    };
    if let Some(receiver) = receiver
        && let Some(borrow) = lifetimes(receiver, true).first()
    {
        return Some(borrow.clone());
    }
    let mut all = Vec::new();
    for ty in arguments {
        all.append(&mut lifetimes(ty, false));
    }
    if all.len() == 1 { all.pop() } else { None }
}

/// If `output` elides a lifetime, gives it the name of the one in `inputs`. Returns the parameters
/// that this takes.
pub(crate) fn name_elided(
    inputs: Vec<&mut Type>,
    output: &mut Type,
    code: &TokenStream,
) -> Vec<GenericParam> {
    let mut namer = Namer {
        code,
        lifetime_prefix: "_input",
        params: Vec::new(),
    };
    if has_elision(output) {
        let mut named = Vec::new();
        for ty in inputs {
            namer.name_lifetimes(ty);
            named.push(ty.clone());
        }
        if let Some(lifetime) = output_lifetime(None, &named) {
            fill_elided(output, &lifetime);
        }
    }
    namer.params
}

pub(super) fn has_elision(ty: &Type) -> bool {
    let mut found = false;
    visit_lifetimes(&mut ty.clone(), true, &mut |named, _| {
        found |= named.is_none();
        None
    });
    found
}

pub(super) fn fill_elided(ty: &mut Type, lifetime: &Lifetime) {
    visit_lifetimes(ty, true, &mut |named, _| {
        named.is_none().then(|| lifetime.clone())
    });
}

pub(super) fn has_impl_trait(ty: &Type) -> bool {
    any_type(ty, &mut |ty| matches!(ty, Type::ImplTrait(_)))
}
