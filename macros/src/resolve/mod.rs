//! [`Source`] to [`Model`]: applies the options, and reports those that make no sense.
//!
//! It always gives a model, so that the names which the user expects exist even after a mistake.

mod blanket;
mod checks;
mod clashes;
mod conflicts;
mod draft;
mod format;
mod getter;
mod input;
mod member;
mod rules;
mod scope;
mod signature;
pub(crate) mod variant;

use proc_macro2::Span;
use syn::Visibility;

use self::conflicts::Keys;
use self::scope::Scope;
use self::signature::signature;
use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Derives, ErrorType, MAX_MEMBERS, Model, OwnFields, Returns, Target};
use crate::options::{ItemOptions, Opt, Shape};
use crate::syntax::{Taken, ident, is_named, snake_case, unraw};

impl Model {
    pub(crate) fn resolve(mut source: Source, errors: &mut Errors) -> Self {
        if let Some(extra) = source.members.get(MAX_MEMBERS) {
            let message = format!(
                "an item may have at most {MAX_MEMBERS} members, and this one has {}; group some in a struct of their own",
                source.members.len()
            );
            errors.at(extra.span, message);
            source.members.clear();
            source.damaged = true;
        }
        refuse_out_of_place(&mut source, errors);
        let derives = merge_derives(&source.options, errors);
        let item_keys = Keys::of_item(&source, &derives);
        item_keys.report_among_themselves(errors);
        let mut sources = std::mem::take(&mut source.members);
        let scope = Scope::new(&source, &sources);
        let (rules, rule_keys) = rules::resolve(&source, &sources, &scope, errors);
        for (member, rule_keys) in sources.iter_mut().zip(&rule_keys) {
            blanket::apply(&source.options.on, member, rule_keys);
        }

        let mut fields = Taken::default();
        let members = member::resolve_all(&source, &sources, &item_keys, &rule_keys, &scope, &mut fields, errors);
        let (member_checks, value_checks) = checks::of_item(&source, &scope, errors);
        let is_checked = !(member_checks.is_empty() && value_checks.is_empty())
            || members.iter().any(|member| !member.checks.is_empty() || member.parses());
        check_const(&source, &sources, errors);
        check_into_future(&source, &derives, errors);

        let (options, naming) = (&source.options, &source.naming);
        let span = naming.span;
        let builder =
            signature(options.builder_type.as_deref(), ident(&format!("{}Builder", naming.stem), span), &source.vis);
        let mut types = Taken::default();
        types.reserve(&unraw(&builder.name));
        let module = types.claim(snake_case(&unraw(&builder.name)), span);
        let finish_options = options.finish_fn.as_deref();
        let mut finish =
            signature(finish_options.map(|finish| &finish.signature), ident(naming.finish, span), &builder.vis);
        finish.attrs.extend(source.finish_attrs.iter().cloned());
        let mut start = signature(options.start_signature(), naming.start.clone(), &builder.vis);
        start.attrs.extend(source.start_attrs.iter().cloned());
        start.docs = start.docs.or_else(|| source.start_docs.clone());

        let mut model = Self {
            facade: options.facade.as_deref().cloned(),
            title: naming.title.clone(),
            span,
            state_mod: signature(options.state_mod.as_deref(), module, &builder.vis),
            fields: OwnFields {
                receiver: fields.claim("self_receiver".into(), Span::call_site()),
                slots: fields.claim("__slots".into(), Span::call_site()),
                marker: fields.claim("__marker".into(), Span::call_site()),
            },
            returns: returns(&source, is_checked),
            error: match (options.error.as_deref(), options.errors.as_deref()) {
                (Some(error), _) => ErrorType::First(source.self_type.in_syntax(error)),
                (_, Some(error)) => ErrorType::All(source.self_type.in_syntax(error)),
                _ => ErrorType::Build,
            },
            converts_into: finish_options.and_then(|finish| Some(source.self_type.in_syntax(finish.into.as_deref()?))),
            is_const: options.constness.is_some(),
            base: options.default.as_deref().and_then(|default| Some(scope.code(default.as_ref()?, errors))),
            validate: options.validate.is_some(),
            into_builder: options.into_builder.is_some(),
            deserialize: options
                .deserialize
                .as_ref()
                .map(|key| format::resolve(key.span, &source, &[], &sources, errors)),
            draft: options
                .draft
                .as_ref()
                .map(|draft| draft::resolve(draft, &source, &sources, &members, &builder.vis, errors)),
            derives: spell_bounds(derives, &source),
            builder,
            start,
            finish,
            members,
            rules,
            member_checks,
            value_checks,
            target: source.target,
            generics: source.generics,
            state_param: source.state_param,
            inherited: source.inherited,
        };
        clashes::report(&mut model, errors);
        model
    }
}

