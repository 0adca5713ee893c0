//! Decides how serde's attributes apply to the twin struct that reads the input.

use proc_macro2::Span;
use quote::quote;
use syn::{Attribute, Type};

use crate::errors::Errors;
use crate::lower::{Source, SourceMember};
use crate::model::{FieldInput, Format, FormatField, Layout, SerdeDefault};
use crate::options::{Opt, SerdeContainer, SerdeField};
use crate::syntax::{attrs_named, is_named, option_inner, peel, unraw};

/// `more` are container attributes for this reader alone.
pub(super) fn resolve(span: Span, item: &Source, more: &[Attribute], errors: &mut Errors) -> Format {
    let mut container = SerdeContainer::read(&[&attrs_named(&item.attrs, &["serde"]), more].concat(), errors);
    let name = unraw(&item.name);
    if !container.has_name {
        container.forwarded.push(quote!(rename = #name));
    }
    if !container.has_expecting {
        let is_tuple = item.data().is_some_and(|data| matches!(data.layout, Layout::Tuple));
        let expecting = format!("{}struct {name}", if is_tuple { "tuple " } else { "" });
        container.forwarded.push(quote!(expecting = #expecting));
    }
    let fields =
        item.members.iter().enumerate().map(|(index, member)| field(index, member, item, &container, errors)).collect();
    Format {
        span,
        imported: None,
        default: default(&container.default),
        attrs: container.forwarded,
        bound: container.bound,
        fields,
    }
}

fn field(
    index: usize,
    member: &SourceMember,
    item: &Source,
    container: &SerdeContainer,
    errors: &mut Errors,
) -> FormatField {
    let mut serde = SerdeField::read(&member.serde, errors);
    let label = match (&serde.rename, &member.ident, &container.rename_all) {
        (Some(rename), ..) => rename.value(),
        (None, Some(name), Some(case)) => change_case(&unraw(name), &case.value()),
        (None, ..) => member.declared().map_or_else(|| index.to_string(), unraw),
    };
    // serde borrows these without being asked, but would not see them inside the twin's wrapper.
    let borrows = matches!(peel(option_inner(&member.ty).unwrap_or(&member.ty)), Type::Reference(_));
    if borrows && !serde.borrows {
        serde.reading.push(quote!(borrow));
    }

    let options = &member.options;
    let has_other_default = container.default.is_some()
        || item.options.default.is_some()
        || [&options.default, &options.skip, &options.field].iter().any(|option| option.is_some())
        || options.each.is_some()
        || options.flag.is_some()
        || (option_inner(&member.ty).is_some() && !options.takes_whole_option());
    let is_the_content = container.transparent && serde.default.is_none() && !is_named(&member.ty, "PhantomData");
    let takes_trait_default = (serde.skip || (container.transparent && !is_the_content)) && !has_other_default;
    FormatField {
        label,
        default: default(&serde.default).or(takes_trait_default.then_some(SerdeDefault::Trait)),
        input: (!serde.skip).then_some(FieldInput {
            placement: serde.placement,
            reading: serde.reading,
            bound: serde.bound,
            may_be_missing: !(serde.flatten || is_the_content),
        }),
    }
}

fn default(option: &Opt<Option<syn::ExprPath>>) -> Option<SerdeDefault> {
    Some(option.as_deref()?.clone().map_or(SerdeDefault::Trait, SerdeDefault::Function))
}

/// What `rename_all` makes of a field's name. serde's derive reports a case that it does not know.
fn change_case(name: &str, case: &str) -> String {
    let pascal = || name.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect::<String>();
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal(),
        "camelCase" => with_first(&pascal(), char::to_ascii_lowercase),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        _ => name.to_owned(),
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().iter().map(change).chain(letters).collect()
}
