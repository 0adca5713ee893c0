//! What a member's setters take.

use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, ReturnType, Type};

use super::setters::SetterNames;
use crate::errors::Errors;
use crate::lower::SourceMember;
use crate::model::{Argument, Each, Element, FallibleSetter, Parser};
use crate::resolve::checks::scope::Scope;
use crate::syntax::{
    is_from_iter, is_named, is_some, last_segment, option_inner, peel, peel_expr, type_arguments,
};

pub(crate) fn resolve(
    source: &SourceMember,
    takes: &Type,
    names: &SetterNames<'_>,
    scope: &Scope,
    errors: &mut Errors,
) -> Argument {
    let options = &source.options;
    let into = options.has_into();
    let special = if let Some(each) = &options.each {
        let element = element(takes);
        let mut params = vec![scope.type_param("V")];
        if let Element::Entry(_) = element {
            params.insert(0, scope.type_param("K"));
        }
        Some(Argument::Each(Each {
            item: names.item(&each.name),
            element,
            items: scope.type_param("I"),
            into: into.then_some(params),
            at_least_one: each.at_least_one.is_some(),
        }))
    } else if options.flag.is_some() {
        Some(Argument::Flag)
    } else if let Some(with) = &options.with {
        converter(peel_expr(with), source, takes, scope, errors)
    } else if let Some(parse) = &options.parse {
        parser(parse.as_ref().map(peel_expr), scope, errors).map(Argument::Parse)
    } else {
        None
    };
    special.unwrap_or_else(|| {
        if into {
            Argument::Into(scope.type_param("V"))
        } else {
            Argument::Value
        }
    })
}

fn converter(
    with: &Expr,
    source: &SourceMember,
    takes: &Type,
    scope: &Scope,
    errors: &mut Errors,
) -> Option<Argument> {
    let wrong = match with {
        Expr::Closure(closure) => return Some(closure_argument(closure, takes, scope, errors)),
        _ if is_from_iter(with) => {
            return Some(Argument::Collect(element(takes), scope.type_param("I")));
        }
        _ if !is_some(with) => {
            "`with` takes a closure with typed parameters, `FromIterator::from_iter` or `Some`; write `with = |a: A| ..`"
        }
        _ => match option_inner(takes) {
            Some(inner) if source.options.required.is_some() => {
                let into = source.options.has_into().then(|| scope.type_param("V"));
                return Some(Argument::Some(inner.clone(), into));
            }
            _ if source.has_refused_options => return None,
            _ => {
                "`with = Some` is for an `Option<T>` member with `required`; add `required`, or remove it"
            }
        },
    };
    errors.at(with.span(), wrong);
    None
}

fn closure_argument(
    closure: &ExprClosure,
    takes: &Type,
    scope: &Scope,
    errors: &mut Errors,
) -> Argument {
    let resolved = scope.typed_closure(closure, errors);
    let ReturnType::Type(_, output) = &closure.output else {
        return Argument::With(resolved);
    };
    let is_result =
        |ty| last_segment(ty).is_some_and(|segment| segment.ident.to_string().ends_with("Result"));
    let first = type_arguments(output).first().copied();
    if is_result(output) && first.is_some_and(|first| matches!(peel(first), Type::Infer(_))) {
        let result = scope.self_type.in_syntax(&**output);
        return Argument::TryWith(Box::new(FallibleSetter {
            closure: resolved,
            result,
            lifetimes: Vec::new(),
        }));
    }
    if is_result(output) && !is_result(takes) {
        errors.at(
            first.unwrap_or(output).span(),
            "a fallible setter has `_` as its first type: write `-> Result<_, E>`",
        );
    }
    Argument::With(resolved)
}

fn parser(parse: Option<&Expr>, scope: &Scope, errors: &mut Errors) -> Option<Parser> {
    match parse {
        None => Some(Parser::FromStr),
        Some(Expr::Closure(closure)) => Some(Parser::Closure(scope.typed_closure(closure, errors))),
        Some(path @ Expr::Path(_)) => {
            Some(Parser::Function(Box::new(scope.self_type.in_syntax(path))))
        }
        Some(other) => {
            errors.at(
                other.span(),
                "`parse` takes a closure or the path of a function; write `parse = |raw: &str| ..`",
            );
            None
        }
    }
}

/// Takes the types from the collection's spelling where it can, as rustdoc then shows them.
fn element(collection: &Type) -> Element {
    let name = last_segment(collection)
        .map(|segment| segment.ident.to_string())
        .unwrap_or_default();
    let is_list = matches!(
        &*name,
        "Vec" | "VecDeque" | "LinkedList" | "BinaryHeap" | "HashSet" | "BTreeSet" | "IndexSet"
    );
    let is_pointer = matches!(&*name, "Box" | "Rc" | "Arc" | "Cow");
    match type_arguments(collection)[..] {
        [key, value, ..] if name.ends_with("Map") => {
            Element::Entry(Some(Box::new((key.clone(), value.clone()))))
        }
        _ if name.ends_with("Map") => Element::Entry(None),
        [] if name == "String" => Element::Char,
        [item, ..] if is_list => Element::Item(Some(Box::new(item.clone()))),
        [pointee] if is_pointer && is_named(pointee, "str") => Element::Char,
        [pointee] if is_pointer => Element::Item(if let Type::Slice(slice) = peel(pointee) {
            Some(slice.elem.clone())
        } else {
            None
        }),
        _ => Element::Item(None),
    }
}
