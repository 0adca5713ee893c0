//! Decides each member's name, role and presence.

pub(super) mod argument;
pub(super) mod field_value;
mod getter;
pub(super) mod nested;
mod normalize;
pub(super) mod on;
pub(super) mod setters;

use proc_macro2::Ident;
use syn::{Expr, Lit, Type};

use self::setters::SetterNames;
use super::checks::scope::Scope;
use super::validity::conflicts;
use super::validity::keys::{Keys, Used};
use super::{checks, validity};
use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{
    Argument, Fallback, Initializer, Member, Named, Positional, Presence, Role, Setters, StateFlag,
};
use crate::options::Init;
use crate::syntax::{
    Taken, Uses, generated, is_name, last_segment, option_inner, pascal_case, peel_expr, synthetic,
    unraw,
};

pub(crate) fn resolve_all(
    item: &Source,
    item_keys: &Keys,
    rule_keys: &[Keys],
    scope: &Scope,
    fields: &mut Taken,
    errors: &mut Errors,
) -> Vec<Member> {
    let sources = &item.members;
    // Users name these fields in their own methods, so they get their names first.
    let mut early_names = vec![None; sources.len()];
    for (index, source) in sources.iter().enumerate() {
        if source.options.start_fn.is_some() || source.options.field.is_some() {
            early_names[index] = Some(claim_field(index, source, fields));
        }
    }

    let mut resolver = Resolver {
        item,
        sources,
        scope,
        slots: 0,
        flags: Taken::default(),
    };
    let mut members = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let label = label(index, source);
        let field = match early_names[index].take() {
            Some(name) => name,
            None => claim_field(index, source, fields),
        };
        let keys = Keys::of_member(&source.options, &rule_keys[index]);
        let errors_before = errors.count();
        conflicts::report(&keys, item_keys, errors);
        let has_conflicts = errors.count() > errors_before;
        // After a conflict, further errors about the member's role would only repeat it.
        let mut ignored = Errors::default();
        let role_errors = if has_conflicts {
            &mut ignored
        } else {
            &mut *errors
        };
        let role = resolver.role(index, &label, rule_keys[index].first_rule(), role_errors);
        let mut member = Member {
            index,
            access: match &source.ident {
                Some(name) => generated(name).into(),
                None => syn::Index {
                    index: index as u32,
                    span: synthetic(source.span),
                }
                .into(),
            },
            declared: source.declared().cloned(),
            label,
            field,
            start_copy: None,
            ty: source.ty.clone(),
            is_option: !source.options.takes_whole_option() && option_inner(&source.ty).is_some(),
            role,
            nested: nested::resolve(index, source, item, errors),
            normalizers: normalize::resolve(&source.options.normalize, scope, errors),
            checks: checks::of_member(index, source, scope, errors),
            defaults: Vec::new(),
            getter: None,
            docs: source.docs.clone(),
            deprecated: source.deprecated.clone(),
        };
        if let Some(options) = &source.options.getter {
            member.getter = Some(getter::resolve(
                options,
                &member,
                source.name_span(),
                scope,
                errors,
            ));
        }
        members.push(member);
    }
    members
}

/// The member's name as a field of the builder.
fn claim_field(index: usize, source: &SourceMember, fields: &mut Taken) -> Ident {
    let label = label(index, source);
    let name = if is_name(&label) {
        label
    } else {
        format!("_{label}")
    };
    fields.claim_raw(name, source.span)
}

fn label(index: usize, source: &SourceMember) -> String {
    match (source.options.name.as_deref(), &source.ident) {
        (Some(name), _) => unraw(name),
        (None, Some(declared)) => {
            let declared = unraw(declared);
            declared
                .strip_prefix('_')
                .filter(|rest| is_name(rest))
                .map(str::to_owned)
                .unwrap_or(declared)
        }
        (None, None) => index.to_string(),
    }
}

struct Resolver<'a> {
    item: &'a Source,
    sources: &'a [SourceMember],
    scope: &'a Scope,
    slots: usize,
    flags: Taken,
}

