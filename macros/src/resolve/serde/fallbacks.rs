//! Which members take a value from serde if the input leaves them out.

use super::format::{Product, asks_type, has_written_default};
use crate::lower::Source;
use crate::model::{Format, Member, Record, Role, SerdeFallback};

pub(crate) fn of_record(
    source: &Source,
    record: &Record,
    format: &Format,
    product: Product,
) -> Vec<(usize, SerdeFallback)> {
    let fallback = |member: &Member| {
        let field = &format.fields[member.index];
        let is_draft = product == Product::Draft;
        // serde's default is about one input. A draft has had several, so there the builder's comes
        // first.
        let gives_way = is_draft && has_written_default(&source.members[member.index], source);
        let takes_default = !field.is_flattened();
        match (&field.default, &format.default, &field.input) {
            _ if gives_way || matches!(member.role, Role::Skip(_)) => None,
            (Some(default), ..) if takes_default => Some(SerdeFallback::Default(default.clone())),
            (_, Some(_), _) if takes_default => Some(SerdeFallback::OfWhole),
            (.., Some(input))
                if is_draft && member.fallback().is_none() && asks_type(member, &input.read_by) =>
            {
                Some(SerdeFallback::MissingKey)
            }
            _ => None,
        }
    };
    let mut fallbacks = Vec::new();
    for member in &record.members {
        if let Some(fallback) = fallback(member) {
            fallbacks.push((member.index, fallback));
        }
    }
    fallbacks
}
