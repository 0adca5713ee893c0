//! What a member's setters take, and what they are called.

use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, ReturnType, Type};

use super::scope::Scope;
use super::{public, signature};
use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{Each, Element, Input, Parser, Setters, Signature};
use crate::options::{Given, SetterDoc, SignatureOptions};
use crate::syntax::{
    generated, ident, is_name, is_named, last_segment, option_inner, peel, peel_expr, type_arguments, unraw,
};

pub(super) fn input(source: &SourceMember, takes: &Type, item: &Source, scope: &Scope, errors: &mut Errors) -> Input {
    let options = &source.options;
    let into = options.into.as_deref() == Some(&true);
    let special = if let Some(each) = &options.each {
        Some(Input::Each(Each {
            item: signature(Some(&shared_options(source, item)), generated(&each.name), &public()),
            element: element(takes),
            into,
            at_least_one: each.at_least_one.is_some(),
        }))
    } else if let Some(flag) = &options.flag {
        if !is_named(&source.ty, "bool") {
            errors.at(flag.span, "`flag` is only for a `bool` member; change the type, or remove it");
        }
        Some(Input::Flag)
    } else if let Some(with) = &options.with {
        converter(peel_expr(with), source, takes, scope, errors)
    } else if let Some(parse) = &options.parse {
        parser(parse.as_ref().map(peel_expr), scope, errors).map(Input::Parse)
    } else {
        None
    };
    special.unwrap_or(Input::Value { into })
}

fn converter(with: &Expr, source: &SourceMember, takes: &Type, scope: &Scope, errors: &mut Errors) -> Option<Input> {
    let wrong = match with {
        Expr::Closure(closure) => return Some(closure_input(closure, takes, scope, errors)),
        _ if is_from_iter(with) => return Some(Input::Collect(element(takes))),
        _ if !ends_with(with, "Some") => {
            "`with` takes a closure with typed parameters, `FromIterator::from_iter` or `Some`; write `with = |a: A| ..`"
        }
        _ => match option_inner(takes) {
            Some(inner) if source.options.required.is_some() => return Some(Input::Some(inner.clone())),
            _ if source.damaged => return None,
            _ => "`with = Some` is for an `Option<T>` member with `required`; add `required`, or remove it",
        },
    };
    errors.at(with.span(), wrong);
    None
}

fn closure_input(closure: &ExprClosure, takes: &Type, scope: &Scope, errors: &mut Errors) -> Input {
    let resolved = scope.typed_closure(closure, errors);
    let ReturnType::Type(_, output) = &closure.output else { return Input::With(resolved) };
    let is_result = |ty| last_segment(ty).is_some_and(|segment| segment.ident.to_string().ends_with("Result"));
    let first = type_arguments(output).first().copied();
    if is_result(output) && first.is_some_and(|first| matches!(peel(first), Type::Infer(_))) {
        return Input::TryWith(resolved, scope.self_type.in_syntax(output));
    }
    if is_result(output) && !is_result(takes) {
        errors
            .at(first.unwrap_or(output).span(), "a fallible setter has `_` as its first type: write `-> Result<_, E>`");
    }
    Input::With(resolved)
}

fn parser(parse: Option<&Expr>, scope: &Scope, errors: &mut Errors) -> Option<Parser> {
    match parse {
        None => Some(Parser::FromStr),
        Some(Expr::Closure(closure)) => Some(Parser::Closure(scope.typed_closure(closure, errors))),
        Some(path @ Expr::Path(_)) => Some(Parser::Function(scope.self_type.in_tokens(path))),
        Some(other) => {
            errors
                .at(other.span(), "`parse` takes a closure or the path of a function; write `parse = |raw: &str| ..`");
            None
        }
    }
}

pub(super) fn is_from_iter(expr: &Expr) -> bool {
    let Expr::Path(path) = expr else { return false };
    let names_trait = path.path.segments.iter().any(|segment| segment.ident == "FromIterator");
    ends_with(expr, "from_iter")
        && (names_trait || path.qself.as_ref().is_some_and(|qself| matches!(*qself.ty, Type::Infer(_))))
}

fn ends_with(expr: &Expr, name: &str) -> bool {
    matches!(expr, Expr::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == name))
}

