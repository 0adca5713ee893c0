//! Options that make no sense on this kind of item, whatever else it has.

use crate::errors::Errors;
use crate::lower::Source;
use crate::options::{CheckOptions, DeriveOptions, Given, ItemOptions, Opt, ReturnShape};

/// 32 leaves of 16 flags, the widest state that the facade has.
const MAX_MEMBERS: usize = 512;

/// Also drops the members, so that the refusal is quick.
pub(crate) fn too_many_members(source: &mut Source, errors: &mut Errors) {
    let Some(extra) = source.members.get(MAX_MEMBERS) else {
        return;
    };
    let message = format!(
        "an item may have at most {MAX_MEMBERS} members, and this one has {}; group some in a struct of their own",
        source.members.len()
    );
    errors.at(extra.span, message);
    source.members.clear();
    source.has_refused_options = true;
}

/// Also drops the options that it reports.
pub(crate) fn out_of_place(source: &mut Source, errors: &mut Errors) {
    fn refuse<T>(option: &mut Opt<T>, name: &str, advice: &str, errors: &mut Errors) {
        if let Some(option) = option.take() {
            errors.at(option.span, format!("`{name}` {advice}"));
        }
    }
    let is_struct = source.is_struct();
    let is_function = source.function().is_some();
    let options = &mut source.options;
    if !is_struct {
        refuse(
            &mut options.default,
            "default",
            "on an item is only for structs; write `on(_, default)`",
            errors,
        );
        let only_structs = "is only for structs; remove it, or move the members into a struct";
        refuse(
            &mut options.into_builder,
            "into_builder",
            only_structs,
            errors,
        );
        refuse(&mut options.draft, "draft", only_structs, errors);
    }
    if is_function {
        refuse(
            &mut options.skip,
            "skip",
            "would leave the function without a builder; remove `#[builder]` instead",
            errors,
        );
        let only_types =
            "is only for structs and enums; remove it, or move the members into a struct";
        refuse(&mut options.validate, "validate", only_types, errors);
        refuse(&mut options.schema, "schema", only_types, errors);
        refuse(&mut options.deserialize, "deserialize", only_types, errors);
    }
    if let Some(span) = options.bare_start() {
        errors.at(
            span,
            "`start_fn` stands alone only on a method called `new`; write `start_fn = some_name`",
        );
    }
}

/// For a struct or an enum. Also drops `schema` if it reports it.
pub(crate) fn schema(options: &mut ItemOptions, has_refused_options: bool, errors: &mut Errors) {
    let Some(Given { span, .. }) = options.schema else {
        return;
    };
    if !cfg!(feature = "schema") {
        errors.at(
            span,
            "`schema` needs a feature; turn on the `schema` feature of surebuild",
        );
    } else if options.deserialize.is_some() {
        return;
    } else if !has_refused_options {
        errors.at(
            span,
            "`schema` describes what `deserialize` accepts; add `deserialize`",
        );
    }
    options.schema = None;
    // That feature brings serde too, so one error is enough.
    if !cfg!(feature = "serde")
        && let Some(deserialize) = options.deserialize.take()
    {
        options.validate.get_or_insert(Given {
            span: deserialize.span,
            value: Default::default(),
        });
    }
}

pub(crate) fn into_future(source: &Source, derives: &DeriveOptions, errors: &mut Errors) {
    let is_async = source
        .function()
        .is_some_and(|function| function.asyncness.is_some());
    if let Some(derive) = derives.into_future.as_ref().filter(|_| !is_async) {
        errors.at(
            derive.span,
            "`derive(IntoFuture)` is only for an `async fn`; remove it",
        );
    }
}

pub(crate) fn impossible_const(
    source: &Source,
    enum_checks: &[Given<CheckOptions>],
    errors: &mut Errors,
) {
    let options = &source.options;
    let Some(constness) = &options.constness else {
        return;
    };
    if source.function().is_some_and(|function| !function.is_const) {
        errors.at(
            constness.span,
            "`const` needs a `const fn`; make the function one, or remove the option",
        );
    }
    let has_invariant = !(options.invariant.is_empty() && enum_checks.is_empty())
        || source
            .members
            .iter()
            .any(|member| !member.options.invariant.is_empty());
    let has_another_error =
        source.has_refused_options || options.error.is_some() || options.errors.is_some();
    if has_invariant
        && options.returns.as_deref() != Some(&ReturnShape::Option)
        && !has_another_error
    {
        let message = "`const` with an `invariant` needs `returns = Option`, as a `const fn` cannot make an error";
        errors.at(constness.span, message);
    }
}
