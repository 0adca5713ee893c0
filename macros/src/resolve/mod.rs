//! A [`SourceItem`] to an [`Item`]: makes every decision, and reports the options that make no sense.
//!
//! It always gives an item, so that the names which the user expects exist even after a mistake.

mod blanket;
mod bounds;
mod builder;
mod checks;
mod clashes;
mod conflicts;
mod derives;
mod draft;
mod draft_derives;
mod draft_names;
mod draft_setters;
mod enums;
mod field_value;
mod format;
mod getter;
mod input;
mod keys;
mod member;
mod naming;
mod nested;
mod normalize;
mod param_setters;
mod refusals;
mod rules;
mod scope;
mod serde_bounds;
mod setters;
mod signature;
mod sites;
mod steps;
mod unnamed;
mod variant;
mod ways_in;

use crate::errors::Errors;
use crate::hints;
use crate::lower::SourceItem;
use crate::model::Item;

pub(crate) fn item(mut source: SourceItem, errors: &mut Errors) -> Item {
    hints::report(&mut source, errors);
    match source {
        SourceItem::Enum(source) => enums::resolve(*source, errors),
        SourceItem::Single(mut source) => {
            let (builder, is_faulty) = errors.watch(|errors| builder::resolve(&mut source, &[], errors));
            if !source.is_struct() {
                return Item::Function(Box::new(builder));
            }
            let ways_in = ways_in::of_struct(&source, &builder, errors);
            // A name that clashes on the builder would be reported again for the draft.
            if let Some(draft) = ways_in.draft.as_ref().filter(|_| !is_faulty) {
                clashes::in_draft(&builder, draft, errors);
            }
            Item::Struct(Box::new(builder), Box::new(ways_in))
        }
    }
}