impl Resolver<'_> {
    fn role(&mut self, index: usize, label: &str, rule: Option<Used>, errors: &mut Errors) -> Role {
        let source = &self.sources[index];
        let options = &source.options;
        let positional = || {
            if options.has_into() {
                Positional::Into(self.scope.type_param(&format!("V{index}")))
            } else {
                Positional::Plain
            }
        };
        let role = if let Some(skip) = &options.skip {
            let base =
                (skip.is_none() && self.item.options.default.is_some()).then_some(Fallback::Base);
            Role::Skip(base.unwrap_or_else(|| self.computed(index, skip, false, errors)))
        } else if let Some(field) = &options.field {
            let exists = |other: usize| {
                let options = &self.sources[other].options;
                source.value.is_none()
                    && other != index
                    && (options.start_fn.is_some() || (other < index && options.field.is_some()))
            };
            let initial = |expr| Fallback::Initial(self.scope.initializer(expr, &exists, errors));
            Role::Field(field.as_ref().map_or(Fallback::Default, initial))
        } else if options.start_fn.is_some() {
            Role::Start(positional())
        } else if options.finish_fn.is_some() {
            Role::Finish(positional())
        } else {
            Role::Named(Box::new(self.named(index, label, rule, errors)))
        };

        validity::member::without_name(source, &role, self.item, errors);
        role
    }

    fn named(
        &mut self,
        index: usize,
        label: &str,
        rule: Option<Used>,
        errors: &mut Errors,
    ) -> Named {
        let source = &self.sources[index];
        let options = &source.options;
        validity::member::for_its_type(source, label, rule, errors);
        let inner = option_inner(&source.ty).filter(|_| options.required.is_none());
        let presence = self.presence(index, inner.is_some(), errors);
        let takes = inner.unwrap_or(&source.ty);
        let wraps = inner.is_some() && !matches!(presence, Presence::Optional);
        let repeatable = options.overwritable.is_some() || options.each.is_some();

        let names = SetterNames::new(label, source, self.item);
        let argument = argument::resolve(source, takes, &names, self.scope, errors);
        let has_maybe = !(matches!(presence, Presence::Required)
            || rule.is_some()
            || matches!(argument, Argument::Each(_)));
        let maybe = has_maybe.then(|| names.maybe());
        let mut named = Named {
            slot: self.slots,
            presence,
            setters: Setters {
                argument,
                takes: takes.clone(),
                wraps,
                set: names.set(),
                maybe,
                try_set: names.try_set(),
            },
            flag: None,
            repeatable,
            in_rule: rule.is_some(),
            hides_default: options.hides_default().is_some()
                || on::hides_default(&self.item.options.on, source),
        };
        validity::member::unused_by_setters(source, &named, errors);
        self.slots += 1;
        if named.must_be_set() || !repeatable {
            let name = self.flags.claim(pascal_case(label), source.span);
            named.flag = Some(StateFlag {
                alias: Ident::new(&format!("Set{name}"), name.span()),
                name,
            });
        }
        named
    }

    fn presence(&self, index: usize, is_option: bool, errors: &mut Errors) -> Presence {
        let options = &self.sources[index].options;
        let has_base = self.item.options.default.is_some();
        Presence::Defaulted(match (&options.default, &options.each, &options.flag) {
            (_, _, Some(flag)) => {
                let unset = syn::parse_quote_spanned!(synthetic(flag.span)=> false);
                Fallback::Initial(self.scope.initializer(&unset, &|_| false, errors))
            }
            (Some(default), Some(_), _) => match self.computed(index, default, false, errors) {
                Fallback::Computed(start) => {
                    let uses = Uses::of(&start.code.expr);
                    let mut earlier = start
                        .sees
                        .iter()
                        .filter_map(|&seen| self.sources[seen].declared());
                    if let Some(seen) = earlier.find(|name| uses.certainly(&unraw(name))) {
                        let message = format!(
                            "with `each`, `default` is where the collection starts, so it cannot see `{seen}`; remove one of them"
                        );
                        errors.at(default.span, message);
                    }
                    Fallback::Initial(Initializer {
                        sees: Vec::new(),
                        ..start
                    })
                }
                other => other,
            },
            (Some(default), ..) => self.computed(index, default, options.has_into(), errors),
            (None, Some(each), _) if !has_base || each.at_least_one.is_some() => Fallback::Default,
            _ if has_base => Fallback::Base,
            _ if is_option => return Presence::Optional,
            _ => return Presence::Required,
        })
    }

    fn computed(&self, index: usize, init: &Init, into: bool, errors: &mut Errors) -> Fallback {
        let Some(expr) = init else {
            return Fallback::Default;
        };
        // A field's own value is a constant of the field's type: it sees no member, and is not
        // converted.
        if self.sources[index].value.is_some() {
            return Fallback::Initial(self.scope.initializer(expr, &|_| false, errors));
        }
        let mut initializer = self.scope.initializer(expr, &|other| other < index, errors);
        initializer.into = into && !is_bare_number_for(expr, &self.sources[index].ty);
        Fallback::Computed(initializer)
    }
}

/// `Into` would make `8080` an `i32`, which no narrower or unsigned type converts from.
fn is_bare_number_for(expr: &Expr, ty: &Type) -> bool {
    let Some(name) = last_segment(ty).map(|segment| segment.ident.to_string()) else {
        return false;
    };
    let is_sized = |prefixes: &[char]| {
        name.strip_prefix(prefixes)
            .is_some_and(|bits| matches!(bits, "8" | "16" | "32" | "64" | "128" | "size"))
    };
    match peel_expr(expr) {
        Expr::Unary(unary) => is_bare_number_for(&unary.expr, ty),
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(int), ..
        }) => int.suffix().is_empty() && is_sized(&['i', 'u']),
        Expr::Lit(syn::ExprLit {
            lit: Lit::Float(float),
            ..
        }) => float.suffix().is_empty() && is_sized(&['f']),
        _ => false,
    }
}
