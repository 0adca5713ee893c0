//! A [`SourceItem`] to an [`Item`]: makes every decision, and reports the options that make no
//! sense.
//!
//! It always gives an item, so that the names which the user expects exist even after a mistake.

mod assembly;
mod builder;
mod by_reference;
mod checks;
mod draft;
mod enums;
mod member;
mod serde;
mod signature;
mod validity;
mod ways_in;

use std::slice;

use self::validity::no_effect::{self, Abilities};
use self::validity::{clashes, skip};
use self::ways_in::DataType;
use crate::errors::Errors;
use crate::hints;
use crate::lower::{Kind, SourceItem};
use crate::model::Item;

pub(crate) fn item(mut source: SourceItem, errors: &mut Errors) -> Item {
    hints::report(&mut source, errors);
    match source {
        SourceItem::Enum(source) => enums::resolve(*source, errors),
        SourceItem::Single(mut source) => {
            if source.is_struct() {
                validity::item::schema(&mut source.options, source.has_refused_options, errors);
            }
            if source.is_struct() && !source.has_builder() {
                skip::of_item(&mut source.options, source.has_refused_options, errors);
                skip::of_members(&mut source, errors);
            }
            let abilities =
                Abilities::new(source.has_builder() || !source.is_struct(), &source.options);
            no_effect::warn_for_members(&source, abilities, errors);
            let errors_before = errors.count();
            let builder = builder::resolve(&mut source, &[], errors);
            let is_faulty = errors.count() > errors_before;
            no_effect::warn_for_on(&source.options.on, &[(&source, abilities)], errors);
            let Kind::Struct(_, input) = &source.kind else {
                return Item::Function(Box::new(builder));
            };
            let options = &source.options;
            let draft = options
                .draft
                .as_ref()
                .map(|draft| draft::resolve(draft, &source, input, &builder, errors));
            let data = DataType {
                input,
                options,
                title: &builder.title,
                error: &builder.error,
                sources: slice::from_ref(&source),
                builders: slice::from_ref(&builder),
            };
            let ways_in = ways_in::resolve(&data, draft, errors);
            // A name that clashes on the builder would be reported again for the draft.
            if let Some(draft) = ways_in.draft.as_ref().filter(|_| !is_faulty) {
                clashes::in_draft(&builder, draft, errors);
            }
            Item::Struct(Box::new(builder), Box::new(ways_in))
        }
    }
}