fn public() -> Visibility {
    Visibility::Public(Default::default())
}

fn refuse_out_of_place(source: &mut Source, errors: &mut Errors) {
    fn refuse<T>(option: &mut Opt<T>, name: &str, advice: &str, errors: &mut Errors) {
        if let Some(option) = option.take() {
            errors.at(option.span, format!("`{name}` {advice}"));
        }
    }
    let options = &mut source.options;
    refuse(&mut options.skip, "skip", "is for a member or an enum's variant; move it there", errors);
    if !matches!(source.target, Target::Struct(_)) {
        refuse(&mut options.default, "default", "on an item is only for structs; write `on(_, default)`", errors);
        let only_structs = "is only for structs; remove it, or move the members into a struct";
        refuse(&mut options.validate, "validate", only_structs, errors);
        refuse(&mut options.into_builder, "into_builder", only_structs, errors);
        refuse(&mut options.deserialize, "deserialize", only_structs, errors);
        refuse(&mut options.draft, "draft", only_structs, errors);
    }
    if let Some(span) = options.bare_start() {
        errors.at(span, "`start_fn` stands alone only on a method called `new`; write `start_fn = some_name`");
    }
}

fn merge_derives(options: &ItemOptions, errors: &mut Errors) -> Derives {
    fn merge<T: Clone>(all: &mut Opt<T>, more: &Opt<T>, name: &str, errors: &mut Errors) {
        match (&all, more) {
            (Some(_), Some(again)) => errors.at(again.span, format!("`{name}` is given twice; remove one")),
            (None, _) => all.clone_from(more),
            (Some(_), None) => {}
        }
    }
    let mut all = Derives::default();
    for more in &options.derive {
        merge(&mut all.clone, &more.value.clone, "Clone", errors);
        merge(&mut all.debug, &more.debug, "Debug", errors);
        merge(&mut all.default, &more.default, "Default", errors);
        merge(&mut all.into, &more.value.into, "Into", errors);
        merge(&mut all.into_future, &more.into_future, "IntoFuture", errors);
    }
    all
}

fn spell_bounds(mut derives: Derives, source: &Source) -> Derives {
    let given = [&mut derives.clone, &mut derives.debug].into_iter().flatten();
    for predicate in given.filter_map(|bounds| bounds.value.0.as_mut()).flatten() {
        *predicate = source.self_type.in_syntax(predicate);
    }
    derives
}

fn returns(source: &Source, is_checked: bool) -> Returns {
    let options = &source.options;
    let can_fail = is_checked || options.returns.is_some() || options.error.is_some() || options.errors.is_some();
    match &source.target {
        _ if options.returns.as_deref() == Some(&Shape::Option) => Returns::Option,
        _ if !can_fail => Returns::Value,
        Target::Function(function) if is_named(&function.output, "Result") => Returns::OwnResult,
        _ => Returns::Result,
    }
}

fn check_const(source: &Source, members: &[crate::lower::SourceMember], errors: &mut Errors) {
    let options = &source.options;
    let Some(constness) = &options.constness else { return };
    if matches!(&source.target, Target::Function(function) if !function.is_const) {
        errors.at(constness.span, "`const` needs a `const fn`; make the function one, or remove the option");
    }
    let has_invariant = !(options.invariant.is_empty() && source.enum_checks.is_empty())
        || members.iter().any(|member| !member.options.invariant.is_empty());
    let explained = source.damaged || options.error.is_some() || options.errors.is_some();
    if has_invariant && options.returns.as_deref() != Some(&Shape::Option) && !explained {
        let message = "`const` with an `invariant` needs `returns = Option`, as a `const fn` cannot make an error";
        errors.at(constness.span, message);
    }
}

fn check_into_future(source: &Source, derives: &Derives, errors: &mut Errors) {
    let is_async = matches!(&source.target, Target::Function(function) if function.asyncness.is_some());
    if let Some(derive) = derives.into_future.as_ref().filter(|_| !is_async) {
        errors.at(derive.span, "`derive(IntoFuture)` is only for an `async fn`; remove it");
    }
}