/// Takes the types from the collection's spelling where it can, as rustdoc then shows them.
fn element(collection: &Type) -> Element {
    let name = last_segment(collection).map(|segment| segment.ident.to_string()).unwrap_or_default();
    let is_list =
        matches!(&*name, "Vec" | "VecDeque" | "LinkedList" | "BinaryHeap" | "HashSet" | "BTreeSet" | "IndexSet");
    let is_pointer = matches!(&*name, "Box" | "Rc" | "Arc" | "Cow");
    match type_arguments(collection)[..] {
        [key, value, ..] if name.ends_with("Map") => Element::Entry(Some(Box::new((key.clone(), value.clone())))),
        _ if name.ends_with("Map") => Element::Entry(None),
        [] if name == "String" => Element::Char,
        [item, ..] if is_list => Element::Item(Some(Box::new(item.clone()))),
        [pointee] if is_pointer && is_named(pointee, "str") => Element::Char,
        [pointee] if is_pointer => {
            Element::Item(if let Type::Slice(slice) = peel(pointee) { Some(slice.elem.clone()) } else { None })
        }
        _ => Element::Item(None),
    }
}

/// What the member's `setters(..)`, or else the item's, says for all its setters.
fn shared_options(source: &SourceMember, item: &Source) -> SignatureOptions {
    let mut shared = SignatureOptions::default();
    if let Some(own) = source.options.setters.as_deref() {
        shared.doc = own.doc.iter().find_map(|doc| match &doc.value {
            SetterDoc::Text(text) => Some(Given { span: doc.span, value: text.clone() }),
            SetterDoc::HideDefault => None,
        });
        (shared.vis, shared.attrs) = (own.vis.clone(), own.attrs.clone());
    }
    if let Some(all) = item.options.setters.as_deref() {
        shared.vis = shared.vis.or_else(|| all.vis.clone());
        if let Some(attrs) = &all.attrs {
            match &mut shared.attrs {
                Some(own) => own.value.0.extend(attrs.0.iter().cloned()),
                none => *none = Some(attrs.clone()),
            }
        }
    }
    shared
}

pub(super) fn setters(
    input: Input,
    takes: Type,
    wraps: bool,
    label: &str,
    source: &SourceMember,
    item: &Source,
) -> Setters {
    let own = source.options.setters.as_deref();
    let prefix = item.options.setters.as_ref().and_then(|all| all.prefix.as_deref());
    let (name, span) = match own.and_then(|own| own.name.as_deref()) {
        Some(name) => (unraw(name), name.span()),
        None => {
            let name = prefix.map(unraw).unwrap_or_default() + label;
            (
                if is_name(&name) { name } else { format!("_{name}") },
                source.options.name.as_deref().map_or(source.span, |name| name.span()),
            )
        }
    };
    let shared = shared_options(source, item);
    let one = |name: &str, special: Option<&SignatureOptions>| -> Signature {
        let mut options = special.cloned().unwrap_or_default();
        if let (Some(own), Some(shared)) = (&mut options.attrs, &shared.attrs) {
            own.value.0.extend(shared.0.iter().cloned());
        }
        signature(Some(&options.or(&shared)), ident(name, span), &public())
    };
    Setters {
        input,
        takes,
        wraps,
        set: one(&name, own.and_then(|own| own.some_fn.as_deref())),
        maybe: one(&format!("maybe_{name}"), own.and_then(|own| own.option_fn.as_deref())),
        try_set: source.options.try_into.as_ref().map(|_| one(&format!("try_{name}"), None)),
    }
}

/// Reports the parts of `setters(..)` that would have no effect.
pub(super) fn check_setters(source: &SourceMember, has_pair: bool, errors: &mut Errors) {
    let Some(own) = source.options.setters.as_deref() else { return };
    for again in own.doc.iter().filter(|doc| matches!(doc.value, SetterDoc::Text(_))).skip(1) {
        errors.at(again.span, "`doc` is given twice; remove one");
    }
    if !has_pair && !source.damaged {
        for (key, option) in [("some_fn", &own.some_fn), ("option_fn", &own.option_fn)] {
            if let Some(option) = option {
                errors.at(
                    option.span,
                    format!("`{key}` is for a member with a `maybe_` setter; write `setters(name = ..)`"),
                );
            }
        }
    }
    let both = own.some_fn.as_ref().zip(own.option_fn.as_ref()).filter(|_| source.options.try_into.is_none());
    if let (Some(name), Some((some, option))) = (&own.name, both)
        && some.name.is_some()
        && option.name.is_some()
    {
        errors.at(name.span, "`name` has no effect, as `some_fn` and `option_fn` name both setters; remove it");
    }
}
