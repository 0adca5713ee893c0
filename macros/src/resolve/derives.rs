//! `derive(..)`.

use crate::errors::Errors;
use crate::lower::Source;
use crate::model::{Bounds, Derives, IntoFuture};
use crate::options::{BoundsOption, DeriveOptions, Given, ItemOptions, Opt};

/// All of the item's `derive(..)` lists as one.
pub(super) fn merged(options: &ItemOptions, errors: &mut Errors) -> DeriveOptions {
    fn merge<T: Clone>(all: &mut Opt<T>, more: &Opt<T>, name: &str, errors: &mut Errors) {
        match (&all, more) {
            (Some(_), Some(again)) => errors.at(again.span, format!("`{name}` is given twice; remove one")),
            (None, _) => all.clone_from(more),
            (Some(_), None) => {}
        }
    }
    let mut all = DeriveOptions::default();
    for more in &options.derive {
        merge(&mut all.clone, &more.value.clone, "Clone", errors);
        merge(&mut all.debug, &more.debug, "Debug", errors);
        merge(&mut all.default, &more.default, "Default", errors);
        merge(&mut all.into, &more.value.into, "Into", errors);
        merge(&mut all.into_future, &more.into_future, "IntoFuture", errors);
    }
    all
}

pub(super) fn resolve(options: &DeriveOptions, source: &Source, errors: &mut Errors) -> Derives {
    let is_async = source.function().is_some_and(|function| function.asyncness.is_some());
    if let Some(derive) = options.into_future.as_ref().filter(|_| !is_async) {
        errors.at(derive.span, "`derive(IntoFuture)` is only for an `async fn`; remove it");
    }
    let bounds = |BoundsOption(written): &BoundsOption| match written {
        Some(written) => Bounds::Written(written.iter().map(|bound| source.self_type.in_syntax(bound)).collect()),
        None => Bounds::OnParameters,
    };
    Derives {
        clone: options.clone.as_deref().map(bounds),
        debug: options.debug.as_deref().map(bounds),
        default: options.default.is_some(),
        into: options.into.is_some(),
        into_future: options.into_future.as_ref().map(|&Given { span, value }| IntoFuture { span, executor: value }),
    }
}
